package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;

/** What an export's folder holds of Galley's, before an export changes it. */
public final class PreviousExport {
    private final OutputFolder folder;
    private final Set<SitePath> files;

    PreviousExport(OutputFolder folder, Set<SitePath> files) {
        this.folder = folder;
        this.files = files;
    }

    /** Reads a folder's manifest. A folder that has none, or is not there, holds nothing. */
    public static PreviousExport in(Path root) {
        OutputFolder folder = new OutputFolder(root);
        try {
            return new PreviousExport(folder, Manifest.read(root).filesIn(folder));
        } catch (IOException e) {
            throw SiteException.of(root.toString(), "cannot be read", e);
        }
    }

    /** A text that changes whenever an export is made in a folder, or its manifest is replaced. */
    public static String stampOf(Path root) {
        try {
            return Files.getLastModifiedTime(root) + " "
                    + Files.getLastModifiedTime(root.resolve(Manifest.FILE.value()));
        } catch (IOException noExport) {
            return "";
        }
    }

    public Set<SitePath> files() {
        return Collections.unmodifiableSet(files);
    }

    /** The text of one of the files. It is empty if the file is gone, or too large to be a page. */
    public String text(SitePath path) {
        Path file = folder.file(path);
        try {
            if (!files.contains(path)
                    || !Files.isRegularFile(file, NOFOLLOW_LINKS)
                    || Files.size(file) > Limits.PAGE_SIZE) return "";
            byte[] bytes = Files.readAllBytes(file);
            return new String(bytes, TextDecoder.sniff(path, bytes));
        } catch (IOException gone) {
            return "";
        }
    }

    /** The name under which messages show one of the files. */
    public String display(SitePath path) {
        return folder.file(path).toString();
    }
}
