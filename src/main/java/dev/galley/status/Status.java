package dev.galley.status;

import static java.util.stream.Collectors.joining;

import dev.galley.export.Exporter;
import dev.galley.platform.EnumNames;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Moments;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a build does or would do, and what it holds back.
 *
 * @param isKnown false if the problems keep even the changes from being told
 */
public record Status(List<Change> changes, List<HeldFile> held, List<Problem> problems, boolean isKnown) {
    /**
     * Lines that are told under one heading.
     *
     * @param follows whether its lines only follow from those of other groups, and are better counted than named
     */
    public record Group(String heading, boolean follows, List<Line> lines) {}

    /** A file, with the output at which the preview has it, if any. */
    public record Line(String name, String remark, Optional<SitePath> shownAt) {}

    /** What an export has done. It names only those held files that the preview shows. */
    public static Status after(Snapshot site, Exporter.Result result, ExportComparison comparison) {
        return new Status(comparison.changes(result), HeldFile.previewed(site), result.problems(), true);
    }

    /** Rehearses an export. A page that fails is a problem, and is not told as removed: a build would stop at it. */
    public static Status before(Site source, Path folder, SitePass pass, ExportComparison comparison) {
        return before(source, folder, pass, comparison, false);
    }

    /** As {@link #before}, but leaves out the slow outputs, such as the search index, and calls a step between the others. */
    public static Status quickly(
            Site source, Snapshot site, Path folder, ExportComparison comparison, Runnable giveWay) {
        SitePass pass = SitePass.of(site).including(path -> {
            giveWay.run();
            return !site.isOmitted(path) && !site.isSlow(path);
        });
        return before(source, folder, pass, comparison, true);
    }

    private static Status before(Site source, Path folder, SitePass pass, ExportComparison comparison, boolean skips) {
        Snapshot site = pass.site();
        Exporter.Result result =
                new Exporter(source, new Exporter.Options(folder, true, false)).rehearse(pass, comparison);
        List<Change> changes = new ArrayList<>(comparison.changes(result));
        changes.removeIf(change -> comparison.hasFailed(change.path())
                || (!comparison.has(change.path()) && isStillThere(site, change.path(), skips || result.hasErrors())));
        List<HeldFile> held;
        try {
            held = HeldFile.all(site, comparison::has);
        } catch (SiteException reportedByThePass) {
            held = List.of();
        }
        // A build would stop at an error, so what only the error removes is not lost.
        Set<Problem> ofErrors = Set.copyOf(comparison.warningsOfFailed());
        List<Problem> problems = result.problems().stream()
                .filter(problem -> !ofErrors.contains(problem))
                .map(problem -> result.hasErrors() && isLostWithNoFix(problem)
                        ? problem.withNote("this may only follow from the errors, so mend those first")
                        : problem)
                .toList();
        return new Status(changes, held, problems, result.applied());
    }

    /** Front matter that cannot be read may hold a slug, a tag or an old URL that would keep the URL. */
    private static boolean isLostWithNoFix(Problem problem) {
        return problem.rule().equals(Warning.LOST_URL.id()) && problem.fix().isEmpty();
    }

    /** Whether an output was only passed over, because it failed, is slow, or may be used by such a one. */
    private static boolean isStillThere(Snapshot site, SitePath path, boolean isPartial) {
        if (site.isOmitted(path)) return false;
        return site.isRoute(path)
                || (isPartial && site.serve("/" + path).filter(path::equals).isPresent());
    }

    public boolean hasErrors() {
        return problems.stream().anyMatch(Problem::isError);
    }

    public List<Group> changeGroups() {
        Map<Change.Kind, Group> groups = new EnumMap<>(Change.Kind.class);
        for (Change change : changes) {
            Change.Kind kind = change.kind();
            boolean isGone = kind == Change.Kind.REMOVED_PAGE
                    || kind == Change.Kind.REMOVED_FILE
                    || kind == Change.Kind.GENERATED;
            String remark = change.leadsTo().isEmpty()
                    ? change.source()
                    : (isGone ? "seems to be " : "leads to ") + change.leadsTo();
            groups.computeIfAbsent(kind, key -> new Group(key.heading, key.follows(), new ArrayList<>()))
                    .lines
                    .add(new Line(
                            change.path().value(), remark, isGone ? Optional.empty() : Optional.of(change.path())));
        }
        return List.copyOf(groups.values());
    }

    public List<Group> heldGroups() {
        Map<String, Group> groups = new LinkedHashMap<>();
        for (HeldFile file : held.stream().sorted(HeldFile.order()).toList()) {
            String remark = file.hold()
                    .flatMap(Hold::until)
                    .map(due ->
                            "until " + Moments.describe(due) + (file.staysDraft() ? ", and then still a draft" : ""))
                    .orElse("");
            groups.computeIfAbsent(file.heading(), heading -> new Group(heading, false, new ArrayList<>()))
                    .lines
                    .add(new Line(file.name(), remark, file.previewedAt()));
        }
        return List.copyOf(groups.values());
    }

    /** One line, such as "1 new page; 40 pages with a changed layout; 2 drafts held back." */
    public String summary() {
        Map<Change.Kind, Integer> counts = new EnumMap<>(Change.Kind.class);
        changes.forEach(change -> counts.merge(change.kind(), 1, Integer::sum));
        // A move is counted once, at the place that the page has left.
        counts.remove(Change.Kind.NEW_PLACE);
        List<String> parts = new ArrayList<>();
        String own = counted(counts, false);
        String following = counted(counts, true);
        parts.add(!isKnown ? "The changes cannot be told" : own.isEmpty() && following.isEmpty() ? "No changes" : own);
        parts.add(following);
        parts.add(summaryOf(held));
        return parts.stream().filter(part -> !part.isEmpty()).collect(joining("; ", "", "."));
    }

    private static String counted(Map<Change.Kind, Integer> counts, boolean following) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey().follows() == following)
                .map(count -> count.getKey().count(count.getValue()))
                .collect(joining(", "));
    }

    /** Counts the drafts and the pages that wait, as in "2 drafts held back, 1 page waiting". It is empty if there are none. */
    public static String summaryOf(List<HeldFile> files) {
        return Stream.of(
                        count(files, file -> file.hold().isEmpty(), "unlisted draft", ""),
                        count(files, file -> file.isDraft() && file.hold().isPresent(), "draft", " held back"),
                        count(files, HeldFile::waits, "page", " waiting"))
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    private static String count(List<HeldFile> files, Predicate<HeldFile> counts, String noun, String after) {
        long number = files.stream().filter(counts).count();
        return number == 0 ? "" : String.format(Locale.ROOT, "%,d %s%s%s", number, noun, number == 1 ? "" : "s", after);
    }

    /** All of it, under the names that {@code status --format json} uses. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("summary", summary());
        fields.put("changes", changes.stream().map(Status::fieldsOf).toList());
        fields.put(
                "held",
                held.stream().sorted(HeldFile.order()).map(Status::fieldsOf).toList());
        fields.put("problems", problems.stream().map(Problem::fields).toList());
        return fields;
    }

    private static Table fieldsOf(Change change) {
        return Table.of(
                "kind",
                EnumNames.spelling(change.kind()),
                "path",
                change.path().value(),
                "source",
                change.source(),
                "leads_to",
                change.leadsTo());
    }

    private static Table fieldsOf(HeldFile file) {
        return Table.of(
                "file", file.name(),
                "reason",
                        file.hold()
                                .map(hold -> EnumNames.spelling(hold.reason()))
                                .orElse("unlisted"),
                "why", file.hold().map(Hold::why).orElse("it is a draft, which is published but not listed"),
                "until",
                        file.hold()
                                .flatMap(Hold::until)
                                .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format)
                                .orElse(""),
                "path", file.previewedAt().map(SitePath::value).orElse(""));
    }
}
