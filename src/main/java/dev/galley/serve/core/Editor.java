package dev.galley.serve.core;

import java.nio.file.Path;

/** The writer's editor, as the preview knows it. Any thread may call. */
public interface Editor {
    /** Shows a place in a source. The line and column count from 1. */
    void open(Path file, int line, int column);

    /** Whether it shows the site's problems itself, and so wants every page's links checked. */
    default boolean showsProblems() {
        return false;
    }

    /** Whether it has text that is not saved, whose problems the tabs are then spared. */
    default boolean isTyping() {
        return false;
    }
}
