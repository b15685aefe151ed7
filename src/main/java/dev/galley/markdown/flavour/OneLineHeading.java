package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;

/** To Python-Markdown, hyphens under several lines of text are a rule, and make no heading of them. */
public final class OneLineHeading implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.ONE_LINE_HEADINGS);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Heading.class, heading -> demoteIfLonger(heading, context.positions()));
    }

    private static void demoteIfLonger(Heading heading, Positions positions) {
        if (heading.getSourceSpans().size() <= 2) return;
        Paragraph text = new Paragraph();
        text.setSourceSpans(heading.getSourceSpans());
        Inlines.moveChildren(heading, text);
        heading.insertBefore(text);
        Node rule = new ThematicBreak();
        Inlines.replace(heading, positions.madeOf(rule, positions.lastLineOf(heading, "-"), 0, 1));
    }
}
