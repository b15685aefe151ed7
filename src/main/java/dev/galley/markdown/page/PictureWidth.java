package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Image;

/** {@code ![A dot](dot.svg){width=50%}}. HTML's own attribute takes only pixels, so any other measure becomes a style. */
public final class PictureWidth implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("{"), Trigger.ENTITY);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        // The tools that have such lists publish them as they are written.
        if (!context.dialect().has(Trait.TRAILING_ATTRIBUTES))
            passes.each(Stage.STRUCTURE, Image.class, image -> Measures.moveToStyle(AttributeList.of(image)));
    }

    private static final class Measures {
        private static final Pattern MEASURE = Pattern.compile("\\d++(?:\\.\\d++)?(?:%|r?em|ch|v[wh]|[cm]m|in|pt)");

        static void moveToStyle(Map<String, String> attributes) {
            boolean width =
                    MEASURE.matcher(attributes.getOrDefault("width", "")).matches();
            boolean height =
                    MEASURE.matcher(attributes.getOrDefault("height", "")).matches();
            if (!width && !height) return;
            // The other side follows, even once the picture's own size has been added as attributes.
            List<String> style = new ArrayList<>();
            if (width || !attributes.containsKey("width"))
                style.add("width:" + (width ? attributes.remove("width") : "auto"));
            if (height || !attributes.containsKey("height"))
                style.add("height:" + (height ? attributes.remove("height") : "auto"));
            if (attributes.containsKey("style")) style.add(attributes.get("style"));
            attributes.put("style", String.join(";", style));
        }
    }
}
