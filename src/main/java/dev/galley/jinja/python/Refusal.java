package dev.galley.jinja.python;

import dev.galley.site.problem.Limits;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in a template, raised by code that does not know where in the template it is. */
public final class Refusal extends RuntimeException {
    /**
     * A name that nothing has.
     *
     * @param written where it stands, if that is known. If not, it may be among the words of the refused expression
     */
    public record Unknown(String name, Optional<String> meant, Optional<Text> written) {}

    private final boolean fatal;
    private final @Nullable Unknown unknown;

    public Refusal(String message) {
        this(message, false, null);
    }

    /** The message is given the hint at what was meant. */
    public Refusal(String message, Unknown unknown) {
        this(message + unknown.meant.map(NearMiss::hint).orElse(""), false, unknown);
    }

    private Refusal(String message, boolean fatal, @Nullable Unknown unknown) {
        super(message, null, false, false);
        this.fatal = fatal;
        this.unknown = unknown;
    }

    /** Refuses a name. If a candidate is close to it, that is the hint and the fix. */
    public static Refusal misspelled(String message, String name, Collection<String> candidates) {
        return new Refusal(message, new Unknown(name, NearMiss.closest(name, candidates), Optional.empty()));
    }

    public Optional<Unknown> unknown() {
        return Optional.ofNullable(unknown);
    }

    /** Gives a problem the fix that puts what was meant in the place of a text, if it can be written there. */
    public Problem withFixAt(Text written, Problem problem) {
        String meant = unknown == null ? null : unknown.meant.orElse(null);
        if (meant == null) return problem;
        return written.edit(0, written.content().length(), meant)
                .map(edit -> problem.withFix(edit.asFix(meant)))
                .orElse(problem);
    }

    /**
     * Makes a refusal for a limit that was exceeded. It ends the render, while after others the render may go on to
     * find more mistakes.
     */
    public static Refusal limit(String message) {
        return new Refusal(message, true, null);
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
