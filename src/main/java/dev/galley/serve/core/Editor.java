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

    /** Whether the editor has unsaved text. While it has, the tabs show no problems. */
    default boolean isTyping() {
        return false;
    }
}
