package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;
import org.nibor.autolink.LinkExtractor;
import org.nibor.autolink.LinkSpan;
import org.nibor.autolink.LinkType;

/**
 * A URL with no brackets around it. It is read whole as the text is parsed, so that no other syntax acts inside it. One with
 * a scheme is noticed only at its colon, and takes the scheme from the text before it afterwards.
 */
public final class BareUrl implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(
                new Trigger(':', (source, at) -> source.startsWith("//", at + 1) && !isInDestination(source, at)));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("(", () -> BareUrl::skipDestination);
        parser.inline(":", () -> Url::tryParse);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        resolveAll(passes, context);
    }

    static void resolveAll(Passes passes, SyntaxContext context) {
        boolean linking = context.dialect().has(Addition.AUTOLINKS);
        passes.each(Stage.ADDITIONS, Url.class, url -> url.resolve(linking, context.positions()));
    }

    private static boolean isInDestination(String source, int colon) {
        return source.startsWith("](https", colon - "](https".length())
                || source.startsWith("](http", colon - "](http".length());
    }

    /**
     * The URL in {@code [x](http://a.b/c d.html)} is no bare one, but part of a link that CommonMark refuses. It stays text,
     * so that a flavour can make that link or a warning can name it.
     */
    private static @Nullable ParsedInline skipDestination(InlineParserState state) {
        Scanner scanner = state.scanner();
        Position start = scanner.position();
        if (scanner.peekPreviousCodePoint() != ']' || !(scanner.next("(https://") || scanner.next("(http://")))
            return null;
        return ParsedInline.of(
                new Text(scanner.getSource(start, scanner.position()).getContent()), scanner.position());
    }

    static final class Url extends CustomNode implements Verbatim.Rewritten {
        private static final LinkExtractor EXTRACTOR =
                LinkExtractor.builder().linkTypes(Set.of(LinkType.URL)).build();
        private static final Pattern SCHEME = Pattern.compile("(?i)(?<![a-z0-9])(?:https?|ftp)$");
        /** What ends a URL besides a space. Chinese and Japanese punctuation is here because no space follows it. */
        private static final String ENDERS = "\"<>`“”‘’«»、。，；：！？（）「」『』【】《》…—";

        private static final String DEFAULT_SCHEME = "http://";

        private final String typed;

        private Url(String typed) {
            this.typed = typed;
        }

        @Override
        public String typed() {
            return typed;
        }

        static @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            int before = scanner.peekPreviousCodePoint();
            boolean inWord = before < 128 && Character.isLetterOrDigit(before);
            Position start = scanner.position();
            boolean www = scanner.peek() == 'w';
            if (www ? inWord || "./@-".indexOf(before) >= 0 || !scanner.next("www.") : !inWord || !scanner.next("://"))
                return null;

            String rest = withoutEndPunctuation(word(scanner));
            scanner.setPosition(start);
            String typed = (www ? "www." : "://") + rest;
            return !rest.isEmpty() && scanner.next(typed) ? ParsedInline.of(new Url(typed), scanner.position()) : null;
        }

        private static String word(Scanner scanner) {
            StringBuilder word = new StringBuilder();
            int[] open = new int[3];
            for (char c = scanner.peek();
                    c > ' '
                            && !Character.isISOControl(c)
                            && !Character.isSpaceChar(c)
                            && ENDERS.indexOf(c) < 0
                            && c != EastAsianText.FILLER;
                    c = scanner.peek()) {
                if ("([{".indexOf(c) >= 0) open["([{".indexOf(c)]++;
                if ((")]}".indexOf(c) >= 0 && --open[")]}".indexOf(c)] < 0) || scanner.next("[^")) break;
                word.append(c);
                scanner.next();
            }
            return word.toString();
        }

        /** Punctuation at the end belongs to the sentence, and marks of emphasis to the Markdown. */
        private static String withoutEndPunctuation(String word) {
            int end = word.length();
            while (end > 0 && "*_~\\?!.,:;".indexOf(word.charAt(end - 1)) >= 0) end--;
            Iterator<LinkSpan> found = EXTRACTOR
                    .extractLinks(DEFAULT_SCHEME + word.substring(0, end))
                    .iterator();
            return found.hasNext() ? word.substring(0, found.next().getEndIndex() - DEFAULT_SCHEME.length()) : "";
        }

        /** Turns it into a link; or into text, if it is in a link already, has another scheme, or links are not wanted. */
        void resolve(boolean linking, Positions positions) {
            Trace trace = positions.trace();
            String url = positions.readFrom(this, typed);
            if (getPrevious() instanceof Text text && typed.startsWith(":")) {
                String literal = text.getLiteral();
                Matcher scheme = SCHEME.matcher(literal)
                        .region(Math.max(0, literal.length() - "https".length()), literal.length())
                        .useTransparentBounds(true);
                if (scheme.find()) {
                    url = trace.join(List.of(Traced.from(trace, literal, scheme.start()), url));
                    text.setLiteral(trace.part(literal, 0, scheme.start()));
                }
            }
            String shown = trace.respelled(
                    url, url.replaceAll("\\\\(\\p{Punct})", "$1").replace("&amp;", "&"));
            Node made = new Verbatim(shown);
            if (linking && !url.startsWith(":") && !Inlines.isInLink(this) && !isInAnchor()) {
                String destination = shown.startsWith("www.") ? trace.respelled(url, DEFAULT_SCHEME + shown) : shown;
                made = positions.madeOf(
                        new Link(positions.noteDestination(destination, Spelling.AUTOLINK), null),
                        url,
                        0,
                        url.length());
                made.appendChild(new Verbatim(shown));
            }
            Inlines.replace(this, made);
        }

        private boolean isInAnchor() {
            Node next = getNext() instanceof Text ? getNext().getNext() : getNext();
            return next instanceof HtmlInline html && html.getLiteral().equalsIgnoreCase("</a>");
        }
    }
}
