package dev.galley.html;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;

/** Keeps labels, SVG paints and style rules with their elements when ids are renamed. Links are left to the caller. */
public final class IdReferences {
    private static final Set<String> LISTS =
            Set.of("for", "headers", "list", "form", "aria-labelledby", "aria-describedby", "aria-controls");
    private static final Pattern PAINT = Pattern.compile("(?<=url\\(['\"]?#)[^)'\"]+");
    /** A selector is told from a colour by the brace that follows it. */
    private static final Pattern PAINT_OR_SELECTOR =
            Pattern.compile(PAINT.pattern() + "|(?<=#)[\\w\\P{ASCII}-]++(?=[^{};]{0,1000}+\\{)");

    private IdReferences() {}

    /** Edits the page, given the new name of each old id. */
    public static HtmlPage rename(HtmlPage page, Map<String, String> names) {
        for (Element element : page.document().getAllElements()) {
            for (Attribute attribute : element.attributes()) {
                String value = attribute.getValue();
                String renamed = LISTS.contains(attribute.getKey())
                        ? Stream.of(value.split("\\s+"))
                                .map(id -> names.getOrDefault(id, id))
                                .collect(joining(" "))
                        : rename(PAINT, value, names);
                if (!renamed.equals(value)) page.setAttribute(element, attribute.getKey(), renamed);
            }
            if (element.nameIs("style") && element.childNodeSize() == 1) {
                Range range = element.childNode(0).sourceRange();
                String css = page.source().substring(range.startPos(), range.endPos());
                String renamed = rename(PAINT_OR_SELECTOR, css, names);
                if (!renamed.equals(css)) page.replace(range.startPos(), range.endPos(), renamed);
            }
        }
        return page;
    }

    private static String rename(Pattern ids, String text, Map<String, String> names) {
        return ids.matcher(text).replaceAll(id -> Matcher.quoteReplacement(names.getOrDefault(id.group(), id.group())));
    }
}
