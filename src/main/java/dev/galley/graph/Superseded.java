package dev.galley.graph;

/**
 * Thrown to abandon a computation because a new revision has started. It is an {@code Error} so that no library's
 * handler of exceptions swallows it.
 */
public final class Superseded extends Error {
    Superseded() {
        super("a newer revision has begun", null, false, false);
    }
}
