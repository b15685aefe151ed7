package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.regex.Pattern;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.ListItem;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** {@code - [-] dropped}. In a vault, any character between the brackets ticks a task. */
public final class VaultTask implements Syntax {
    private static final Pattern TASK = Pattern.compile("\\[[!-~]] ");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.VAULT);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Paragraph.class, paragraph -> tick(paragraph, context.trace()));
    }

    private static void tick(Paragraph paragraph, Trace trace) {
        if (!(paragraph.getParent() instanceof ListItem)
                || paragraph.getPrevious() != null
                || !(paragraph.getFirstChild() instanceof Text first)
                || !TASK.matcher(first.getLiteral()).lookingAt()) return;
        first.setLiteral(Traced.from(trace, first.getLiteral(), "[-] ".length()));
        paragraph.insertBefore(new TaskListItemMarker(true));
    }
}
