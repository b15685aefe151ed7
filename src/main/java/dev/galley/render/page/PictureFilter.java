package dev.galley.render.page;

import dev.galley.image.ImageHeader;
import dev.galley.jinja.python.Refusal;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pictures;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.Catalog;

/** The {@code image} filter, which gives the URL, width and height of a picture at a requested size. */
record PictureFilter(Catalog catalog, Links links, Pictures pictures) {
    /** A width or height of 0 means that the template did not give one. The name is the filter's subject. */
    Table apply(OutputRender render, String name, SourceRef file, int width, int height) {
        if (!file.isContent() || !Pictures.isPicture(file.path()))
            throw new Refusal("'" + file + "' is no JPEG, PNG, WebP, GIF or SVG file of the content folder");
        ImageHeader header = pictures.header(render, file, () -> render.placeOf(name));
        if (!Pictures.canBeSized(file, header)) {
            SitePath output = catalog.outputOf(render.reads, file.path())
                    .orElseThrow(
                            () -> new Refusal("'" + file + "' is left as it is, so it must lie where it is published"));
            links.use(render, output);
            return Table.of("url", output.url(), "width", (long) header.width(), "height", (long) header.height());
        }
        int across = width > 0
                ? width
                : height > 0
                        ? (int) Math.max(1, Math.round((double) height * header.width() / header.height()))
                        : header.width();
        int down = height > 0 ? height : header.heightAt(Math.min(across, header.width()));
        // A picture is never enlarged. If the requested box is too big, it is scaled down and keeps its proportions.
        double shrink = height > 0
                ? Math.min(1, Math.min((double) header.width() / across, (double) header.height() / down))
                : 1;
        Pictures.Size size = new Pictures.Size(
                file,
                (int) Math.max(1, Math.min(header.width(), Math.round(across * shrink))),
                (int) Math.max(1, Math.round(down * shrink)),
                header.extension());
        render.use(size.path());
        return Table.of("url", size.path().url(), "width", (long) size.width(), "height", (long) size.height());
    }
}
