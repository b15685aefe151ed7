package dev.galley.jinja.python;

import dev.galley.site.text.Text;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A missing value. It prints as nothing and is false; nearly any other use is an error that says what was missing. */
public final class Undefined {
    private final Supplier<String> reason;
    private final String name;
    private final Function<String, Optional<String>> meant;

    /** Finds where the name is written. It is set by the first expression that gives this value. */
    private @Nullable Function<String, Optional<Text>> place;

    /** Most undefined values are only tested, so all that a message needs is worked out when one is wanted. */
    private Undefined(Supplier<String> reason, String name, Function<String, Optional<String>> meant) {
        this.reason = reason;
        this.name = name;
        this.meant = meant;
    }

    public static Undefined because(String reason) {
        return new Undefined(() -> reason, "", name -> Optional.empty());
    }

    /** A variable that is not set. The function finds the name that was probably meant. */
    public static Undefined variable(String name, Function<String, Optional<String>> meant) {
        return new Undefined(() -> "'" + name + "' is undefined", name, meant);
    }

    public static Undefined member(Supplier<String> owner, String name, Function<String, Optional<String>> meant) {
        return new Undefined(() -> owner.get() + " has no '" + name + "'", name, meant);
    }

    /** The same, for another render to use. */
    public Undefined withoutPlace() {
        return new Undefined(reason, name, meant);
    }

    public String reason() {
        return reason.get();
    }

    public boolean needsPlace() {
        return place == null && !name.isEmpty();
    }

    public void setPlace(Function<String, Optional<Text>> place) {
        this.place = place;
    }

    /** Returns the value, or throws a {@link Refusal} if it is undefined. */
    public static Object refuse(Object value) {
        if (value instanceof Undefined undefined) throw undefined.refusal("", undefined.meant.apply(undefined.name));
        return value;
    }

    /**
     * Returns a warning if something with nearly this name exists. Printing an undefined value is allowed, but is then
     * probably a typo.
     */
    public Optional<Refusal> likelyTypo() {
        Optional<String> near = meant.apply(name);
        return near.isEmpty() ? Optional.empty() : Optional.of(refusal(", so nothing is printed", near));
    }

    private Refusal refusal(String consequence, Optional<String> near) {
        return new Refusal(
                reason.get() + consequence,
                new Refusal.Unknown(name, near, place == null ? Optional.empty() : place.apply(name)));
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
