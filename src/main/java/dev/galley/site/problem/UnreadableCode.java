package dev.galley.site.problem;

/** A stylesheet or script has syntax that is wrong, or that its parser does not know. */
public final class UnreadableCode extends Exception {
    public final int offset;

    public UnreadableCode(int offset, String message) {
        super(message, null, false, false);
        this.offset = offset;
    }
}
