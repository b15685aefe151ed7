package dev.galley.jinja.python;

import dev.galley.site.problem.Limits;

/** A mistake in a template, raised by code that does not know where in the template it is. */
public final class Refusal extends RuntimeException {
    private final boolean fatal;

    public Refusal(String message) {
        this(message, false);
    }

    private Refusal(String message, boolean fatal) {
        super(message, null, false, false);
        this.fatal = fatal;
    }

    /**
     * Makes a refusal for a limit that was exceeded. It ends the render, while after others the render may go on to
     * find more mistakes.
     */
    public static Refusal limit(String message) {
        return new Refusal(message, true);
    }

    public static void checkSize(long characters) {
        if (characters > Limits.PAGE_SIZE) throw limit("this text is " + Limits.PAGE_TOO_LARGE);
    }

    public static void checkCount(long items) {
        if (items > Limits.ITEMS) throw limit("this is " + Limits.TOO_MANY);
    }

    public static void checkDepth(int depth) {
        if (depth > Limits.DEPTH) throw limit("this value is " + Limits.TOO_DEEP);
    }

    public boolean isFatal() {
        return fatal;
    }
}
