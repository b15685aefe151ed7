package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.html.IdReferences;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Element;

/** The bodies of other pages within one page, such as a blog's index. An id stays with the first body that has it. */
final class Quotations {
    private final Map<String, SitePath> owners = new HashMap<>();

    /** @param content the page's own, which keeps its ids */
    Quotations(SitePath page, String content) {
        for (String id : new HtmlPage(content).anchors()) owners.put(id, page);
    }

    String quote(SitePath from, PageBody body) {
        HtmlPage page = new HtmlPage(body.portable(from));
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
                .result();
    }
}
