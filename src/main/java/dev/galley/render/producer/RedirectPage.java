package dev.galley.render.producer;

import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Span;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The page that sends a reader on to another address. */
public record RedirectPage(Links links, TemplateRunner runner, OutputSteps outputSteps) {
    /** @param written where the redirect was asked for */
    Output leadingTo(OutputRender render, String target, Supplier<Optional<Span>> written) {
        String url = render.trace.note(Urls.wellFormed(target), (start, end) -> written.get());
        String canonical = render.trace.respelled(url, links.absolute(render.reads, url));
        return outputSteps.output(
                render,
                runner.provided(
                        render,
                        render.standIn("Moved"),
                        "redirect.html",
                        Map.of("target", url, "canonical", canonical)));
    }
}
