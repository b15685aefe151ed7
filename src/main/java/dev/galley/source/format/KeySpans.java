package dev.galley.source.format;

import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the keys and values of a YAML, TOML, JSON or CSV document are written. A path is a list of String keys and Integer
 * indexes, and a cell of a CSV file has the path of its record's index and its column's name.
 *
 * <p>The document is parsed when it is first asked about, and one that is broken has no spans. Any thread may ask.
 */
public final class KeySpans {

    enum Format {
        NONE,
        YAML,
        TOML,
        JSON,
        CSV,
        FRONT_MATTER;

        static Format of(SitePath file) {
            return switch (file.extension()) {
                case ".yml", ".yaml" -> YAML;
                case ".toml" -> TOML;
                case ".json" -> JSON;
                case ".csv", ".tsv" -> CSV;
                default -> NONE;
            };
        }
    }

    private final Text text;
    private final Format format;
    private boolean parsed;
    private @Nullable Spot root;

    KeySpans(Text text, Format format) {
        this.text = text;
        this.format = format;
    }

    /** The spans of a data file or a configuration, which is read as its extension says. */
    public static KeySpans of(Text file) {
        return new KeySpans(file, Format.of(new SitePath(file.file())));
    }

    /** The spans of a page's YAML or TOML front matter. */
    public static KeySpans ofFrontMatter(Text page) {
        return new KeySpans(page, Format.FRONT_MATTER);
    }

    /** For front matter that has been parsed already. */
    static KeySpans ofFrontMatter(Text page, Spot root) {
        KeySpans spans = ofFrontMatter(page);
        spans.root = root;
        spans.parsed = true;
        return spans;
    }

    /** Whether a file has the extension of a format that {@link #of} reads. */
    public static boolean isData(SitePath file) {
        return Format.of(file) != Format.NONE;
    }

    /** How many characters the file has. */
    public int length() {
        return text.content().length();
    }

    /** A path with one more step. */
    public static List<Object> below(List<Object> path, Object step) {
        List<Object> longer = new ArrayList<>(path);
        longer.add(step);
        return List.copyOf(longer);
    }

    /** The last key of a path, with any quotes. An item of a list has none. */
    public Optional<Span> key(List<Object> path) {
        return find(path).map(Spot::key).map(this::span);
    }

    /** The value, with any quotes or brackets. */
    public Optional<Span> value(List<Object> path) {
        return find(path).map(this::span);
    }

    /** The key or the item, or else the nearest one above it that is written, or else the start of the file. */
    public Span nearest(List<Object> path) {
        Span nearest = text.span(0, 0).inexact();
        Spot spot = root();
        for (Object step : path) {
            spot = spot == null ? null : spot.part(step);
            if (spot == null) return nearest.inexact();
            nearest = span(requireNonNullElse(spot.key(), spot));
        }
        return nearest;
    }

    /** The keys of a table or the indexes of a list, in the order in which they are written. A scalar has none. */
    public List<Object> steps(List<Object> path) {
        Map<Object, Spot> parts = find(path).map(Spot::parts).orElse(Map.of());
        if (parts.get(0) != null)
            return IntStream.range(0, parts.size())
                    .<Object>mapToObj(Integer::valueOf)
                    .toList();
        return parts.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        part -> requireNonNullElse(part.getValue().key(), part.getValue())
                                .start()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** As {@link #nearest}, but a key is taken together with its value. */
    public Span entry(List<Object> path) {
        Spot spot = find(path).orElse(null);
        if (spot == null || spot.key() == null || spot.key().start() > spot.end()) return nearest(path);
        return text.span(Math.min(spot.key().start(), spot.start()), spot.end());
    }

    /**
     * A value that is a string. An edit to it is written as the format needs: if the new string cannot stand in the old
     * quotes, or without any, the edit replaces all of it.
     */
    public Optional<Text> string(List<Object> path) {
        return find(path)
                .filter(spot -> spot.scalar() != null && spot.scalar().isString())
                .flatMap(this::text);
    }

    /** As {@link #string}, and also a number, a date or the like as it was typed. */
    public Optional<Text> scalar(List<Object> path) {
        return find(path).flatMap(this::text);
    }

    /** The last key of a path, as a text that can be edited as a {@link #string} can. */
    public Optional<Text> name(List<Object> path) {
        return find(path).map(Spot::key).flatMap(this::text);
    }

    /** An error at the last key of a path, whose fix is to write another key there. */
    public Problem wrongKey(List<Object> path, String message, String meant) {
        Problem problem = nearest(path).error(message);
        return name(path)
                .flatMap(name -> name.edit(0, name.content().length(), meant))
                .map(edit -> problem.withFix(edit.asFix(meant)))
                .orElse(problem);
    }

    private Optional<Text> text(Spot spot) {
        Spot.Scalar scalar = spot.scalar();
        return scalar == null
                ? Optional.empty()
                : Optional.of(scalar.quoting().read(text, spot.start(), spot.end(), scalar.text()));
    }

    private Span span(Spot spot) {
        return text.span(spot.start(), spot.end());
    }

    private Optional<Spot> find(List<Object> path) {
        Spot spot = root();
        for (Object step : path) spot = spot == null ? null : spot.part(step);
        return Optional.ofNullable(spot);
    }

    private synchronized @Nullable Spot root() {
        if (!parsed) root = parse();
        parsed = true;
        return root;
    }

    private @Nullable Spot parse() {
        int end = text.content().length();
        try {
            return switch (format) {
                case NONE -> null;
                case YAML ->
                    YamlDocument.withSpots(text, 0, end, true, Set.of()).spots();
                case TOML -> text.content().isBlank() ? null : new TomlDocument(text).spots();
                case JSON -> JsonDocument.spots(text);
                case CSV -> CsvSheet.spots(text);
                case FRONT_MATTER -> FrontMatter.spots(text);
            };
        } catch (SiteException reportedWhereItsValuesAreRead) {
            return null;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeySpans spans && format == spans.format && text.equals(spans.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
