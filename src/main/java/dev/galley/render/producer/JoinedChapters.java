package dev.galley.render.producer;

import dev.galley.html.HtmlPage;
import dev.galley.html.IdReferences;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageBody;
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

    /** @param ids maps each id of the page to its id in the joined document */
    private record Chapter(
            Outline.Entry entry, String number, int level, String anchor, Element body, Map<String, String> ids) {}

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
            Chapter chapter = new Chapter(
                    entry,
                    number,
                    level,
                    unique(name.replaceAll("[^\\p{L}\\p{N}_.-]+", "-")),
                    body(page),
                    new HashMap<>());
            chapters.add(chapter);
            if (page != null) byPath.put(page.path(), chapter);
        }
        chapters.forEach(this::claimIds);
        return chapters.stream().map(this::finish).toList();
    }

    private Element body(@Nullable Page page) {
        Document document = Jsoup.parseBodyFragment("");
        if (page != null && !isExcluded(page)) {
            PageBody body = bodies.get(render.reads, page);
            render.adopt(body.notes());
            document = Jsoup.parseBodyFragment(bodySteps.apply(render, page, medium, body.html()));
        }
        document.outputSettings().prettyPrint(false);
        return document.body();
    }

    private boolean isExcluded(Page page) {
        return medium == BodyStep.Medium.PDF
                && page.text("pdf-exclude")
                        .filter(value -> !value.matches("(?i)no|false"))
                        .isPresent();
    }

    private String unique(String wanted) {
        String id = wanted;
        for (int n = 2; !taken.add(id); n++) id = wanted + "-" + n;
        return id;
    }

    private void claimIds(Chapter chapter) {
        // The chapter's own heading takes the place of the page's.
        Element first = chapter.body.firstElementChild();
        Page page = chapter.entry.page();
        if (first != null
                && page != null
                && first.nameIs("h1")
                && letters(first.text()).equals(letters(page.title()))) {
            chapter.ids.put(first.id(), chapter.anchor);
            first.remove();
        }
        for (Element element : chapter.body.select("[id], a[name]")) {
            String id = element.hasAttr("id") ? element.id() : element.attr("name");
            String claimed = unique(taken.contains(id) ? chapter.anchor + "-" + id : id);
            chapter.ids.putIfAbsent(id, claimed);
            if (element.nameIs("a")) element.removeAttr("name");
            element.id(claimed);
        }
    }

    /** Keeps only letters and digits, so that titles can be compared after typography has changed their punctuation. */
    private static String letters(String title) {
        return title.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private Table finish(Chapter chapter) {
        Deque<Integer> above = new ArrayDeque<>();
        for (Element heading : chapter.body.select(HEADINGS)) {
            while (!above.isEmpty() && above.element() >= level(heading)) above.pop();
            above.push(level(heading));
            heading.tagName("h" + Math.min(DEEPEST_HEADING, chapter.level + above.size()));
        }
        Page page = chapter.entry.page();
        String content = page == null
                ? ""
                : new HtmlPage(IdReferences.rename(new HtmlPage(chapter.body.html()), chapter.ids)
                                .result())
                        .rewriteUrls(reference -> relink(page, reference))
                        .result();
        return Table.of(
                "number",
                chapter.number,
                "level",
                (long) chapter.level,
                "id",
                chapter.anchor,
                "title",
                page == null ? chapter.entry.title() : page.title(),
                "content",
                content,
                "online",
                page != null && isExcluded(page) ? settings.absolute(page.url()) : "");
    }

    private static int level(Element heading) {
        return heading.normalName().charAt(1) - '0';
    }

    private String relink(Page page, Reference reference) {
        String url = Urls.fromRoot(page.path(), links.named(render, reference.url()));
        if (!Urls.isRootRelative(url)) return url;
        url = links.unprefixed(render.reads, url);
        if (reference.kind() != Reference.Kind.LINK) return url;
        Optional<Chapter> target =
                links.serve(render.reads, Urls.decode(Urls.path(url))).map(byPath::get);
        if (target.isEmpty()) return medium == BodyStep.Medium.PDF ? settings.absolute(url) : url;
        return "#" + target.get().ids.getOrDefault(Urls.fragment(url), target.get().anchor);
    }
}
