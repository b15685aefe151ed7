package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.render.core.Links;
import dev.galley.render.core.Pages;
import dev.galley.search.PassageReader;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The start of each page, for lists. It is a result of its own, so an edit further down redoes no list. */
public final class Excerpts {
    private static final Pattern MORE = Pattern.compile("(?i)<!--\\s*+more\\s*+-->");
    private static final Pattern TITLE = Pattern.compile("(?s)\\s*+<h1[\\s>].*?</h1>\\s*+");

    private static final Pattern WORD = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]|[\\p{L}\\p{N}][^\\s\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]*+");

    private final Rule<SitePath, String> excerpts;

    public Excerpts(Graph graph, Pages pages, PageBodies bodies) {
        excerpts = graph.rule("excerpt", (reads, path) -> {
            Page page = pages.get(reads, path).orElseThrow();
            return cut(page, bodies.get(reads, page).html());
        });
    }

    /** Its URLs are from the site's root. */
    public String get(Reads reads, SitePath page) {
        return excerpts.get(reads, page);
    }

    private static String cut(Page page, String html) {
        Matcher title = TITLE.matcher(html);
        int start = title.lookingAt() ? title.end() : 0;
        Matcher more = MORE.matcher(html);
        boolean marked = html.contains("<!--") && more.find(start);
        if (!marked && html.startsWith("<p>", start) && html.indexOf("</p>", start) > 0) {
            String paragraph = html.substring(start, html.indexOf("</p>", start) + "</p>".length());
            if (paragraph.indexOf('=') < 0) return paragraph;
            Document parsed = Jsoup.parseBodyFragment(paragraph);
            if (parsed.hasText()) return whole(page, parsed, false);
        }
        return whole(
                page, Jsoup.parseBodyFragment(html.substring(start, marked ? more.start() : html.length())), !marked);
    }

    /** Closes what was left open, and drops what holds only on the page itself: ids, and the marks of footnotes. */
    private static String whole(Page page, Document document, boolean firstParagraph) {
        document.outputSettings().prettyPrint(false);
        document.select(".footnote-ref, .footnotes, p.date").remove();
        document.body().select("[id]").removeAttr("id");
        // A picture that opens a post is its cover, which a list shows by itself.
        Element paragraph = document.select("body > p").stream()
                .filter(Element::hasText)
                .findFirst()
                .orElse(document.selectFirst("body > p"));
        if (paragraph == null) paragraph = document.selectFirst("p:not(.callout-title, .listing-title)");
        String html = !firstParagraph ? document.body().html().strip() : paragraph == null ? "" : paragraph.outerHtml();
        return new HtmlPage(html)
                .rewriteUrls(reference -> reference.url().startsWith(Links.NAMED)
                        ? reference.url()
                        : Urls.fromRoot(page.path(), reference.url()))
                .result();
    }

    /** Each Chinese or Japanese character counts as a word. */
    static long words(String html) {
        return PassageReader.read(html).stream()
                .mapToLong(passage -> WORD.matcher(passage.heading() + " " + passage.text())
                        .results()
                        .count())
                .sum();
    }
}
