package dev.galley.render;

import static dev.galley.site.None.NONE;

import dev.galley.html.HtmlPage;
import dev.galley.site.Glob;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import dev.galley.source.Recipe;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that settings ask for. Each comes from a template that a site can override. */
final class Generated {
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");
    /** A feed must have a date even with no entries, and the clock would make two builds differ. */
    private static final OffsetDateTime NEVER = Instant.EPOCH.atOffset(ZoneOffset.UTC);

    private final Parts parts;
    private final Composer composer;

    Generated(Parts parts, Composer composer) {
        this.parts = parts;
        this.composer = composer;
    }

    /** What the template of a generated file sees as {@code page}. */
    static Page standIn(Job job, String title) {
        return new Page(job.path, Settings.FILE, title, false, Table.EMPTY);
    }

    String contents(Job job) {
        Page page = standIn(job, "Contents");
        return composer.laidOut(job, page, composer.provided(job, page, "contents.html", Map.of()));
    }

    String redirect(Job job, Recipe.Redirect redirect) {
        job.note(redirect.source());
        Set<SitePath> passed = new LinkedHashSet<>();
        for (Optional<SitePath> step = landing(job, redirect); step.isPresent() && passed.add(step.get()); ) {
            if (step.get().equals(job.path)) {
                String route = passed.stream().map(SitePath::url).collect(Collectors.joining(" -> "));
                throw new SiteException(job.blame(
                        redirect.target(), "this redirect leads to itself" + (passed.size() > 1 ? ": " + route : "")));
            }
            step = parts.catalog().recipe(job.reads, step.get()).orElse(null) instanceof Recipe.Redirect next
                    ? landing(job, next)
                    : Optional.empty();
        }
        String url = Urls.wellFormed(target(job, redirect));
        return composer.provided(
                job, standIn(job, "Moved"), "redirect.html", Map.of("target", url, "canonical", absolute(job, url)));
    }

    private String target(Job job, Recipe.Redirect redirect) {
        String target = redirect.target().strip();
        if (target.startsWith("@@")) return parts.links().named(job, target);
        if (!Urls.isLocal(target)) return target;
        return parts.links().follow(job, Settings.FILE, Urls.fromRoot(SitePath.INDEX, target));
    }

    private Optional<SitePath> landing(Job job, Recipe.Redirect redirect) {
        return parts.links().serve(job.reads, Urls.decode(Urls.path(target(job, redirect))));
    }

    String sitemap(Job job) {
        List<Table> entries = parts.pages().outline(job.reads).pages().stream()
                .map(page -> Table.of(
                        "url",
                        absolute(job, page.url()),
                        "updated",
                        page.updated().<Object>map(time -> time).orElse(NONE)))
                .toList();
        return composer.provided(job, standIn(job, ""), "sitemap.xml", Map.of("entries", entries));
    }

    String robots(Job job) {
        return composer.provided(
                job, standIn(job, ""), "robots.txt", Map.of("sitemap", absolute(job, Catalog.SITEMAP.url())));
    }

    String feed(Job job, Settings.Feed feed) {
        Settings settings = parts.catalog().settings(job.reads);
        List<Page> matching = parts.pages().outline(job.reads).pages().stream()
                .filter(page -> Glob.anyMatches(feed.pages(), page.source().path())
                        || Glob.anyMatches(feed.pages(), page.path()))
                .toList();
        job.note(Settings.FILE);
        if (matching.isEmpty())
            job.warn(job.blame(
                    feed.pages().isEmpty() ? "" : feed.pages().get(0).toString(),
                    "no page matches, so " + feed.path() + " is empty"));
        for (Page page : matching) {
            if (page.updated().isEmpty()
                    && !Catalog.withoutOrderPrefix(page.source().path().stem()).equals("index")) {
                job.warn(Problem.error(
                        parts.sources().display(page.source()),
                        "this page has no date, so it is left out of " + feed.path()));
            }
        }
        List<Page> dated = matching.stream()
                .filter(page -> page.updated().isPresent())
                .sorted(Comparator.comparing((Page page) -> published(page).toInstant())
                        .reversed())
                .limit(feed.limit())
                .toList();
        String title = firstOf(feed.title(), settings.title(), settings.baseUrl());
        Table header = Table.of(
                "title", title,
                "author", firstOf(feed.author(), String.valueOf(settings.table().getOrDefault("author", "")), title),
                "url", absolute(job, job.path.url()),
                "home", settings.baseUrl(),
                "updated",
                        dated.stream()
                                .map(page -> page.updated().orElseThrow())
                                .max(OffsetDateTime.timeLineOrder())
                                .orElse(NEVER));
        List<Table> entries = dated.stream().map(page -> entry(job, page)).toList();
        return NOT_XML.matcher(composer.provided(
                        job, standIn(job, title), "atom.xml", Map.of("feed", header, "entries", entries)))
                .replaceAll("");
    }

    private Table entry(Job job, Page page) {
        Body body = composer.body(job.reads, page);
        body.notes().sources().forEach(job::note);
        String content = new HtmlPage(body.html())
                .rewriteUrls(reference ->
                        absolute(job, Urls.fromRoot(page.path(), parts.links().named(job, reference.url()))))
                .result();
        String url = absolute(job, page.url());
        return Table.of(
                "title", page.title(),
                "url", url,
                "id", page.text("id").filter(id -> !Urls.isLocal(id)).orElse(url),
                "published", published(page),
                "updated", page.updated().orElseThrow(),
                "author", page.text("author").orElse(""),
                "summary",
                        page.text("summary").or(() -> page.text("description")).orElse(""),
                "content", content);
    }

    private static OffsetDateTime published(Page page) {
        return page.moment("date").or(page::updated).orElseThrow();
    }

    private String absolute(Job job, String url) {
        return parts.catalog()
                .settings(job.reads)
                .absolute(Urls.isRootRelative(url) ? parts.links().unprefixed(job.reads, url) : url);
    }

    private static String firstOf(String... texts) {
        return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}
