package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/** {@code ## Heading {#id .class}}, also with a colon after the brace. */
public final class HeadingAttributes implements Syntax {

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
        passes.each(Stage.ADDITIONS, Heading.class, heading -> takeAttributes(heading, context.trace()));
    }

    private static void takeAttributes(Node heading, Trace trace) {
        if (!(heading.getLastChild() instanceof Text last) || !last.getLiteral().endsWith("}")) return;
        String text = last.getLiteral();
        int open = text.lastIndexOf('{');
        if (open < 0 || (open == 0 && last.getPrevious() == null)) return;
        String inside = trace.part(text, text.startsWith(":", open + 1) ? open + 2 : open + 1, text.length() - 1);
        Optional<Map<String, String>> values = inside.strip().matches("#[\\p{L}\\p{N}_.:-]+")
                ? Optional.of(Map.of("id", Traced.from(trace, Traced.strip(trace, inside), 1)))
                : AttributeList.parse(inside, true, trace);
        values.ifPresent(found -> {
            last.setLiteral(Traced.stripTrailing(trace, trace.part(text, 0, open)));
            AttributeList.attach(heading, found);
        });
    }
}
