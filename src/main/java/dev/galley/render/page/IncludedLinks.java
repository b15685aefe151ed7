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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the relative links of included files as the page would have written them. All that later happens to a page's links,
 * under any settings, then happens to these too.
 */
final class IncludedLinks {
    private IncludedLinks() {}

    /** @param folder the one from which the page's own links start */
    static Text startingFrom(SitePath folder, JinjaText made, Set<Settings.Addition> off) {
        Text text = made.text();
        if (made.included().stream().noneMatch(file -> isElsewhere(file, folder))) return text;
        Map<Integer, Edit> edits = new TreeMap<>();
        for (Link link : linksIn(text, off)) {
            String name = link.name().content();
            int start = link.name().span().start();
            SourceRef holder = made.startOfLink(text, start).orElse(null);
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
        Splice splice = new Splice(text);
        int copied = 0;
        for (Edit edit : edits.values()) {
            Span old = edit.at();
            splice.copy(text, copied, old.start()).insert(edit.replacement(), text.span(old.start(), old.end()));
            copied = old.end();
        }
        return edits.isEmpty()
                ? text
                : splice.copy(text, copied, text.content().length()).text();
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
