package dev.galley.render.producer;

import dev.galley.image.LocationData;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.SourceFile;
import dev.galley.source.disk.Sources;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/**
 * Keeps the place where a photo or a video was taken out of the site, if {@code images} is set and {@code copy} does
 * not name the file. A position that stays is a warning.
 */
public record PhotoLocations(Sources sources, Catalog catalog) {
    /** Returns the output of a file that stays on disk. */
    Output streamed(OutputRender render, SourceRef ref) {
        SourceFile file = sources.file(render.reads, ref);
        LocationData.Removal removal;
        try (SeekableByteChannel channel = file.open()) {
            removal = LocationData.planRemoval(channel);
        } catch (IOException e) {
            throw SiteException.of(sources.display(ref), "cannot be read", e);
        }
        warnOfWhatStays(render, ref, removal.findings());
        return removal.patches().isEmpty() || !wipes(render, ref)
                ? new Output(render.path, file, render.notes())
                : new Output(render.path, file, removal.patches(), render.notes());
    }

    /** Returns the bytes of a small file, as an output may hold them. The file is read once, so a save cannot come between. */
    byte[] inMemory(OutputRender render, SourceRef ref) {
        byte[] original = sources.bytes(render.reads, ref);
        byte[] wiped = original.clone();
        warnOfWhatStays(render, ref, LocationData.removeFrom(wiped));
        return wipes(render, ref) ? wiped : original;
    }

    private boolean wipes(OutputRender render, SourceRef ref) {
        Settings settings = catalog.settings(render.reads);
        return settings.images().isPresent() && !(ref.isContent() && Glob.anyMatches(settings.copy(), ref.path()));
    }

    private void warnOfWhatStays(OutputRender render, SourceRef ref, LocationData.Findings found) {
        String subject = found.video() ? "this video" : "this photo";
        if (found.route())
            warn(
                    render,
                    ref,
                    subject
                            + " has a track in which cameras record their GPS location, and that cannot be removed: export it again without its data tracks");
        if (!found.position() || wipes(render, ref)) return;
        String remedy =
                catalog.settings(render.reads).images().isPresent() ? "take it out of copy" : "set images = true";
        warn(
                render,
                ref,
                subject + " tells where it was taken, by its GPS location, and is published so: " + remedy
                        + " to have that removed");
    }

    private void warn(OutputRender render, SourceRef ref, String message) {
        render.warn(Warning.PHOTO_LOCATION.apply(Problem.error(sources.display(ref), message)));
    }
}
