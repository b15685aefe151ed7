package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.html.IdReferences;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Trace;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Element;

/**
 * Keeps ids unique when one page, such as a blog's index, shows the bodies of others. The first body with an id keeps
 * it, and later bodies have theirs renamed.
 */
final class QuotedBodies {
    private final Map<String, SitePath> owners = new HashMap<>();

    /** @param content the HTML of the page itself, whose ids are never renamed */
    QuotedBodies(SitePath page, String content) {
        for (String id : new HtmlPage(content).anchors()) owners.put(id, page);
    }

    String quote(SitePath from, PageBody body, Trace trace) {
        HtmlPage page = new HtmlPage(body.portable(from, trace));
        Map<String, String> names = new HashMap<>();
        for (Element element : page.document().select("[id]")) {
            String id = element.id();
            for (int n = 2; !owners.computeIfAbsent(id, free -> from).equals(from); n++)
                id = from.stem().replaceAll("[^\\p{L}\\p{N}_-]+", "-") + "-" + element.id() + (n > 2 ? "-" + n : "");
            if (id.equals(element.id())) continue;
            names.put(element.id(), id);
            page.setAttribute(element, "id", id);
        }
        if (names.isEmpty()) return page.source();
        return IdReferences.rename(page, names)
                .rewriteUrls(reference -> {
                    String renamed = reference.url().startsWith("#") ? names.get(Urls.fragment(reference.url())) : null;
                    return renamed == null ? reference.url() : "#" + Urls.encode(renamed, "");
                })
                .result(trace);
    }
}
