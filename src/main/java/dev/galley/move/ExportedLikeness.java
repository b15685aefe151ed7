package dev.galley.move;

import dev.galley.html.HtmlPage;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Document;

/** Tells which of two pages an exported one was made from, when both have been at its URL. */
final class ExportedLikeness {
    private final Snapshot site;
    private final String exported;

    ExportedLikeness(Snapshot site, String exported) {
        this.site = site;
        this.exported = exported;
    }

    /** @param rival a page that names the URL as an old one of its own */
    boolean isOf(SitePath page, SitePath rival) {
        String own = rendered(page);
        if (own.equals(exported)) return true;
        if (new HtmlPage(exported).document().selectFirst("meta[http-equiv=refresh]") != null) return false;
        Map<String, Integer> words = wordsOf(exported);
        return distance(words, wordsOf(own)) < distance(words, wordsOf(rendered(rival)));
    }

    private String rendered(SitePath page) {
        try {
            return site.output(page).text();
        } catch (SiteException reportedByABuild) {
            return "";
        }
    }

    /** A page's menus are left out, since they follow from its place and not from what it is. */
    private static Map<String, Integer> wordsOf(String html) {
        Document document = new HtmlPage(html).document();
        document.select("nav").remove();
        Map<String, Integer> counts = new HashMap<>();
        for (String word : document.text().split("\\s+")) counts.merge(word, 1, Integer::sum);
        return counts;
    }

    /** How many words one text has that the other lacks, either way round. */
    private static int distance(Map<String, Integer> one, Map<String, Integer> other) {
        Map<String, Integer> difference = new HashMap<>(one);
        other.forEach((word, count) -> difference.merge(word, -count, Integer::sum));
        return difference.values().stream().mapToInt(Math::abs).sum();
    }
}
