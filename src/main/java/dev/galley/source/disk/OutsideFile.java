package dev.galley.source.disk;

import java.nio.file.Path;

/**
 * One version of a file or folder that is no source of the site, such as one of Git's.
 *
 * @param real its path, with symbolic links followed
 * @param version a text that changes whenever a file is written
 */
public record OutsideFile(Kind kind, Path real, String version) {
    public enum Kind {
        /** Nothing is there, or only a device such as {@code /dev/null} or a pipe. */
        MISSING,
        FOLDER,
        FILE,
        UNREADABLE
    }
}
