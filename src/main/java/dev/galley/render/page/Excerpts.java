package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.HtmlTokenizer;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.search.PassageReader;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The start of each page, as lists show it. It is cached apart from the body, so an edit further down the page does not
 * make any list render again.
 */
public final class Excerpts {
    /** Elements that the parser leaves inside a paragraph as they are written, if each is closed in its turn. */
    private static final Set<String> PHRASES =
            Set.of("a", "b", "code", "del", "em", "i", "span", "strong", "sub", "sup");

    private static final Pattern MORE = Pattern.compile("(?i)<!--\\s*+more\\s*+-->");

    /** Matches one Chinese or Japanese character, or a word such as "don't" that starts with a letter or digit. */
    private static final Pattern WORD = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]|[\\p{L}\\p{N}][^\\s\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]*+");

    private final Rule<SitePath, String> excerpts;
    private final PageBodies bodies;

    public Excerpts(Graph graph, Pages pages, PageBodies bodies) {
        this.bodies = bodies;
        excerpts = graph.rule("excerpt", (reads, path) -> {
            Page page = pages.get(reads, path).orElseThrow();
            return cut(page, bodies.get(reads, page).html(), Trace.OFF);
        });
    }

    /** Returns a page's excerpt as HTML, with its relative URLs made root-relative. */
    public String get(Reads reads, SitePath page) {
        return excerpts.get(reads, page);
    }

    /** An excerpt that goes into what a render makes, so that the render's trace knows it. */
    String get(OutputRender render, Page page) {
        String excerpt = get(render.reads, page.path());
        Trace trace = render.trace;
        return trace.note(
                excerpt,
                Origin.lazy(
                        () -> trace.originOf(cut(page, bodies.get(render, page).html(), trace))));
    }

    private static String cut(Page page, String body, Trace trace) {
        String html = Maths.quotable(page.path(), body, trace);
        int start = afterTitle(html);
        OptionalInt more = moreComment(html, start);
        if (more.isPresent()) return tidied(page.path(), trace.part(html, start, more.getAsInt()), false, trace);
        return firstParagraph(page.path(), trace.part(html, start, html.length()), trace);
    }

    /** Returns the offset after the {@code h1} that starts the body, or 0 if the body does not start with one. */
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

    /**
     * Returns the first paragraph. Most bodies start with a simple one, so only that is parsed, and not even that if it
     * has no attributes.
     */
    static String firstParagraph(SitePath page, String html, Trace trace) {
        Optional<String> simple = simpleOpening(html).map(opening -> trace.part(html, 0, opening.length()));
        if (simple.isPresent() && simple.get().indexOf('=') < 0) return simple.get();
        return tidied(page, simple.orElse(html), true, trace);
    }

    /** Returns the paragraph that starts the HTML, if it has words and only well-nested {@link #PHRASES}. */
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

    /**
     * Closes unclosed elements, makes URLs root-relative, and removes what belongs only on the page itself: ids,
     * footnotes and the date line.
     */
    static String tidied(SitePath page, String written, boolean firstParagraph, Trace trace) {
        return new HtmlPage(trace.through(written, html -> closed(html, firstParagraph)))
                .rewriteUrls(reference -> reference.url().startsWith(Links.NAMED)
                        ? reference.url()
                        : Urls.fromRoot(page, reference.url()))
                .result(trace);
    }

    private static String closed(String written, boolean firstParagraph) {
        Document document = Jsoup.parseBodyFragment(written);
        document.outputSettings().prettyPrint(false);
        document.select(".footnote-ref, .footnotes, p.date").remove();
        document.body().select("[id]").removeAttr("id");
        // Prefer a paragraph with text. A picture that starts a post is its cover, which a list shows separately.
        Element paragraph = document.select("body > p").stream()
                .filter(Excerpts::hasWords)
                .findFirst()
                .orElse(document.selectFirst("body > p"));
        if (paragraph == null) paragraph = document.selectFirst("p:not(.callout-title, .listing-title)");
        if (!firstParagraph) return document.body().html().strip();
        return paragraph == null ? "" : paragraph.outerHtml();
    }

    /** Formulas alone are no words. They may only define macros. */
    private static boolean hasWords(Element paragraph) {
        Element words = paragraph.clone();
        words.select(".math").remove();
        return words.hasText();
    }

    /** Counts the words in some HTML. Each Chinese or Japanese character counts as a word. */
    static long words(String html) {
        return PassageReader.read(html).stream()
                .mapToLong(passage -> WORD.matcher(passage.heading() + " " + passage.text())
                        .results()
                        .count())
                .sum();
    }
}
