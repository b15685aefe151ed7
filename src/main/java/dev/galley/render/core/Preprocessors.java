package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.source.Catalog;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.Preprocessor;
import java.util.List;

/** Takes the body of a page through the preprocessors of its kind of folder, and then through those of every kind. */
public record Preprocessors(Catalog catalog, List<Preprocessor> common) {
    public Body apply(Reads reads, SourceRef source, Body written) {
        Body body = written;
        for (Preprocessor own : catalog.bodies(reads).preprocessors()) body = body.through(own, reads, source);
        for (Preprocessor each : common) body = body.through(each, reads, source);
        return body;
    }

    /** Preprocesses a body for an output, and notes the included files and their warnings on the render. */
    public Body apply(OutputRender render, SourceRef source, Body written) {
        render.note(source, written.text());
        Body body = apply(render.reads, source, written);
        render.note(source, body.text());
        body.included().forEach(render::note);
        return body;
    }
}
