package dev.galley.render.producer;

import static java.util.stream.Collectors.joining;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.ListPlan;
import dev.galley.render.core.Lists;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.page.Maths;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageBody;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Settings.Feed;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.OrderPrefixes;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An Atom feed of the pages that match and have a date. */
public record FeedProducer(
        Sources sources,
        Catalog catalog,
        Pages pages,
        Lists lists,
        Links links,
        PageBodies bodies,
        BodySteps bodySteps,
        Maths maths,
        TemplateRunner runner,
        OutputSteps outputSteps)
        implements Producer<Feed> {

    /** A feed must have a date even with no entries, and the clock would make two builds differ. */
    private static final OffsetDateTime NEVER = Instant.EPOCH.atOffset(ZoneOffset.UTC);

    @Override
    public void list(Reads reads, Claims<Feed> claims) {
        for (Feed feed : catalog.settings(reads).feeds()) claims.add(feed.path(), Settings.FILE, feed);
        for (SitePath path : lists.feedPaths(reads))
            claims.add(path, Settings.FILE, new Feed(path, List.of(), "", "", Long.MAX_VALUE));
    }

    @Override
    public Output make(OutputRender render, Feed feed) {
        render.note(Settings.FILE);
        Settings settings = catalog.settings(render.reads);
        if (settings.baseUrl().isEmpty())
            render.warn(Warning.NO_BASE_URL.apply(Problem.error(
                    feed.path().value(), "feed readers need full URLs, and the site has no address: pass --base-url")));
        Optional<ListPlan.Feed> ofList = lists.feed(render.reads, feed.path());
        List<Page> candidates = ofList.map(ListPlan.Feed::pages).orElseGet(() -> matching(render, feed));
        nameUndated(render, ofList.map(ListPlan.Feed::undated).orElse(candidates), feed.path());
        List<Page> dated = candidates.stream()
                .filter(page -> page.updated().isPresent() && !isIntroductionDatedByGit(render, settings, page))
                .sorted(Comparator.comparing((Page page) -> published(page).toInstant())
                        .reversed())
                .limit(feed.limit())
                .toList();
        String title = firstOf(
                feed.title(),
                Stream.of(ofList.map(ListPlan.Feed::title).orElse(""), settings.title())
                        .filter(part -> !part.isEmpty())
                        .distinct()
                        .collect(joining(" · ")),
                settings.baseUrl());
        String author = firstOf(feed.author(), settings.author(), ofList.isPresent() ? settings.title() : "", title);
        Table header = Table.of(
                "title", title,
                "author", author,
                "authors", new FeedMetadata(catalog, lists, links, maths).ofFeed(render.reads, author),
                "url", links.absolute(render.reads, render.path.url()),
                "home", settings.baseUrl(),
                "updated",
                        dated.stream()
                                .map(page -> page.updated().orElseThrow())
                                .max(OffsetDateTime.timeLineOrder())
                                .orElse(NEVER));
        List<Table> entries = dated.stream().map(page -> entry(render, page)).toList();
        String xml =
                runner.provided(render, render.standIn(title), "atom.xml", Map.of("feed", header, "entries", entries));
        return outputSteps.output(render, render.trace.lineForLine(xml, withoutForbidden(xml)));
    }

    /** Removes the characters that XML does not allow even when escaped, such as most control characters. */
    private static String withoutForbidden(String xml) {
        char[] kept = xml.toCharArray();
        int length = 0;
        for (char c : kept) {
            if (c >= ' ' ? c < '\uFFFE' : c == '\t' || c == '\n' || c == '\r') kept[length++] = c;
        }
        return length == kept.length ? xml : new String(kept, 0, length);
    }

    private List<Page> matching(OutputRender render, Feed feed) {
        List<Page> matching = pages.outline(render.reads).pages().stream()
                .filter(feed::matches)
                .toList();
        if (matching.isEmpty())
            render.warn(render.error(
                    catalog.settingText(
                                    render.reads,
                                    "feeds",
                                    catalog.settings(render.reads).feeds().indexOf(feed),
                                    "pages",
                                    0)
                            .map(Text::span),
                    "no page matches, so " + feed.path() + " is empty"));
        return matching;
    }

    private void nameUndated(OutputRender render, List<Page> candidates, SitePath feed) {
        for (Page page : candidates) {
            if (page.updated().isEmpty() && !page.generated() && !introducesFolder(page))
                render.warn(Problem.error(
                        sources.display(page.source()), "this page has no date, so it is left out of " + feed));
        }
    }

    private static boolean introducesFolder(Page page) {
        SitePath source = page.source().path();
        return source.isReadme() || OrderPrefixes.strip(source.stem()).equals("index");
    }

    /** Every file has a last commit, so that does not make a post of a folder's index. */
    private boolean isIntroductionDatedByGit(OutputRender render, Settings settings, Page page) {
        return settings.updated() == Settings.Updated.GIT
                && introducesFolder(page)
                && page.moment("date").isEmpty()
                && pages.placeOf(render.reads, page, "updated").isEmpty();
    }

    private Table entry(OutputRender render, Page page) {
        PageBody body = bodies.get(render, page);
        body.notes().sources().forEach(render::note);
        String content = bodySteps.apply(render, page, BodyStep.Medium.FEED, body.html());
        String url = links.absolute(render.reads, page.url());
        Table entry = Table.of(
                "title", maths.titleText(render.reads, page),
                "url", url,
                "id", idOf(render.reads, page),
                "published", published(page),
                "updated", page.updated().orElseThrow(),
                "content", content);
        return new FeedMetadata(catalog, lists, links, maths).addTo(entry, render, page);
    }

    private String idOf(Reads reads, Page page) {
        Optional<String> own = page.text("id").filter(id -> !Urls.isLocal(id));
        if (own.isPresent()) return own.get();
        String url =
                page.text(OldUrl.FEED_ID).filter(id -> !id.isBlank()).orElseGet(() -> catalog.lastingUrl(reads, page));
        return Urls.isLocal(url) ? links.absolute(reads, Urls.fromRoot(SitePath.INDEX, url)) : url;
    }

    private static OffsetDateTime published(Page page) {
        return page.moment("date").or(page::updated).orElseThrow();
    }

    private static String firstOf(String... texts) {
        return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}
