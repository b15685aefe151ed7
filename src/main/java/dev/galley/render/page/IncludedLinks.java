package dev.galley.render.page;

import dev.galley.html.HtmlLinks;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Links;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the relative links of included files as the page would have written them. All that later happens to a page's links,
 * under any settings, then happens to these too.
 *
 * @param wikiLinks by the name of the file that they mean. They are left as they are, since their names are their labels too
 */
record IncludedLinks(Text text, Map<String, List<WikiLink>> wikiLinks) {
    /** @param start the file from which it starts */
    record WikiLink(SourceRef start, Span name) {}

    static IncludedLinks in(JinjaText made, SourceRef page, Set<Settings.Addition> off) {
        SitePath folder = page.path().parent();
        Text text = made.text();
        if (made.included().stream().noneMatch(file -> isElsewhere(file, folder)))
            return new IncludedLinks(text, Map.of());
        Map<String, List<WikiLink>> wikiLinks = new HashMap<>();
        Map<Integer, Edit> edits = new TreeMap<>();
        for (Link link : linksIn(text, off)) {
            String name = link.name().content();
            int start = link.name().span().start();
            SourceRef holder = made.startOfLink(text, start).orElse(null);
            if (link.kind() == Link.Kind.WIKI)
                wikiLinks
                        .computeIfAbsent(name.split("#", -1)[0].strip(), _ -> new ArrayList<>())
                        .add(new WikiLink(
                                holder != null ? holder : made.own().ref,
                                text.span(start, link.name().span().end())));
            if (holder == null || !isElsewhere(holder, folder) || !isRelative(link)) continue;
            String respelled = respelled(link, holder.path().parent(), folder);
            edits.put(
                    start,
                    link.name()
                            .edit(0, name.length(), respelled)
                            .orElseThrow(() -> text.failure(
                                    start,
                                    link.name().span().end(),
                                    "where this file is included, this would be '" + respelled
                                            + "', which cannot be written here: start the path with /")));
        }
        return new IncludedLinks(edits.isEmpty() ? text : edited(text, edits.values()), wikiLinks);
    }

    /** @param edits in order, and placed by offsets in the text */
    private static Text edited(Text text, Collection<Edit> edits) {
        Splice splice = new Splice(text);
        int copied = 0;
        for (Edit edit : edits) {
            Span old = edit.at();
            splice.copy(text, copied, old.start()).insert(edit.replacement(), text.span(old.start(), old.end()));
            copied = old.end();
        }
        return splice.copy(text, copied, text.content().length()).text();
    }

    private static boolean isElsewhere(SourceRef file, SitePath folder) {
        return file.isContent() && !file.path().parent().equals(folder);
    }

    /** The links have their places as offsets in the text. One that cannot be parsed has none, and its render says why. */
    private static List<Link> linksIn(Text text, Set<Settings.Addition> off) {
        try {
            Markdown.Links found = Markdown.links(new Text(text.file(), text.content()), 0, off, Flavour.GALLEY);
            List<Link> links = new ArrayList<>(found.links());
            found.html().forEach(html -> links.addAll(HtmlLinks.inHtml(html)));
            return links;
        } catch (SiteException _) {
            return List.of();
        }
    }

    private static boolean isRelative(Link link) {
        String name = link.name().content().strip();
        if (name.startsWith("/")) return false;
        return switch (link.kind()) {
            case PATH -> !name.isEmpty();
            case MARKDOWN_URL, HTML_URL ->
                Urls.isLocal(name) && !Urls.path(name).isEmpty() && !name.startsWith(Links.NAMED);
            case WIKI, TEMPLATE, VARIABLE -> false;
        };
    }

    /** For example, {@code ../a.png} from {@code parts/b} is {@code ../parts/a.png} from {@code guide}. */
    private static String respelled(Link link, SitePath from, SitePath to) {
        String rest = link.name().content().strip();
        SitePath start = from;
        while (rest.startsWith("./") || (rest.startsWith("../") && !start.isRoot())) {
            if (rest.startsWith("../")) start = start.parent();
            rest = rest.substring(rest.indexOf('/') + 1);
        }
        List<String> down = start.isRoot() ? List.of() : start.segments();
        List<String> up = to.isRoot() ? List.of() : to.segments();
        int shared = 0;
        while (shared < Math.min(down.size(), up.size()) && down.get(shared).equals(up.get(shared))) shared++;
        StringBuilder way = new StringBuilder("../".repeat(up.size() - shared));
        for (String name : down.subList(shared, down.size()))
            way.append(link.kind() == Link.Kind.PATH ? name : Urls.encode(name, ""))
                    .append('/');
        boolean needsDot = way.isEmpty() && (Urls.path(rest).isEmpty() || !Urls.isLocal(rest));
        return (needsDot ? "./" : way) + rest;
    }
}
