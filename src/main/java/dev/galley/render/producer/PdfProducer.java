package dev.galley.render.producer;

import static dev.galley.site.None.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.pdf.PdfWriter;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Producer;
import dev.galley.site.None;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.Urls;

/** The whole outline as {@code manual.pdf}. */
public record PdfProducer(boolean wanted, WholeOutline whole, Links links, Outputs outputs) implements Producer<None> {
    @Override
    public void list(Reads reads, Claims<None> claims) {
        if (wanted) claims.add(new SitePath("manual.pdf"), Settings.FILE, NONE);
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        byte[] bytes = PdfWriter.write(
                whole.html(render, "pdf.html", true),
                url -> links.serve(render.reads, Urls.decode(Urls.path(url)))
                        .map(path -> outputs.output(render.reads, path).bytes()),
                warning -> render.warn(Problem.error(render.path.value(), warning)));
        return new Output(render.path, bytes, UTF_8, render.notes());
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public void sketch(OutputRender render, None recipe) {
        whole.html(render, "pdf.html", true);
    }
}
