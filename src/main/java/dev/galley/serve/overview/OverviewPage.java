package dev.galley.serve.overview;

import dev.galley.html.HtmlPage;
import dev.galley.render.Snapshot;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.http.StandInPages;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.status.Change;
import dev.galley.status.ExportComparison;
import dev.galley.status.Status;
import dev.galley.status.WordDifference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes the page at {@code /.galley/}. Every name, word and message goes in as text. */
final class OverviewPage {
    /** So many items of a list are in sight, and the rest are folded away. */
    private static final int IN_SIGHT = 12;

    private static final int MOST_LISTED = 500;
    private static final int MOST_DIFFERENCES = 40;

    private final Snapshot site;
    private final Path export;
    private final ExportComparison comparison;
    private final StringBuilder html = new StringBuilder();
    private final String prefix;
    private final String title;

    OverviewPage(Snapshot site, Path export, ExportComparison comparison) {
        this.site = site;
        this.export = export;
        this.comparison = comparison;
        Optional<Settings> settings = readableSettings();
        prefix = settings.map(Settings::prefix).orElse("");
        title = settings.map(Settings::title).filter(name -> !name.isBlank()).orElse("This site");
    }

    private Optional<Settings> readableSettings() {
        try {
            return Optional.of(site.settings());
        } catch (SiteException amongTheProblems) {
            return Optional.empty();
        }
    }

    String html(Status status, SiteProblems problems) {
        html.append("<h1>").append(link(prefix + "/", title)).append("</h1>\n");
        paragraph("summary", status.summary());
        if (status.hasErrors())
            paragraph("error", "A build would stop at its errors, and leave " + export + " as it is.");
        html.append(
                "<nav><a href=\"#drafts\">Drafts</a> <a href=\"#problems\">Problems</a> <a href=\"#changes\">Changes</a> <a href=\"#unpublished\">Other files</a></nav>\n");
        Map<Boolean, List<Status.Group>> isPreviewed = status.heldGroups().stream()
                .collect(Collectors.partitioningBy(
                        group -> group.lines().get(0).shownAt().isPresent()));
        section(
                "drafts",
                "Work in progress",
                () -> groups(isPreviewed.getOrDefault(true, List.of()), "There are no drafts, and no page waits."));
        section("problems", "Problems", () -> problems(problems, status.problems()));
        section("changes", "What a build would change in " + export + "/", () -> changes(status));
        section(
                "unpublished",
                "Other files",
                () -> groups(isPreviewed.getOrDefault(false, List.of()), "No other file is left out."));
        return StandInPages.fill("live/overview.html", "Galley · " + title, html.toString());
    }

    private void section(String id, String heading, Runnable content) {
        html.append("<section id=\"")
                .append(id)
                .append("\">\n<h2>")
                .append(escape(heading))
                .append("</h2>\n");
        content.run();
        html.append("</section>\n");
    }

    private void groups(List<Status.Group> groups, String ifNone) {
        if (groups.isEmpty()) paragraph("faint", ifNone);
        for (Status.Group group : groups) list(group.heading(), group.lines(), IN_SIGHT, this::line);
    }

    private void changes(Status status) {
        if (status.changes().isEmpty())
            paragraph("faint", status.isKnown() ? "Nothing." : "That cannot be told until the errors are mended.");
        for (Status.Group group : status.changeGroups()) {
            boolean hasWords = group.heading().equals(Change.Kind.CHANGED_PAGE.heading);
            list(group.heading(), group.lines(), group.follows() ? 0 : IN_SIGHT, line -> {
                line(line);
                if (hasWords) line.shownAt().ifPresent(this::differences);
            });
        }
        paragraph("faint", "The search index, the sizes of pictures and the PDF are compared only by galley status.");
    }

    private void line(Status.Line line) {
        html.append(line.shownAt()
                .map(path -> link(prefix + path.url(), line.name()))
                .orElse(escape(line.name())));
        line.shownAt()
                .flatMap(site::page)
                .ifPresent(page ->
                        html.append(" <bdi>").append(escape(page.title())).append("</bdi>"));
        if (!line.remark().isEmpty())
            html.append(" <small>").append(escape(line.remark())).append("</small>");
    }

    private void differences(SitePath page) {
        List<WordDifference> all = comparison.wordDifferences(page);
        for (WordDifference difference : all.subList(0, Math.min(all.size(), MOST_DIFFERENCES))) {
            html.append("\n<p class=\"words\" dir=\"auto\">");
            for (WordDifference.Piece piece : difference.pieces()) {
                String text = escape(piece.text());
                html.append(
                        switch (piece.fate()) {
                            case KEPT -> text;
                            case REMOVED -> "<del>" + text + "</del>";
                            case ADDED -> "<ins>" + text + "</ins>";
                        });
            }
            html.append("</p>");
        }
        if (all.isEmpty()) paragraph("faint", "Its words are the same, and its links, markup or front matter differ.");
        if (all.size() > MOST_DIFFERENCES)
            paragraph("faint", "And " + (all.size() - MOST_DIFFERENCES) + " more differences.");
    }

    private void problems(SiteProblems ofSite, List<Problem> ofBuild) {
        List<Problem> own = ofSite.current();
        if (own.isEmpty())
            paragraph(
                    "faint", ofSite.areKnown() ? "The site has no problems." : "Galley is still going over the site.");
        for (Problem.Severity severity : Problem.Severity.values()) {
            List<Problem> alike = own.stream()
                    .filter(problem -> problem.severity() == severity)
                    .toList();
            list(severity == Problem.Severity.ERROR ? "Errors" : "Warnings", alike, IN_SIGHT, this::problem);
        }
        Set<String> places = own.stream().map(Problem::place).collect(Collectors.toSet());
        List<Problem> more = ofBuild.stream()
                .filter(problem -> !places.contains(problem.place()))
                .toList();
        if (ofSite.areKnown()) list("A build would also say", more, IN_SIGHT, this::problem);
    }

    private void problem(Problem problem) {
        html.append("<div class=\"")
                .append(problem.severity().label())
                .append("\"><code>")
                .append(escape(problem.place()))
                .append("</code>");
        if (!problem.rule().isEmpty())
            html.append(" <small>").append(escape(problem.rule())).append("</small>");
        html.append("<br>").append(escape(problem.message()));
        if (!problem.sourceLine().isBlank())
            html.append("<pre>").append(escape(around(problem))).append("</pre>");
        for (String note : problem.notes())
            html.append("<div class=\"faint\">").append(escape(note)).append("</div>");
        html.append("</div>");
    }

    /** The part of a long line that is near the problem. */
    private static String around(Problem problem) {
        int[] line = problem.sourceLine().codePoints().toArray();
        int start = Math.max(0, problem.quotedBefore() - 120);
        return new String(line, start, Math.min(line.length - start, 280));
    }

    private <T> void list(String heading, List<T> items, int inSight, Consumer<T> writer) {
        if (items.isEmpty()) return;
        html.append("<h3>")
                .append(escape(heading))
                .append(" <small>")
                .append(items.size())
                .append("</small></h3>\n");
        int shown = Math.min(items.size(), inSight);
        items(items.subList(0, shown), writer);
        if (shown == items.size()) return;
        html.append("<details id=\"")
                .append(Integer.toHexString(heading.hashCode()))
                .append("\"><summary>")
                .append(shown == 0 ? "Show them" : "Show more")
                .append("</summary>\n");
        items(items.subList(shown, Math.min(items.size(), MOST_LISTED)), writer);
        if (items.size() > MOST_LISTED)
            paragraph("faint", "And " + (items.size() - MOST_LISTED) + " more, which galley status -v names.");
        html.append("</details>\n");
    }

    private <T> void items(List<T> items, Consumer<T> writer) {
        if (items.isEmpty()) return;
        html.append("<ul>\n");
        for (T item : items) {
            html.append("<li>");
            writer.accept(item);
            html.append("</li>\n");
        }
        html.append("</ul>\n");
    }

    private void paragraph(String className, String text) {
        html.append("<p class=\"")
                .append(className)
                .append("\">")
                .append(escape(text))
                .append("</p>\n");
    }

    private static String link(String url, String text) {
        return "<a href=\"" + escape(url) + "\">" + escape(text) + "</a>";
    }

    private static String escape(String text) {
        return HtmlPage.escape(text);
    }
}
