package dev.galley.markdown.core;

import org.commonmark.node.CustomNode;

/** Text that typography leaves alone. */
public final class Verbatim extends CustomNode implements Inlines.Literal {
    /** A node that stands for text which the author typed, and can be turned back into it. */
    public interface Rewritten {
        String typed();
    }

    public final String literal;

    public Verbatim(String literal) {
        this.literal = literal;
    }

    @Override
    public String plainText() {
        return literal;
    }
}
