package dev.galley.source.format;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a parser found one value of a document.
 *
 * @param key where its key is written, if it is a value of a table
 * @param scalar what it says, unless it is a list or a table
 * @param parts what it holds, by key or by index
 */
record Spot(
        int start, int end, @Nullable Spot key, @Nullable Scalar scalar, Map<Object, Spot> parts) {
    /** A map of so few parts is much smaller as a copy, which counts in a file of a million records. */
    private static final int FEW = 8;

    /** @param text a string's value, or any other value as it was typed */
    record Scalar(String text, boolean isString, Quoting quoting) {}

    static Spot ofScalar(int start, int end, String text, boolean isString, Quoting quoting) {
        return new Spot(start, end, null, new Scalar(text, isString, quoting), Map.of());
    }

    static Spot holding(int start, int end, Map<Object, Spot> parts) {
        return new Spot(start, end, null, null, parts.size() <= FEW ? Map.copyOf(parts) : parts);
    }

    Spot withKey(@Nullable Spot name) {
        return new Spot(start, end, name, scalar, parts);
    }

    @Nullable
    Spot part(Object step) {
        return parts.get(step);
    }
}
