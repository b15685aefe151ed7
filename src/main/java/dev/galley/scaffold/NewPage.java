package dev.galley.scaffold;

import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Tool;
import dev.galley.source.format.YamlText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A dated draft that has just been written.
 *
 * @param file its path, as the user would type it
 * @param notes what the user would not expect of it
 */
public record NewPage(String file, List<String> notes) {
    private record Plan(SourceRef source, String text) {}

    /**
     * Chooses the page's file, writes it, and then reads the site again to see what became of it.
     *
     * @param folder in the content, or empty to leave the choice to the site
     * @param now is written with its time and zone, since a day alone starts in UTC, and so may not have begun
     */
    public static NewPage write(Site site, String title, Optional<SitePath> folder, OffsetDateTime now) {
        Plan plan = site.ask(queries -> plan(queries, title, folder, now.truncatedTo(ChronoUnit.SECONDS)));
        Path file = FileNames.resolve(site.options().content(), plan.source().path());
        String shown = site.sources().display(plan.source());
        NewFiles.write(file, shown, plan.text().getBytes(StandardCharsets.UTF_8));
        List<String> notes = Site.once(site.options()).ask(after -> notes(after, plan.source(), folder.isEmpty()));
        return new NewPage(shown, notes);
    }

    private static Plan plan(EditorQueries site, String title, Optional<SitePath> folder, OffsetDateTime now) {
        NewPagePlace place = new NewPagePlace(site, title, now.toLocalDate());
        SourceRef source = SourceRef.content(folder.map(place::in).orElseGet(place::usual));
        if (!site.exists(source)) requireFreeAddress(site, source, place.outputsOf(source.path()));
        String text = String.join(
                "\n",
                "---",
                "title: " + YamlText.quoted(title),
                "date: " + DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(now),
                site.catalog().kind(site.reads()).newPageStyle(site.reads()).draftMark(),
                "---",
                "",
                "");
        return new Plan(source, text);
    }

    /** A second page at one address would stop the build, and a draft at a list's address would hide that list. */
    private static void requireFreeAddress(EditorQueries site, SourceRef source, List<SitePath> outputs) {
        Set<String> wanted = outputs.stream().map(SitePath::folded).collect(Collectors.toSet());
        for (SitePath route : site.site().routes()) {
            if (wanted.contains(route.folded()))
                throw new SiteException(
                        site.site().display(source),
                        "the site has " + route.url()
                                + " already, so nothing was written: give another title or folder");
        }
    }

    private static List<String> notes(EditorQueries queries, SourceRef source, boolean isMeantForList) {
        Snapshot site = queries.site();
        Optional<Page> page = site.outputOf(source).flatMap(site::page);
        if (page.isEmpty())
            return List.of("The preview does not show this page yet: " + whyUnseen(queries, source.path()) + ".");
        List<Settings.Listing> lists = site.settings().lists();
        if (isMeantForList && !lists.isEmpty() && !lists.get(0).matches(page.get()))
            return List.of("The first list's 'pages' does not match this page: rename it, or change that pattern.");
        return List.of();
    }

    private static String whyUnseen(EditorQueries site, SitePath source) {
        Optional<String> hidden =
                source.segments().stream().filter(Ignored::name).findFirst();
        if (hidden.isPresent()) return "Galley does not read what is named '" + hidden.get() + "'";
        boolean isInBook = site.sources().tool(site.reads()).equals(Optional.of(Tool.MDBOOK))
                && site.catalog()
                        .kind(site.reads())
                        .holdOn(site.reads(), source)
                        .isEmpty();
        if (isInBook) return "add it to SUMMARY.md";
        return site.site().whyUnplaced(source).map(Hold::why).orElse("it is not read as a page");
    }
}
