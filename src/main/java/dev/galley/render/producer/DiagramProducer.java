package dev.galley.render.producer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Templates;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.Map;
import java.util.Optional;

/**
 * Produces the page in which Mermaid runs, in a hidden frame, and the site's own copy of that library. Mermaid adds
 * styles as it draws, which a policy based on hashes would block. The frame therefore has its own policy, which
 * restricts everything except styles.
 */
public record DiagramProducer(Sources sources, Catalog catalog, Outputs outputs, TemplateRunner runner)
        implements Producer<Boolean> {
    private static final SitePath COPY = Templates.DIAGRAM_FRAME.parent().child("mermaid.min.js");

    /** The recipe is true for the copy of the library, and false for the frame's page. */
    @Override
    public Optional<Boolean> onDemand(Reads reads, SitePath path) {
        if (path.equals(Templates.DIAGRAM_FRAME)) return Optional.of(false);
        return path.equals(COPY)
                        && catalog.settings(reads).mermaid().integrity().isEmpty()
                ? Optional.of(true)
                : Optional.empty();
    }

    @Override
    public Output make(OutputRender render, Boolean library) {
        Settings.Library mermaid = catalog.settings(render.reads).mermaid();
        SourceRef file = SourceRef.content(mermaid.location());
        if (library) return new Output(render.path, sources.bytes(render.reads, file), UTF_8, render.notes());
        if (mermaid.integrity().isEmpty() && sources.exists(render.reads, file)) {
            render.use(COPY);
            mermaid = new Settings.Library(COPY.name(), "sha384-" + outputs.digest(render.reads, COPY, 384));
        } else if (mermaid.integrity().isEmpty()) {
            render.note(Settings.FILE);
            render.warn(Warning.MISSING_FILE.apply(render.error(
                    catalog.setting(render.reads, "mermaid"),
                    "the content folder has no file '" + file + "', so diagrams show their source")));
        }
        return render.output(runner.provided(
                render,
                render.standIn(""),
                "diagrams/frame.html",
                Map.of("url", mermaid.location(), "integrity", mermaid.integrity())));
    }
}
