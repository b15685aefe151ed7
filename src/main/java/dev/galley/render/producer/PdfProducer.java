package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.image.ImageHeader;
import dev.galley.maths.FormulaMarkup;
import dev.galley.pdf.PdfWriter;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.PictureSizes;
import dev.galley.render.core.Pictures;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Route;
import dev.galley.render.core.Routes;
import dev.galley.render.page.Maths;
import dev.galley.site.page.None;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.kind.FolderPlan;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The whole outline as {@code manual.pdf}.
 *
 * @param wanted whether the command line asks for it, whatever the settings say
 */
public record PdfProducer(
        boolean wanted,
        Catalog catalog,
        WholeOutline whole,
        Maths maths,
        Routes routes,
        Links links,
        Outputs outputs,
        Pictures pictures,
        PictureSizes sizes)
        implements Producer<None> {
    private static final Pattern PHOTO = Pattern.compile("\\.(?:jpe?g|png|webp)");

    /** The greatest width of a picture in pixels, which is about 300 to the inch across a page. */
    private static final int WIDEST = 2000;

    @Override
    public void list(Reads reads, Claims<None> claims) {
        if (wanted || catalog.settings(reads).pdf()) claims.add(SitePath.PDF, Settings.FILE, NONE);
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        byte[] bytes = PdfWriter.write(
                maths.typeset(render, whole.html(render, "pdf.html", BodyStep.Medium.PDF), FormulaMarkup.PRINT),
                url -> links.serve(render.reads, Urls.decode(Urls.path(url))).flatMap(path -> drawable(render, path)),
                warning -> render.warn(Problem.error(render.path.value(), warning)));
        return new Output(render.path, bytes, UTF_8, render.notes());
    }

    /**
     * Returns a file's bytes in a form that the PDF library can draw. The library ignores a picture's rotation and
     * colour profile, cannot read WebP and would keep every pixel of a photo, so such pictures are converted first.
     */
    private Optional<byte[]> drawable(OutputRender render, SitePath path) {
        if (routes.find(render.reads, path).map(Route::recipe).orElse(null) instanceof FolderPlan.PlacedFile file
                && file.source().isContent()
                && PHOTO.matcher(path.extension()).matches()) {
            try {
                ImageHeader header = pictures.header(render.reads, file.source());
                int width = Math.min(header.width(), WIDEST);
                boolean asItIs = header.plain()
                        && header.kind() != ImageHeader.Kind.WEBP
                        && (header.kind() == ImageHeader.Kind.PNG || width == header.width());
                if (!asItIs && header.kind() != ImageHeader.Kind.KEPT)
                    return Optional.of(sizes.bytes(
                            render,
                            new Pictures.Size(file.source(), width, header.heightAt(width), header.extension())));
            } catch (SiteException namedAsLeftOut) {
                return Optional.empty();
            }
        }
        return Optional.of(outputs.output(render.reads, path).bytes());
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public void noteUses(OutputRender render, None recipe) {
        whole.html(render, "pdf.html", BodyStep.Medium.PDF);
    }
}
