package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pages that Galley has written to an export, as they are there now. Nothing is read until one is asked for. */
public final class ExportedPages {
    private final OutputFolder folder;
    private @Nullable Manifest manifest;

    public ExportedPages(Path folder) {
        this.folder = new OutputFolder(folder);
    }

    /** Whether the manifest lists a file that is there. Throws a {@link SiteException} if the export cannot be read. */
    public boolean holds(SitePath path) {
        try {
            if (manifest == null) manifest = Manifest.read(folder.root);
            return manifest.lists(path)
                    && folder.exists(path)
                    && Files.isRegularFile(folder.file(path), NOFOLLOW_LINKS);
        } catch (IOException e) {
            throw SiteException.of(folder.root.toString(), "cannot be read", e);
        }
    }

    /** The text of a file that it {@link #holds}. */
    public Optional<String> textAt(SitePath path) {
        if (!holds(path)) return Optional.empty();
        try {
            byte[] bytes = Files.readAllBytes(folder.file(path));
            return Optional.of(new String(bytes, TextDecoder.sniff(path, bytes)));
        } catch (IOException e) {
            throw SiteException.of(folder.root.toString(), "cannot be read", e);
        }
    }
}
