package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Settings.Addition;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/** A formula in a picture's description becomes plain characters, since an attribute can hold no markup. */
public final class MathInAltText implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.MATHS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("!["));
    }

    /** A formula needs the macros of those above it, so a marker holds its place until the HTML is written. Markdown can hold no NUL. */
    @Override
    public void pass(Passes passes, SyntaxContext context) {
        List<String> formulas = new ArrayList<>();
        passes.each(Stage.AFTER_IDS, Image.class, image -> {
            for (Node node : Inlines.descendants(image)) {
                if (!(node instanceof InlineMath.Formula formula)) continue;
                Inlines.replace(formula, new Text("\0tex" + formulas.size() + "\0"));
                formulas.add(formula.plainText());
            }
        });
        passes.html(html -> formulas.isEmpty()
                ? html
                : Traced.replaceAll(
                        context.trace(),
                        Pattern.compile("\0tex(\\d+)\0"),
                        html,
                        marker -> context.site()
                                .plainFormula(formulas.get(Integer.parseInt(marker.group(1))), html, marker.start())));
    }
}
