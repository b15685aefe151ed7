package dev.galley.render.producer;

import dev.galley.html.HtmlPage;
import dev.galley.html.IdReferences;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.page.Maths;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageBody;
import dev.galley.site.page.None;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Pages made into the chapters of one document: numbered, headings shifted, ids unique, and links turned into anchors.
 */
final class JoinedChapters {
    private static final int DEEPEST_HEADING = 6;
    private static final String HEADINGS = "h1, h2, h3, h4, h5, h6";

    /**
     * One page's part of the document.
     *
     * @param html the page's body
     * @param body the same, parsed
     * @param ids maps each id of the page to its id in the joined document
     * @param claimed the new id of each element that has one, in their order
     */
    private record Chapter(
            Outline.Entry entry,
            String number,
            int level,
            String anchor,
            String html,
            Element body,
            Map<String, String> ids,
            List<String> claimed) {}

    private static final String ANCHORS = "[id], a[name]";

    private final OutputRender render;
    private final Settings settings;
    private final Links links;
    private final PageBodies bodies;
    private final BodySteps bodySteps;
    private final BodyStep.Medium medium;
    private final Set<String> taken = new HashSet<>();
    private final Map<SitePath, Chapter> byPath = new HashMap<>();

    JoinedChapters(
            OutputRender render,
            Settings settings,
            Links links,
            PageBodies bodies,
            BodySteps bodySteps,
            BodyStep.Medium medium) {
        this.render = render;
        this.settings = settings;
        this.links = links;
        this.bodies = bodies;
        this.bodySteps = bodySteps;
        this.medium = medium;
    }

    /** The {@code chapters} that the templates of the one-page version and the PDF are given. */
    List<Table> of(Outline outline) {
        List<Chapter> chapters = new ArrayList<>();
        for (int i = 0; i < outline.entries().size(); i++) {
            Outline.Entry entry = outline.entry(i);
            int parent = outline.parent(i);
            String above = parent == Outline.TOP ? "" : chapters.get(parent).number;
            String number = entry.depth() < 0 ? "" : (above.isEmpty() ? "" : above + ".") + (outline.position(i) + 1);
            Page page = entry.page();
            String name = page == null
                    ? entry.title()
                    : page.text("link").orElse(page.path().value().replaceFirst("(/index)?\\.html?$", ""));
            int level = Math.min(DEEPEST_HEADING, above.isEmpty() ? 1 : chapters.get(parent).level + 1);
            String html = html(page);
            Chapter chapter = new Chapter(
                    entry,
                    number,
                    level,
                    unique(name.replaceAll("[^\\p{L}\\p{N}_.-]+", "-")),
                    html,
                    parsed(html),
                    new HashMap<>(),
                    new ArrayList<>());
            chapters.add(chapter);
            if (page != null) byPath.put(page.path(), chapter);
        }
        chapters.forEach(this::claimIds);
        return chapters.stream().map(this::finish).toList();
    }

    private String html(@Nullable Page page) {
        if (page == null || isExcluded(page)) return "";
        PageBody body = bodies.get(render, page);
        render.adopt(body.notes());
        return bodySteps.apply(render, page, medium, body.html());
    }

    private static Element parsed(String html) {
        Document document = Jsoup.parseBodyFragment(html);
        document.outputSettings().prettyPrint(false);
        return document.body();
    }

    private boolean isExcluded(Page page) {
        return medium == BodyStep.Medium.PDF
                && page.fields().getOrDefault("pdf-exclude", None.NONE) != None.NONE
                && !page.text("pdf-exclude").orElse("").matches("(?i)no|false");
    }

    private String unique(String wanted) {
        String id = wanted;
        for (int n = 2; !taken.add(id); n++) id = wanted + "-" + n;
        return id;
    }

    private void claimIds(Chapter chapter) {
        removeTitle(chapter, chapter.body).ifPresent(title -> chapter.ids.put(title.id(), chapter.anchor));
        for (Element element : chapter.body.select(ANCHORS)) {
            String id = element.hasAttr("id") ? element.id() : element.attr("name");
            String claimed = unique(taken.contains(id) ? chapter.anchor + "-" + id : id);
            chapter.ids.putIfAbsent(id, claimed);
            chapter.claimed.add(claimed);
        }
    }

    /** The chapter's own heading takes the place of the page's. Returns the heading that was taken out. */
    private static Optional<Element> removeTitle(Chapter chapter, Element body) {
        Optional<Element> title =
                Optional.ofNullable(chapter.entry.page()).flatMap(page -> OpeningTitle.in(body, page));
        title.ifPresent(Element::remove);
        return title;
    }

    /** Gives a body that has lost its title the chapter's ids and levels of headings. */
    private static String reshaped(Chapter chapter, Element body) {
        Iterator<String> claimed = chapter.claimed.iterator();
        for (Element element : body.select(ANCHORS)) {
            if (element.nameIs("a")) element.removeAttr("name");
            if (claimed.hasNext()) element.id(claimed.next());
        }
        Deque<Integer> above = new ArrayDeque<>();
        for (Element heading : body.select(HEADINGS)) {
            while (!above.isEmpty() && above.element() >= level(heading)) above.pop();
            above.push(level(heading));
            heading.tagName("h" + Math.min(DEEPEST_HEADING, chapter.level + above.size()));
        }
        return body.html();
    }

    private String content(Chapter chapter, Page page) {
        String reshaped = render.trace.changed(chapter.html, reshaped(chapter, chapter.body), html -> {
            Element body = parsed(html);
            var _ = removeTitle(chapter, body);
            return reshaped(chapter, body);
        });
        HtmlPage renamed = new HtmlPage(
                IdReferences.rename(new HtmlPage(reshaped), chapter.ids).result(render.trace));
        return renamed.rewriteUrls(reference -> relink(page, renamed, reference))
                .result(render.trace);
    }

    private Table finish(Chapter chapter) {
        Page page = chapter.entry.page();
        String content = page == null ? "" : content(chapter, page);
        return Table.of(
                "number",
                chapter.number,
                "level",
                (long) chapter.level,
                "id",
                chapter.anchor,
                "title",
                page == null ? chapter.entry.title() : page.title(),
                "title_html",
                page == null ? HtmlPage.escape(chapter.entry.title()) : Maths.titleHtml(page),
                "content",
                content,
                "online",
                page != null && isExcluded(page) ? settings.absolute(page.url()) : "");
    }

    private static int level(Element heading) {
        return heading.normalName().charAt(1) - '0';
    }

    private String relink(Page page, HtmlPage body, Reference reference) {
        String url = Urls.fromRoot(page.path(), links.named(render, body, reference));
        if (!Urls.isRootRelative(url)) return url;
        url = links.unprefixed(render.reads, url);
        if (reference.kind() != Reference.Kind.LINK) return url;
        Optional<Chapter> target =
                links.serve(render.reads, Urls.decode(Urls.path(url))).map(byPath::get);
        if (target.isEmpty()) return medium == BodyStep.Medium.PDF ? settings.absolute(url) : url;
        return "#" + target.get().ids.getOrDefault(Urls.fragment(url), target.get().anchor);
    }
}
