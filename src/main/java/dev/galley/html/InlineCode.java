package dev.galley.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Digests;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;

/**
 * A script or style written in the page itself.
 *
 * @param directive the most specific policy directive that governs it, such as {@code script-src-attr}
 */
public record InlineCode(String directive, String code, int offset, Element element) {
    /**
     * Matches a script's {@code type} if a policy governs it: empty, {@code module} or {@code text/javascript}, for
     * example.
     */
    private static final Pattern GOVERNED_TYPE =
            Pattern.compile("(?i)|module|importmap|speculationrules|(text|application)/(x-)?(java|ecma)script");

    public static List<InlineCode> in(HtmlPage page) {
        List<InlineCode> found = new ArrayList<>();
        for (Element element : page.document().getAllElements()) {
            boolean script = element.nameIs("script")
                    && !element.hasAttr("src")
                    && GOVERNED_TYPE.matcher(element.attr("type").strip()).matches();
            if (script || element.nameIs("style")) {
                // Jsoup stores the contents as data in HTML, but as text inside SVG.
                add(
                        found,
                        script ? "script-src-elem" : "style-src-elem",
                        element.data() + element.wholeOwnText(),
                        element.sourceRange().endPos(),
                        element);
            }
            page.framed(element)
                    .ifPresent(inner -> in(inner)
                            .forEach(code -> found.add(new InlineCode(
                                    code.directive,
                                    code.code,
                                    element.sourceRange().startPos(),
                                    code.element))));
            for (Attribute attribute : element.attributes()) {
                String name = attribute.getKey();
                boolean handler = name.startsWith("on") && name.length() > 2;
                if (handler || name.equals("style")) {
                    add(
                            found,
                            handler ? "script-src-attr" : "style-src-attr",
                            attribute.getValue(),
                            attribute.sourceRange().valueRange().startPos(),
                            element);
                }
            }
        }
        return found;
    }

    private static void add(List<InlineCode> found, String directive, String code, int offset, Element element) {
        if (!code.isEmpty() || !directive.startsWith("script"))
            found.add(new InlineCode(directive, code.replace("\r\n", "\n").replace('\r', '\n'), offset, element));
    }

    public boolean isAttribute() {
        return directive.endsWith("-attr");
    }

    public boolean isScript() {
        return directive.startsWith("script");
    }

    /** Returns the code's hash as a policy writes it, such as {@code 'sha384-…'}. */
    public String hash(int bits) {
        return "'sha" + bits + "-" + Digests.base64(bits, code.getBytes(UTF_8)) + "'";
    }
}
