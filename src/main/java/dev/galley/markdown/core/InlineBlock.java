package dev.galley.markdown.core;

import org.commonmark.node.CustomBlock;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;

/** A line of inlines with no element around it. As the first child of a {@link Container}, it is parsed by that. */
public final class InlineBlock extends CustomBlock implements Inlines.Parent {
    private String unparsed;

    public InlineBlock(String markdown) {
        unparsed = markdown;
    }

    void parse(InlineParser parser) {
        parser.parse(SourceLines.of(SourceLine.of(unparsed, null)), this);
        unparsed = "";
    }
}
