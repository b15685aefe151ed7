package dev.galley.graph;

/** The world changed under a reader. It is an {@code Error} so that no library's handler swallows it on the way out. */
public final class Superseded extends Error {
    Superseded() {
        super("a newer revision has begun", null, false, false);
    }
}
