package dev.galley.html;

import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;

/** The links of a source in HTML, CSS or JavaScript, as the parsers that publish it find them. */
public final class HtmlLinks {
    private HtmlLinks() {}

    /** Those of a page, an SVG picture or a piece of either, with its styles and modules. */
    public static List<Link> inHtml(Text html) {
        return links(html, new HtmlPage(html.content()).referencesAndImports());
    }

    public static List<Link> inCss(Text css) {
        return links(css, Reference.inCss(css.content()));
    }

    public static List<Link> inScript(Text script) {
        return links(script, ModuleImports.findWithLateOnes(script.content()));
    }

    /** What stands between the quotes of each string of a script or a JSON file. */
    public static List<Text> stringsIn(Text script) {
        return ModuleImports.strings(script.content()).stream()
                .map(string -> script.part(string.start() + 1, string.end() - 1))
                .toList();
    }

    /** The parser repeats a badly nested element, which is still written once. */
    private static List<Link> links(Text text, List<Reference> references) {
        return references.stream()
                .map(Reference::written)
                .filter(url -> url.offset() >= 0)
                .distinct()
                .map(url -> new Link(Link.Kind.HTML_URL, url.in(text)))
                .toList();
    }

    /** The ids and anchor names that a fragment can point to, each with the place of its first use. */
    public static Map<String, Span> anchors(Text html) {
        Map<String, Span> anchors = new LinkedHashMap<>();
        for (Element element : new HtmlPage(html.content()).document().getAllElements()) {
            for (Attribute attribute : element.attributes()) {
                if (attribute.getKey().equals("id") || (attribute.getKey().equals("name") && element.nameIs("a")))
                    anchors.putIfAbsent(
                            attribute.getValue(),
                            WrittenUrl.of(attribute).in(html).span());
            }
        }
        return anchors;
    }
}
