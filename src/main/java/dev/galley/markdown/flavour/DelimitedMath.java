package dev.galley.markdown.flavour;

import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Verbatim;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Maths between marks that leave no doubt. One is made for each paragraph. */
public final class DelimitedMath implements InlineContentParser {
    public static final String BEGIN = "\\begin{";

    private static final Pattern IN_HTML = Pattern.compile(
            "(?is)<(script|style|pre|code|textarea|svg)\\b.*?(?:</\\1|$)|<!--.*?(?:-->|$)|<[a-z/][^<>]*+>"
                    + "|\\$\\$([^$<]++)\\$\\$|\\\\\\[([^<]{1,2000}?)\\\\]|\\\\\\(([^<]{1,500}?)\\\\\\)");

    private final List<String> openers;

    /** Once a search has reached the end, every later one would. */
    private final Set<String> unclosed = new HashSet<>();

    public DelimitedMath(String... openers) {
        this.openers = List.of(openers);
    }

    /** MathJax reads the whole page, and so also what Markdown leaves as HTML. */
    static String inHtml(String html) {
        return IN_HTML.matcher(html)
                .replaceAll(found -> Stream.of(2, 3, 4)
                        .filter(group -> found.group(group) != null)
                        .map(group ->
                                "<span class=\"math " + (group == 4 ? "inline" : "block") + "\">$" + group + "</span>")
                        .findFirst()
                        .orElse("$0"));
    }

    @Override
    public @Nullable ParsedInline tryParse(InlineParserState state) {
        Scanner scanner = state.scanner();
        boolean startsLine = scanner.peekPreviousCodePoint() < ' ';
        Position start = scanner.position();
        String opener = openers.stream().filter(scanner::next).findFirst().orElse(null);
        if (opener == null || unclosed.contains(opener)) return null;
        boolean environment = opener.equals(BEGIN);
        String closer = opener.replace('(', ')').replace('[', ']');
        if (environment) {
            Position name = scanner.position();
            if (!startsLine || scanner.match(c -> c == '*' || Character.isLetter(c)) == 0 || !scanner.next('}'))
                return null;
            closer = "\\end{" + scanner.getSource(name, scanner.position()).getContent();
        } else start = scanner.position();
        Position end = scanner.position();
        for (; !scanner.next(closer); end = scanner.position()) {
            if (!scanner.hasNext()) {
                unclosed.add(opener);
                return null;
            }
            scanner.next();
        }
        String tex =
                scanner.getSource(start, environment ? scanner.position() : end).getContent();
        // MathJax is given the text after Markdown has taken its escapes.
        if (opener.startsWith("\\\\")) tex = tex.replaceAll("\\\\([\\\\_*\\[\\]|<>])", "$1");
        // An environment needs no escapes there, but the end of a row does.
        else if (environment && !openers.contains("\\("))
            tex = tex.replace("\\\\\\\\", "\\\\").replace("\\_", "_");
        // Outside maths, \[ is also how a bracket is kept from making a link.
        if (tex.isBlank() || (opener.equals("\\[") && (!tex.matches("(?s).*[\\\\=^\\n].*") || tex.contains("://"))))
            return null;
        Node math = environment || opener.endsWith("[")
                ? new Tagged("span", Map.of("class", "math block"), new Verbatim(tex.strip()))
                : new InlineMath(tex, "$");
        return ParsedInline.of(math, scanner.position());
    }
}
