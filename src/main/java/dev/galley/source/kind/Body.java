package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Link;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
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

    /** Returns the body after a preprocessor has run.  */
    public Body through(Preprocessor preprocessor, Reads reads, SourceRef source) {
        Splice splice = preprocessor.preprocess(reads, source, text, start).orElse(null);
        if (splice == null) return this;
        Text made = splice.text();
        List<Problem> warnings = new ArrayList<>(text.warnings());
        warnings.addAll(made.warnings());
        return new Body(
                made.withWarnings(warnings),
                0,
                Stream.concat(splices.stream(), Stream.of(splice)).toList());
    }

    /** Returns the other files whose text was included in this body. */
    public List<SourceRef> included() {
        return splices.stream().flatMap(splice -> splice.included().stream()).toList();
    }

    /** The files that the preprocessors' directives name. See {@link Splice#links}. */
    public List<Link> links() {
        return splices.stream().flatMap(splice -> splice.links().stream()).toList();
    }
}
