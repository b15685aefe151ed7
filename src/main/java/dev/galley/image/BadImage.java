package dev.galley.image;

/** A picture that cannot be used. The message is the rest of a sentence that starts with its name. */
public final class BadImage extends Exception {
    BadImage(String message) {
        super(message, null, false, false);
    }
}
