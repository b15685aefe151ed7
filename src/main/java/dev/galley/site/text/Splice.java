package dev.galley.site.text;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A text that is put together from parts of files. It remembers where each part came from, so that a problem in the
 * whole can be reported at the file and line where that part was written.
 */
public final class Splice {

    private final Text own;
    private final StringBuilder out = new StringBuilder();
    private final Pieces pieces = new Pieces();
    private final List<Problem> warnings = new ArrayList<>();
    private final Set<SourceRef> included = new LinkedHashSet<>();

    public Splice(Text own) {
        this.own = own;
    }

    public Splice copy(Text source, int start, int end) {
        return add(source.content().substring(start, end), source.origin().from(start));
    }

    /** Adds generated text. A problem in it is reported at the given offset of the source. */
    public Splice insert(String text, Text source, int offset) {
        return add(text, Origin.madeBy(source.span(offset, offset)));
    }

    private Splice add(String text, Origin origin) {
        if (text.isEmpty()) return this;
        if (out.length() + text.length() > Limits.FILE_BYTES)
            throw new SiteException(own.file(), "with what it includes, this file is " + Limits.FILE_TOO_LARGE);
        pieces.add(text.length(), origin);
        out.append(text);
        return this;
    }

    public void warn(Warning id, Text source, int offset, String message) {
        if (warnings.size() < Limits.DEPTH) warnings.add(id.apply(source.error(offset, message)));
    }

    public void noteIncluded(SourceRef ref, Text text) {
        if (included.add(ref)) warnings.addAll(text.warnings());
    }

    public Set<SourceRef> included() {
        return included;
    }

    public Text text() {
        return own.derived(out.toString(), pieces).withWarnings(warnings);
    }
}
