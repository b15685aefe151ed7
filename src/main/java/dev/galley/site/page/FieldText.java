package dev.galley.site.page;

import static dev.galley.site.page.None.NONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value of front matter, data or settings as words for a reader. A table has none, and neither has an absent value. */
public final class FieldText {
    private FieldText() {}

    /** A text, a number, a date, or true or false. */
    public static Optional<String> ofSingle(@Nullable Object value) {
        return switch (value) {
            case null -> Optional.empty();
            case None _, Map<?, ?> _, List<?> _ -> Optional.empty();
            case Double real
            when Double.isFinite(real) -> Optional.of(BigDecimal.valueOf(real).toPlainString());
            default -> Optional.of(value.toString());
        };
    }

    /** A single value, or a list of them with commas between. */
    public static Optional<String> of(@Nullable Object value) {
        return joined(value, ", ");
    }

    public static Optional<String> joined(@Nullable Object value, String between) {
        if (!(value instanceof List<?> items)) return ofSingle(value);
        List<String> texts = new ArrayList<>();
        for (Object item : items) {
            if (item == NONE) continue;
            Optional<String> text = ofSingle(item);
            if (text.isEmpty()) return text;
            texts.add(text.get());
        }
        return Optional.of(String.join(between, texts));
    }

    /** What an author or a term is called: a single value, or the {@code name} of a table. */
    public static Optional<String> name(@Nullable Object value) {
        return ofSingle(value instanceof Map<?, ?> table ? table.get("name") : value)
                .map(String::strip)
                .filter(name -> !name.isEmpty());
    }

    /** The items of a list. A single value counts as a list of one, and an absent one as an empty list. */
    public static List<?> items(@Nullable Object value) {
        return value instanceof List<?> list ? list : value == null || value == NONE ? List.of() : List.of(value);
    }

    /** Names a value in a message, as in {@code 'maybe'} or {@code a table}. */
    public static String quoted(@Nullable Object value) {
        return ofSingle(value)
                .map(text -> "'" + text + "'")
                .orElse(value instanceof Map ? "a table" : value instanceof List ? "a list" : "an empty value");
    }
}
