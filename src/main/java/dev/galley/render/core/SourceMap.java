package dev.galley.render.core;

import dev.galley.html.Reference;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.Optional;

/** Leads from the text of an output back to where each part was written. One thread at a time may use it. */
public final class SourceMap {
    private final Text output;
    private final Origin origin;
    private final String madeFrom;

    /** @param madeFrom the name under which messages show the output's main source */
    SourceMap(Text output, Origin origin, String madeFrom) {
        this.output = output;
        this.origin = origin;
        this.madeFrom = madeFrom;
    }

    /** Where the characters between two offsets were written, if that is known and is in a file of the author's. */
    public Optional<Span> of(int start, int end) {
        Span within = output.span(start, end);
        return authors(origin.of(within.start(), within.end()));
    }

    public Optional<Span> of(Reference reference) {
        Span url = reference.written().in(output).span();
        return of(url.start(), url.end());
    }

    /** The built-in templates are not the author's to mend. */
    static Optional<Span> authors(Optional<Span> span) {
        return span.filter(found -> found.file().root() != SourceRef.Root.BUILT_IN);
    }

    /** An error where the characters between two offsets were written, or else at their place in the output. */
    public Problem error(int start, int end, String message) {
        return of(start, end).map(span -> span.error(message)).orElseGet(() -> inOutput(start, end, message));
    }

    public Problem inOutput(int start, int end, String message) {
        return output.error(start, end, message).withNote("this place is in the output made from " + madeFrom);
    }
}
