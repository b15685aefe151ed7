package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The body of a page: a text, from an offset on.
 *
 * @param splices what the preprocessors made of it, in the order in which they ran
 */
public record Body(Text text, int start, List<Splice> splices) {
    public Body(Text text, int start) {
        this(text, start, List.of());
    }

    public String content() {
        return text.content().substring(start);
    }

    /** Returns the body after a preprocessor has run. Its problems are reported where the text was first written. */
    public Body through(Preprocessor preprocessor, Reads reads, SourceRef source) {
        Splice splice = placing(() -> preprocessor.preprocess(reads, source, text, start))
                .orElse(null);
        if (splice == null) return this;
        Text made = splice.text();
        List<Problem> warnings = new ArrayList<>(text.warnings());
        made.warnings().forEach(warning -> warnings.add(place(warning)));
        return new Body(
                new Text(made.file(), made.content(), warnings),
                0,
                Stream.concat(splices.stream(), Stream.of(splice)).toList());
    }

    /** Returns the other files whose text was included in this body. */
    public List<SourceRef> included() {
        return splices.stream().flatMap(splice -> splice.included().stream()).toList();
    }

    /** Moves a problem in {@link #text} to the file and line where that part was first written. */
    public Problem place(Problem problem) {
        Problem placed = problem;
        for (int i = splices.size() - 1; i >= 0; i--) placed = splices.get(i).place(placed);
        return placed;
    }

    /** Runs some work on {@link #text}. If it fails, its problems are moved by {@link #place}. */
    public <T> T placing(Supplier<T> work) {
        try {
            return work.get();
        } catch (SiteException e) {
            throw new SiteException(e.problems().stream().map(this::place).toList());
        }
    }
}
