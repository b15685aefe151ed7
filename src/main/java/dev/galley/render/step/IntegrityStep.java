package dev.galley.render.step;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Cycle;
import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.core.LinkWords;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Adds {@code integrity} attributes to a page's scripts and stylesheets. With only {@code csp} set, scripts still get
 * them, because a policy can allow a linked script by its hash only if it has that attribute.
 */
public record IntegrityStep(Links links, Outputs outputs) implements PageStep {
    static final int BITS = 384;

    /** The value of an {@code integrity} attribute for a published file. */
    static String hash(Outputs outputs, OutputRender render, SitePath file, Supplier<Optional<Span>> place) {
        render.noteHash();
        try {
            return "sha" + BITS + "-" + outputs.digest(render.reads, file, BITS);
        } catch (Cycle cycle) {
            throw new SiteException(render.error(place.get(), Outputs.ownHash(cycle)));
        }
    }

    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        if (!settings.integrity() && settings.csp().isEmpty()) return;
        for (Reference reference : page.references()) {
            if (!reference.takesIntegrity() || !reference.integrity().isEmpty()) continue;
            String url = reference.url();
            Optional<SitePath> target = links.target(render.reads, render.path, url);
            if (target.isEmpty()) {
                // A file that the site lacks is reported as a broken link.
                if (Urls.isLocal(url) && !links.isOutside(render.reads, render.path, url)) continue;
                String reason = Urls.isLocal(url)
                        ? "something else publishes it: give it an integrity attribute"
                        : "it is on another site: give it an integrity attribute, and crossorigin=\"anonymous\"";
                Optional<Span> place = render.placeOf(page.source(), reference);
                render.warn(render.error(
                        place,
                        "'" + LinkWords.spelling(place, render.path, url) + "' cannot be hashed, since " + reason));
            } else if (settings.integrity() || reference.kind() == Reference.Kind.SCRIPT) {
                page.setAttribute(
                        requireNonNull(reference.element()),
                        "integrity",
                        hash(outputs, render, target.get(), () -> render.placeOf(page.source(), reference)));
            }
        }
    }
}
