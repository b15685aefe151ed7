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
    private final List<Link> links = new ArrayList<>();

    public Splice(Text own) {
        this.own = own;
    }

    public Splice copy(Text source, int start, int end) {
        return add(source.content().substring(start, end), source.origin().from(start));
    }

    /** Adds generated text. A problem in it is reported at what made it, such as a directive. */
    public Splice insert(String text, Span maker) {
        return add(text, Origin.madeBy(maker));
    }

    private Splice add(String text, Origin origin) {
        if (text.isEmpty()) return this;
        if (out.length() + text.length() > Limits.FILE_BYTES)
            throw new SiteException(own.file(), "with what it includes, this file is " + Limits.FILE_TOO_LARGE);
        pieces.add(text.length(), origin);
        out.append(text);
        return this;
    }

    public void warn(Warning id, Span directive, String message) {
        if (warnings.size() < Limits.DEPTH) warnings.add(id.apply(directive.error(message)));
    }

    public void noteLink(Link link) {
        links.add(link);
    }

    /**
     * The files that directives name, whether or not they exist. A directive in an included file is among them, and its name
     * is then written in that file, and starts from that file's folder if it has no base.
     */
    public List<Link> links() {
        return links;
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
