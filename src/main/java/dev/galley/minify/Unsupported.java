package dev.galley.minify;

/** A library could not read a file, or would have changed its meaning. */
public final class Unsupported extends Exception {
    public final int offset;

    Unsupported(int offset, String message) {
        super(message, null, false, false);
        this.offset = offset;
    }
}
