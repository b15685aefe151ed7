package dev.galley.source;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Slugs;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.DataFile;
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
    private final Rule<SourceRef, DataFile> data;

    GeneratedPages(Sources sources, Rule<SourceRef, DataFile> data) {
        this.sources = sources;
        this.data = data;
    }

    FolderPlan addTo(Reads reads, FolderPlan plan, Settings settings) {
        if (settings.lists().isEmpty() && settings.records().isEmpty()) return plan;
        List<PlacedPage> pages = new ArrayList<>(plan.pages());
        settings.records().forEach(records -> pages.addAll(records(reads, records)));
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
        return new FolderPlan(plan.files(), pages, plan.contents(), plan.redirects(), plan.aliases());
    }

    private List<PlacedPage> records(Reads reads, Settings.Records set) {
        SourceRef template = find(reads, set.template(), SourceRef.Root.CONTENT, SourceRef.Root.TEMPLATES);
        DataFile file = data.get(reads, find(reads, set.data(), SourceRef.Root.CONTENT));
        List<Table> records = file.records();
        String first =
                FIELD.matcher(set.path()).results().findFirst().orElseThrow().group(1);
        Map<String, Integer> numbers = new HashMap<>();
        List<PlacedPage> pages = new ArrayList<>();
        for (Table record : records) {
            int number = pages.size();
            String written = FIELD.matcher(set.path())
                    .replaceAll(field -> Slugs.forFolder(text(record, field.group(1))
                            .orElseThrow(() -> file.text()
                                    .failure(
                                            file.offsetOf(number, first),
                                            "this record has no '" + field.group(1) + "', which its path needs"
                                                    + NearMiss.hint(field.group(1), record.keySet())))));
            SitePath named = SitePath.ROOT.resolve(written).orElseThrow();
            SitePath path =
                    written.endsWith("/") || named.extension().isEmpty() ? named.child(SitePath.INDEX.value()) : named;
            Integer earlier = numbers.putIfAbsent(path.folded(), number);
            if (earlier != null)
                throw file.text()
                        .failure(
                                file.offsetOf(number, first),
                                "the record '" + record.get(first) + "' has the path " + path + ", as has '"
                                        + records.get(earlier).get(first) + "' at "
                                        + file.text()
                                                .error(file.offsetOf(earlier, first), "")
                                                .place());
            pages.add(new PlacedPage(
                    path,
                    template,
                    PlacedPage.Syntax.RECORD,
                    Stream.of("title", "name", first)
                            .flatMap(key -> text(record, key).stream())
                            .findFirst()
                            .orElseThrow(),
                    fields(record, (key, message) -> file.text().failure(file.offsetOf(number, key), message))));
        }
        return pages;
    }

    /**
     * Turns a record into its page's front matter. Keys such as {@code link} and {@code weight} are left out, since a
     * column of that name probably means something else.
     */
    private static Table fields(Table record, BiFunction<String, String, SiteException> failure) {
        Table fields = record.without("title", "link", "layout", "style", "url", "lang", "dir", "weight")
                .with("record", record);
        for (String column : record.keySet()) {
            // Spreadsheet headers are usually capitalised, so "Date" counts as "date".
            String key = column.toLowerCase(Locale.ROOT);
            if (!key.equals(column) && record.containsKey(key)) continue;
            Object value = requireNonNull(record.get(column));
            String cell = String.valueOf(value).strip();
            if (key.equals("draft")) fields = fields.with(key, cell.matches("(?i)true|yes|1|x"));
            if (!key.equals("date") && !key.equals("updated")) continue;
            Optional<Object> date = WrittenDates.of(value);
            if (date.isEmpty() && MEANT_AS_DAY.matcher(cell).matches())
                throw failure.apply(column, "'" + column + "' must be " + WrittenDates.advice(cell));
            fields = fields.with(key, date.orElse(value));
        }
        return fields;
    }

    private static Optional<String> text(Table record, String key) {
        return Optional.ofNullable(record.get(key))
                .filter(value -> value != NONE && !(value instanceof Map) && !(value instanceof List))
                .map(String::valueOf)
                .filter(text -> !text.isBlank());
    }

    private SourceRef find(Reads reads, SitePath path, SourceRef.Root... roots) {
        return Stream.of(roots)
                .map(root -> new SourceRef(root, path))
                .filter(ref -> sources.exists(reads, ref))
                .findFirst()
                .orElseThrow(() -> {
                    Text settings = sources.textOrEmpty(reads, Settings.FILE);
                    return settings.failure(settings.content().indexOf(path.value()), "no such file: '" + path + "'");
                });
    }
}
