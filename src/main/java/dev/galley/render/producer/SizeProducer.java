package dev.galley.render.producer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.PictureSizes;
import dev.galley.render.core.Pictures;
import dev.galley.render.core.Producer;
import dev.galley.site.path.SitePath;
import java.util.Optional;

/** Publishes a size of a picture on demand. */
public record SizeProducer(Pictures pictures, PictureSizes sizes) implements Producer<Pictures.Size> {
    @Override
    public Optional<Pictures.Size> onDemand(Reads reads, SitePath path) {
        return pictures.sizeAt(reads, path);
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public Output make(OutputRender render, Pictures.Size size) {
        return new Output(render.path, sizes.bytes(render, size), UTF_8, render.notes());
    }
}
