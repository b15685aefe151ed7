package dev.galley.source.format;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A path in a document, at which something may be written. Making one parses nothing. */
public record KeyPath(KeySpans spans, List<Object> path) {
    public KeyPath(KeySpans spans) {
        this(spans, List.of());
    }

    /** What it holds under a key or an index. */
    public KeyPath at(Object step) {
        return new KeyPath(spans, KeySpans.below(path, step));
    }

    /** An item of the list that is here. A single value counts as a list of one. */
    public KeyPath item(int index) {
        return index == 0 && !at(0).exists() ? this : at(index);
    }

    /** The items of the list that is here. A single value counts as a list of one. */
    public List<KeyPath> items() {
        if (scalar().isPresent()) return List.of(this);
        return spans.steps(path).stream()
                .filter(Integer.class::isInstance)
                .map(this::at)
                .toList();
    }

    /** The values of the table that is here. */
    public Map<String, KeyPath> entries() {
        Map<String, KeyPath> entries = new LinkedHashMap<>();
        for (Object step : spans.steps(path)) {
            if (step instanceof String key) entries.put(key, at(key));
        }
        return entries;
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

    /** The value as a link to a file below a folder, less any query or fragment. A URL of another site is none. */
    public Optional<Link> asPath(SitePath base) {
        return scalar().filter(name -> !name.content().isEmpty() && Urls.isLocal(name.content()))
                .map(name -> new Link(
                        Link.Kind.PATH, name.part(0, Urls.path(name.content()).length()), Optional.of(base)));
    }

    /** An error at the key or the item, or at the nearest one above it. */
    public Problem errorAtKey(String message) {
        return spans.nearest(path).error(message);
    }

    /** An error at the key and its value. */
    public SiteException failure(String message) {
        return new SiteException(spans.entry(path).error(message));
    }

    /** An error at the value, or at the nearest key above it if it is not written. */
    public Problem error(String message) {
        return value().orElseGet(() -> spans.nearest(path)).error(message);
    }
}
