package dev.galley.markdown.core;

import org.commonmark.node.CustomBlock;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.jspecify.annotations.Nullable;

/** A line of inlines with no element around it. As the first child of a {@link Container}, it is parsed by that. */
public final class InlineBlock extends CustomBlock implements Inlines.Parent {
    private @Nullable SourceLine unparsed;

    public InlineBlock(@Nullable SourceLine markdown) {
        unparsed = markdown;
    }

    void parse(InlineParser parser) {
        if (unparsed != null) parser.parse(SourceLines.of(unparsed), this);
        unparsed = null;
    }
}
