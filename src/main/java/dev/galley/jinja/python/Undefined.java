package dev.galley.jinja.python;

import dev.galley.site.problem.NearMiss;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A missing value. It prints as nothing and is false; nearly any other use is an error that says what was missing. */
public final class Undefined {
    private final String reason;
    private final String name;
    private final Supplier<Collection<String>> candidates;

    private Undefined(String reason, String name, Supplier<Collection<String>> candidates) {
        this.reason = reason;
        this.name = name;
        this.candidates = candidates;
    }

    public static Undefined because(String reason) {
        return new Undefined(reason, "", List::of);
    }

    public static Undefined variable(String name, Supplier<Collection<String>> candidates) {
        return new Undefined("'" + name + "' is undefined", name, candidates);
    }

    public static Undefined member(String owner, String name, Supplier<Collection<String>> candidates) {
        return new Undefined(owner + " has no '" + name + "'", name, candidates);
    }

    /** Returns the value, or throws a {@link Refusal} if it is undefined. */
    public static Object refuse(Object value) {
        if (value instanceof Undefined undefined)
            throw new Refusal(undefined.reason + NearMiss.hint(undefined.name, undefined.candidates.get()));
        return value;
    }

    /**
     * Returns a warning if something with nearly this name exists. Printing an undefined value is allowed, but is then
     * probably a typo.
     */
    public Optional<String> likelyTypo() {
        String hint = NearMiss.hint(name, candidates.get());
        return hint.isEmpty() ? Optional.empty() : Optional.of(reason + ", so nothing is printed" + hint);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Undefined;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
