package dev.galley.render.page;

import dev.galley.jinja.runtime.Template;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The Markdown that Jinja has made of a body.
 *
 * @param text knows where each of its characters was written
 * @param own the body as a template
 * @param parts the templates that it included or imported, at any depth, each with the first tag that did
 */
public record JinjaText(Text text, Template own, Map<Template, Span> parts) {
    public List<SourceRef> included() {
        return parts.keySet().stream().map(part -> part.ref).toList();
    }

    /**
     * The included file from which a link starts, which is the one that has its first character. Any other starts from the page.
     *
     * @param holder the text, or a part of it, that has the link at the offset
     */
    public Optional<SourceRef> startOfLink(Text holder, int offset) {
        return Optional.of(holder.span(offset, offset + 1))
                .filter(span -> span.exact() && span.file().isContent())
                .map(Span::file)
                .filter(file -> parts.keySet().stream().anyMatch(part -> part.ref.equals(file)));
    }

    /** Whether a problem is about text that the author has had Jinja pass on as it is. */
    boolean shields(Problem problem) {
        return own.shields(problem) || parts.keySet().stream().anyMatch(part -> part.shields(problem));
    }
}
