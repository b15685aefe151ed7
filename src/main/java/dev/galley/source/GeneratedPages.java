package dev.galley.source;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.galley.graph.Reads;
import dev.galley.site.page.FieldText;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Slugs;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.site.words.TruthWords;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.DataFile;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import dev.galley.source.format.WrittenDates;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds to a folder's plan the pages that its settings ask for: one for each record, and the first of each list. */
final class GeneratedPages {
    private static final Pattern FIELD = Pattern.compile("\\{([^{}]++)}");

    /**
     * Matches a cell that was probably meant as a date: three numbers, as in {@code 1/2/2026}, or a spreadsheet's count
     * of days, as in {@code 46023}. Other text, such as "about 1900", is not treated as a mistake.
     */
    private static final Pattern MEANT_AS_DAY =
            Pattern.compile("\\d++[-/.] *+\\d++[-/.] *+\\d++.*|\\d{5}(?:[.,]\\d++)?");

    private final Sources sources;
    private final Catalog catalog;

    GeneratedPages(Sources sources, Catalog catalog) {
        this.sources = sources;
        this.catalog = catalog;
    }

    FolderPlan addTo(Reads reads, FolderPlan plan, Settings settings) {
        if (settings.lists().isEmpty() && settings.records().isEmpty()) return plan;
        List<PlacedPage> pages = new ArrayList<>(plan.pages());
        for (int i = 0; i < settings.records().size(); i++)
            pages.addAll(records(reads, settings.records().get(i), i));
        Set<SitePath> taken = pages.stream().map(PlacedPage::path).collect(Collectors.toSet());
        for (Settings.Listing list : settings.lists()) {
            if (!taken.contains(list.index()))
                pages.add(
                        new PlacedPage(list.index(), Settings.FILE, PlacedPage.Syntax.LIST, list.title(), Table.EMPTY));
        }
        // A template that the settings name for a list or for records is not also published as a page.
        Set<String> templates = Stream.concat(
                        settings.lists().stream().map(Settings.Listing::template),
                        settings.records().stream()
                                .map(records -> records.template().value()))
                .collect(Collectors.toSet());
        pages.removeIf(page -> page.syntax() == PlacedPage.Syntax.TEMPLATE
                && templates.contains(page.source().path().value()));
        return new FolderPlan(
                plan.files(), pages, plan.contents(), plan.redirects(), plan.aliases(), plan.plainPlaces());
    }

    /** Where each record is written, by its fields. */
    Map<Table, KeyPath> placesOfRecords(Reads reads) {
        Map<Table, KeyPath> places = new HashMap<>();
        for (Settings.Records set : catalog.settings(reads).records()) {
            SourceRef file = SourceRef.content(set.data());
            KeySpans spans = catalog.spans(reads, file);
            for (DataFile.Row row : catalog.data(reads, file).records().orElse(List.of()))
                places.putIfAbsent(row.fields(), new KeyPath(spans, row.path()));
        }
        return places;
    }

    private List<PlacedPage> records(Reads reads, Settings.Records set, int index) {
        SourceRef template = find(
                reads,
                set.template(),
                List.of("records", index, "template"),
                SourceRef.Root.CONTENT,
                SourceRef.Root.TEMPLATES);
        SourceRef file = find(reads, set.data(), List.of("records", index, "data"), SourceRef.Root.CONTENT);
        List<DataFile.Row> rows = catalog.data(reads, file)
                .records()
                .orElseThrow(() -> sources.text(reads, file)
                        .failure(0, "records must be one list of tables, or a table of tables"));
        if (rows.size() > Limits.RECORD_PAGES) {
            Span record = catalog.spans(reads, file)
                    .nearest(rows.get(Limits.RECORD_PAGES).path());
            throw new SiteException(record.error("this record is " + Limits.TOO_MANY_RECORDS));
        }
        String first =
                FIELD.matcher(set.path()).results().findFirst().orElseThrow().group(1);
        Map<String, DataFile.Row> byPath = new HashMap<>();
        List<PlacedPage> pages = new ArrayList<>();
        for (DataFile.Row row : rows) {
            Table record = row.fields();
            BiFunction<String, String, SiteException> failure = (key, message) ->
                    new SiteException(spanOf(reads, file, row, key).error(message));
            SitePath path = pathOf(set, record, failure);
            DataFile.Row earlier = byPath.putIfAbsent(path.folded(), row);
            if (earlier != null)
                throw failure.apply(
                        first,
                        "the record '" + record.get(first) + "' has the path " + path + ", as has '"
                                + earlier.fields().get(first) + "' at "
                                + spanOf(reads, file, earlier, first).error("").place());
            String title = text(record, "title")
                    .or(() -> text(record, "name"))
                    .or(() -> text(record, first))
                    .orElseThrow();
            Optional<Hold> doubt = unknownDraftCell(record)
                    .map(column -> Hold.inDoubt(
                            "its record may be a draft",
                            spanOf(reads, file, row, column)
                                    .error(FieldText.quoted(record.get(column)) + " is neither yes nor no, so " + path
                                            + " is held back: write true or false under '" + column + "'")));
            pages.add(new PlacedPage(path, template, PlacedPage.Syntax.RECORD, title, fields(record, failure), doubt));
        }
        return pages;
    }

    /** The columns that say whether a record is a draft. A sheet's headers are often capitalised. */
    private static Stream<String> draftColumns(Table record) {
        return record.keySet().stream().filter(column -> column.strip().matches("(?i)(?:is[ _-]?)?draft ?[?:]?"));
    }

    private static Optional<Boolean> meaningOf(Table record, String column) {
        Object cell = record.getOrDefault(column, NONE);
        return cell == NONE ? Optional.of(false) : TruthWords.meaningOf(String.valueOf(cell));
    }

    private static Optional<String> unknownDraftCell(Table record) {
        return draftColumns(record)
                .filter(column -> meaningOf(record, column).isEmpty())
                .findFirst();
    }

    private static SitePath pathOf(
            Settings.Records set, Table record, BiFunction<String, String, SiteException> failure) {
        String written = FIELD.matcher(set.path()).replaceAll(field -> {
            String name = field.group(1);
            return Slugs.forFolder(text(record, name)
                    .orElseThrow(() -> failure.apply(
                            name,
                            record.get(name) instanceof Map || record.get(name) instanceof List
                                    ? "'" + name + "' must be text, since this record's path is made from it"
                                    : "this record has no '" + name + "', which its path needs"
                                            + NearMiss.hint(name, record.keySet()))));
        });
        SitePath named = SitePath.ROOT.resolve(written).orElseThrow();
        return written.endsWith("/") || named.extension().isEmpty() ? named.child(SitePath.INDEX.value()) : named;
    }

    /** The value of a record's field, or the record if it has no such field. */
    private Span spanOf(Reads reads, SourceRef file, DataFile.Row row, String key) {
        KeySpans spans = catalog.spans(reads, file);
        return spans.value(KeySpans.below(row.path(), key)).orElseGet(() -> spans.nearest(row.path()));
    }

    /**
     * Turns a record into its page's front matter. Keys such as {@code link} and {@code weight} are left out, since a
     * column of that name probably means something else.
     */
    private static Table fields(Table record, BiFunction<String, String, SiteException> failure) {
        Table fields = record.without("title", "link", "layout", "style", "url", "lang", "dir", "weight")
                .with("record", record);
        if (draftColumns(record).findAny().isPresent())
            fields = fields.with(
                    "draft",
                    draftColumns(record)
                            .anyMatch(column -> meaningOf(record, column).orElse(true)));
        for (String column : record.keySet()) {
            // Spreadsheet headers are usually capitalised, so "Date" counts as "date".
            String key = column.toLowerCase(Locale.ROOT);
            if (!key.equals(column) && record.containsKey(key)) continue;
            Object value = requireNonNull(record.get(column));
            String cell = String.valueOf(value).strip();

            if (!key.equals("date") && !key.equals("updated")) continue;
            Optional<Object> date = WrittenDates.of(value);
            if (date.isEmpty() && MEANT_AS_DAY.matcher(cell).matches())
                throw failure.apply(column, "'" + column + "' must be " + WrittenDates.advice(cell));
            fields = fields.with(key, date.orElse(value));
        }
        return fields;
    }

    private static Optional<String> text(Table record, String key) {
        return FieldText.ofSingle(record.get(key)).filter(text -> !text.isBlank());
    }

    private SourceRef find(Reads reads, SitePath path, List<Object> setting, SourceRef.Root... roots) {
        return Stream.of(roots)
                .map(root -> new SourceRef(root, path))
                .filter(ref -> sources.exists(reads, ref))
                .findFirst()
                .orElseThrow(() -> new SiteException(
                        catalog.settingOrNearest(reads, setting).error("no such file: '" + path + "'")));
    }
}
