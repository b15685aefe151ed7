package dev.galley.jinja.python;

/**
 * A list of the host's, such as {@code pages}, that is made anew for each render and yet holds the same things for all.
 * What filters make of it is worked out once, on stand-ins for its items.
 */
public interface SharedRows {
    /** Thrown by a stand-in that is asked what only one render can tell. The real items are then used. */
    final class NotShared extends RuntimeException {
        public NotShared() {
            super(null, null, false, false);
        }
    }

    /** The immutable value from which the items are made. Work is shared for as long as this is the same object. */
    Object source();

    /**
     * An item that any thread may read, without any effect. It must not hold on to the {@link #source}. If it is a {@link
     * Members.Described} dict, the real item takes its place in what a template is given.
     */
    Object standIn(int index);

    /** The index of the one item whose keys cannot be read without an effect on this render, or -1. */
    int ownIndex();
}
