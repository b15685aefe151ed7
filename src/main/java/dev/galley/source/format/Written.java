package dev.galley.source.format;

import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Optional;

/** A path in a document, at which something may be written. Making one parses nothing. */
public record Written(KeySpans spans, List<Object> path) {
    public Written(KeySpans spans) {
        this(spans, List.of());
    }

    /** What it holds under a key or an index. */
    public Written at(Object step) {
        return new Written(spans, KeySpans.below(path, step));
    }

    /** An item of the list that is here. A single value counts as a list of one. */
    public Written item(int index) {
        return index == 0 && !at(0).exists() ? this : at(index);
    }

    public boolean exists() {
        return value().isPresent();
    }

    public Optional<Span> value() {
        return spans.value(path);
    }

    public Optional<Text> string() {
        return spans.string(path);
    }

    public Optional<Text> scalar() {
        return spans.scalar(path);
    }

    /** See {@link KeySpans#name}. */
    public Optional<Text> name() {
        return spans.name(path);
    }

    /** An error at the key or the item, or at the nearest one above it. */
    public Problem errorAtKey(String message) {
        return spans.nearest(path).error(message);
    }

    /** An error at the value, or at the nearest key above it if it is not written. */
    public Problem error(String message) {
        return value().orElseGet(() -> spans.nearest(path)).error(message);
    }
}
