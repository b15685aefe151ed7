package dev.galley.site.text;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A decoded file, with line feeds for line ends, or a text that was made from files. Either knows where each of its
 * characters was written, so a problem in it is reported there. Any thread may use a file's text.
 */
public final class Text {
    private final String file;
    private final SourceRef source;
    private final String content;
    private final List<Problem> warnings;
    private final @Nullable Origin made;
    private volatile int @Nullable [] lineStarts;

    public Text(String file, String content) {
        this(file, content, List.of());
    }

    /** @param warnings what decoding had to guess */
    public Text(String file, String content, List<Problem> warnings) {
        this(file, SourceRef.SITE, content, warnings, null);
    }

    private Text(String file, SourceRef source, String content, List<Problem> warnings, @Nullable Origin made) {
        this.file = file;
        this.source = source;
        this.content = content;
        this.warnings = warnings;
        this.made = made;
    }

    /** The file's path as messages show it. */
    public String file() {
        return file;
    }

    /** The site's name for the file, or {@link SourceRef#SITE} if it is not one of the site's. */
    public SourceRef source() {
        return source;
    }

    public String content() {
        return content;
    }

    public List<Problem> warnings() {
        return warnings;
    }

    public Text withSource(SourceRef ref) {
        return new Text(file, ref, content, warnings, made);
    }

    public Text withWarnings(List<Problem> all) {
        return new Text(file, source, content, List.copyOf(all), made);
    }

    /** A text that was made from this one. What its origin cannot place is put at the start of this one. */
    public Text derived(String text, Origin origin) {
        Origin placed = new Pieces().add(text.length() + 1, origin, span(0, 0));
        return new Text(file, source, text, List.of(), placed);
    }

    /** The characters between two offsets, as a text that still knows where they were written. */
    public Text part(int start, int end) {
        return new Text(file, source, content.substring(start, end), List.of(), origin().from(start));
    }

    /** The value that a parser has read between two offsets, such as those inside the quotes of a string. */
    public Text unescaped(int start, int end, String value, Escaping escaping) {
        return new Text(file, source, value, List.of(), new Unescaped(this, start, end, value, escaping));
    }

    public Origin origin() {
        return made != null ? made : new OwnOrigin(this);
    }

    private record OwnOrigin(Text text) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return Optional.of(text.span(start, end));
        }

        @Override
        public Optional<Edit> edit(int start, int end, String replacement) {
            return Optional.of(new Edit(text.span(start, end), replacement));
        }
    }

    /** Where the characters between two offsets were written. An offset outside the text counts as its nearest end. */
    public Span span(int start, int end) {
        int from = Math.max(0, Math.min(start, content.length()));
        int to = Math.max(from, Math.min(end, content.length()));
        return made == null ? new Span(this, from, to, true) : made.of(from, to).orElseThrow();
    }

    /** Where all of it was written. */
    public Span span() {
        return span(0, content.length());
    }

    /** See {@link Origin#edit}. */
    public Optional<Edit> edit(int start, int end, String replacement) {
        return origin().edit(start, end, replacement);
    }

    /** An error of which only the start is known. */
    public Problem error(int offset, String message) {
        return span(offset, offset).error(message);
    }

    public Problem error(int start, int end, String message) {
        return span(start, end).error(message);
    }

    /** An error about the name between two offsets. If a candidate is close to it, that is the hint and the fix. */
    public Problem misspelled(int start, int end, String message, Collection<String> candidates) {
        return NearMiss.closest(content.substring(start, end), candidates)
                .map(meant -> correction(start, end, message + NearMiss.hint(meant), meant))
                .orElseGet(() -> error(start, end, message));
    }

    /** An error whose fix is to put another text between two offsets. */
    public Problem correction(int start, int end, String message, String meant) {
        Problem problem = error(start, end, message);
        return edit(start, end, meant)
                .map(edit -> problem.withFix(edit.asFix(meant)))
                .orElse(problem);
    }

    public SiteException failure(int offset, String message) {
        return failure(error(offset, message));
    }

    public SiteException failure(int start, int end, String message) {
        return failure(error(start, end, message));
    }

    /** The exception carries the warnings of decoding too, since a wrongly guessed encoding may be the real cause. */
    public SiteException failure(Problem error) {
        return new SiteException(
                Stream.concat(Stream.of(error), warnings.stream()).toList());
    }

    /** The line of this text that holds an offset. Lines count from 0. */
    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts(), offset);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The offset at which a line starts, or the end of the text if it has no such line. */
    public int lineStart(int line) {
        int[] starts = lineStarts();
        return line < starts.length ? starts[Math.max(0, line)] : content.length();
    }

    /** The offset of a line's line feed, or the end of the text. */
    public int lineEnd(int line) {
        int[] starts = lineStarts();
        return line < starts.length - 1 ? starts[line + 1] - 1 : content.length();
    }

    /** Returns the offset of a line and column, which both count from 1. Line 1 starts at {@code from}. */
    public int offset(int from, int line, int column) {
        int start = line <= 1 ? from : lineStart((int) Math.min(Integer.MAX_VALUE, lineOf(from) + (line - 1L)));
        return (int) Math.min(content.length(), (long) start + Math.max(0, column - 1));
    }

    private int[] lineStarts() {
        int[] starts = lineStarts;
        if (starts != null) return starts;
        IntStream.Builder found = IntStream.builder().add(0);
        for (int at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) found.add(at + 1);
        starts = found.build().toArray();
        lineStarts = starts;
        return starts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Text text
                && file.equals(text.file)
                && source.equals(text.source)
                && content.equals(text.content)
                && warnings.equals(text.warnings)
                && Objects.equals(made, text.made);
    }

    @Override
    public int hashCode() {
        return file.hashCode();
    }

    @Override
    public String toString() {
        return file + ": " + content;
    }
}
