package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.HtmlTokenizer;
import dev.galley.render.core.Links;
import dev.galley.render.core.Pages;
import dev.galley.search.PassageReader;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The start of each page, for lists. It is a result of its own, so an edit further down redoes no list. */
public final class Excerpts {
    /** Elements that the parser leaves inside a paragraph as they are written, if each is closed in its turn. */
    private static final Set<String> PHRASES =
            Set.of("a", "b", "code", "del", "em", "i", "span", "strong", "sub", "sup");

    private static final Pattern MORE = Pattern.compile("(?i)<!--\\s*+more\\s*+-->");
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
        int start = afterTitle(html);
        OptionalInt more = moreComment(html, start);
        if (more.isPresent()) return tidied(page.path(), html.substring(start, more.getAsInt()), false);
        return firstParagraph(page.path(), html.substring(start));
    }

    /** Where the body goes on after an opening {@code h1}; 0 if it has none. */
    private static int afterTitle(String html) {
        HtmlTokenizer tokens = new HtmlTokenizer(html);
        if (!skipSpace(tokens) || !tokens.opens("h1")) return 0;
        while (tokens.next()) {
            if (tokens.closes("h1"))
                return html.length()
                        - html.substring(tokens.end()).stripLeading().length();
        }
        return 0;
    }

    /** Moves to the next token that is not white space. */
    private static boolean skipSpace(HtmlTokenizer tokens) {
        while (tokens.next()) {
            if (tokens.kind() != HtmlTokenizer.Kind.TEXT || !tokens.written().isBlank()) return true;
        }
        return false;
    }

    private static OptionalInt moreComment(String html, int from) {
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.kind() == HtmlTokenizer.Kind.COMMENT
                    && tokens.start() >= from
                    && MORE.matcher(tokens.written()).matches()) return OptionalInt.of(tokens.start());
        }
        return OptionalInt.empty();
    }

    /** Most bodies open with a simple paragraph. Then the rest is not parsed, nor the paragraph if it has no attribute. */
    static String firstParagraph(SitePath page, String html) {
        Optional<String> simple = simpleOpening(html);
        if (simple.isPresent() && simple.get().indexOf('=') < 0) return simple.get();
        return tidied(page, simple.orElse(html), true);
    }

    /** The paragraph that opens the HTML, if it has words and only well-nested phrases. */
    private static Optional<String> simpleOpening(String html) {
        if (!html.startsWith("<p>")) return Optional.empty();
        HtmlTokenizer tokens = new HtmlTokenizer(html);
        tokens.next();
        Deque<String> open = new ArrayDeque<>();
        boolean hasWords = false;
        while (tokens.next() && !tokens.closes("p")) {
            if (tokens.kind() == HtmlTokenizer.Kind.START_TAG) {
                if (!PHRASES.contains(tokens.name()) || tokens.isSelfClosing() || open.contains(tokens.name()))
                    return Optional.empty();
                if (tokens.written().indexOf('=') < 0 && tokens.attribute("id").isPresent()) return Optional.empty();
                open.push(tokens.name());
            } else if (tokens.kind() == HtmlTokenizer.Kind.END_TAG) {
                if (!tokens.name().equals(open.poll())) return Optional.empty();
            } else if (tokens.kind() == HtmlTokenizer.Kind.TEXT && open.isEmpty()) {
                hasWords |= tokens.written().chars().anyMatch(Character::isLetterOrDigit);
            }
        }
        return tokens.closes("p") && open.isEmpty() && hasWords
                ? Optional.of(html.substring(0, tokens.end()))
                : Optional.empty();
    }

    /** Closes what was left open, and drops what holds only on the page itself: ids, and the marks of footnotes. */
    static String tidied(SitePath page, String written, boolean firstParagraph) {
        Document document = Jsoup.parseBodyFragment(written);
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
                        : Urls.fromRoot(page, reference.url()))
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
