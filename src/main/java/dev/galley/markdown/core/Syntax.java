package dev.galley.markdown.core;

import java.util.List;

/**
 * One piece of Markdown beyond CommonMark: when it is on, and how it is parsed, resolved and written. One object serves
 * every text and thread, so what it must remember of a text is made in {@link #pass} or {@link #render}.
 *
 * <p>Every syntax is made at the start. Patterns that are slow to compile belong in a nested class, which is loaded later.
 */
public interface Syntax {
    boolean isOn(Dialect dialect);

    /**
     * What a text must hold for this syntax to change anything. In a text with none of these, {@link #parse} and
     * {@link #pass} are skipped. With an empty list they never are.
     */
    default List<Trigger> triggers(Dialect dialect) {
        return List.of();
    }

    /** Adds its parsers. They are kept, and used for many texts. */
    default void parse(ParserSetup parser, Dialect dialect) {}

    /** Adds its changes to the tree of one text. */
    default void pass(Passes passes, SyntaxContext context) {}

    /** Says how its nodes are written. It is asked even where it is off, since another syntax may make those nodes. */
    default void render(Renderers renderers, SyntaxContext context) {}
}
