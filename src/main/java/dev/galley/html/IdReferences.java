package dev.galley.html;

import static java.util.stream.Collectors.joining;

import dev.galley.css.CssIds;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;

/**
 * Updates what refers to renamed ids: attributes such as {@code for}, values such as {@code url(#a)}, and style rules.
 * Links are left to the caller.
 */
public final class IdReferences {
    private static final Set<String> ID_ATTRIBUTES =
            Set.of("for", "headers", "list", "form", "aria-labelledby", "aria-describedby", "aria-controls");

    private IdReferences() {}

    /** Edits the page, given the new name of each old id. */
    public static HtmlPage rename(HtmlPage page, Map<String, String> names) {
        for (Element element : page.document().getAllElements()) {
            for (Attribute attribute : element.attributes()) {
                String value = attribute.getValue();
                String renamed = ID_ATTRIBUTES.contains(attribute.getKey())
                        ? Stream.of(value.split("\\s+"))
                                .map(id -> names.getOrDefault(id, id))
                                .collect(joining(" "))
                        : value.contains("url(") ? CssIds.renameInUrls(value, names) : value;
                if (!renamed.equals(value)) page.setAttribute(element, attribute.getKey(), renamed);
            }
            page.editStyle(element, (css, start) -> CssIds.rename(css, names));
        }
        return page;
    }
}
