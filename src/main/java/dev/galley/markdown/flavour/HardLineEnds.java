package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.SoftLineBreak;

/** The end of each line in a paragraph is a break. */
public final class HardLineEnds implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.LINE_BREAKS);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_TEXT, SoftLineBreak.class, end -> Inlines.replace(end, new HardLineBreak()));
    }
}
