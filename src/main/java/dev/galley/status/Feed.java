package dev.galley.status;

import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * An Atom or RSS feed, as its readers have it.
 *
 * @param ids the id of each Atom entry, by each output that may answer for the entry's link
 */
record Feed(Map<SitePath, String> ids) {
    private static final Set<String> EXTENSIONS = Set.of(".xml", ".atom", ".rss", "");

    /** Whether a file has such a name as feeds have. No other is read to find out. */
    static boolean mayBeAt(SitePath path) {
        return EXTENSIONS.contains(path.extension());
    }

    /** It is empty if the text is no feed. */
    static Optional<Feed> in(Snapshot site, SitePath path, String text) {
        Element root = Jsoup.parse(text, "", Parser.xmlParser()).firstElementChild();
        if (root == null || !(root.nameIs("feed") || root.nameIs("rss"))) return Optional.empty();
        Map<SitePath, String> ids = new HashMap<>();
        for (Element entry : root.select("> entry")) {
            Element id = entry.selectFirst("> id");
            Element link = entry.selectFirst("> link[rel=alternate]");
            if (id == null || link == null) continue;
            for (SitePath page : Redirection.answering(site, path, link.attr("href"))) ids.put(page, id.text());
        }
        return Optional.of(new Feed(ids));
    }
}
