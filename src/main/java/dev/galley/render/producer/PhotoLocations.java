package dev.galley.render.producer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.image.LocationData;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pictures;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.Optional;
import java.util.Set;

/** Keeps the place where a photo was taken out of the site, or warns that it is there. */
public record PhotoLocations(Sources sources, Catalog catalog, Pictures pictures) {
    private static final Set<String> PHOTOS =
            Set.of(".jpg", ".jpeg", ".jfif", ".png", ".webp", ".heic", ".heif", ".avif", ".tif", ".tiff", ".dng");
    private static final int PHOTO_HEAD = 1 << 18;

    /**
     * Returns the photo without its GPS location if {@code images} is set and {@code copy} does not name it. Otherwise
     * returns empty, and warns if the photo has a location.
     */
    Optional<Output> wiped(OutputRender render, SourceRef ref) {
        if (!ref.isContent() || !PHOTOS.contains(render.path.extension())) return Optional.empty();
        Settings settings = catalog.settings(render.reads);
        if (settings.images().isPresent() && !Glob.anyMatches(settings.copy(), ref.path()))
            return Optional.of(new Output(
                    render.path, LocationData.removeFrom(pictures.bytes(render.reads, ref)), UTF_8, render.notes()));
        boolean headIsEnough = !render.path.extension().matches("\\.(?:png|webp)");
        if (LocationData.tellsPosition(pictures.read(render.reads, ref, headIsEnough ? PHOTO_HEAD : Limits.FILE_BYTES)))
            render.warn(Warning.PHOTO_LOCATION.apply(Problem.error(
                    render.origin(),
                    "this photo tells where it was taken, by its GPS location, and is published so: "
                            + (settings.images().isPresent() ? "take it out of copy" : "set images = true")
                            + " to have that removed")));
        return Optional.empty();
    }
}
