package dev.galley.source.project;

import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** How the projects of one other tool are recognised and opened. */
public interface ToolReader {
    /** Returns the name of the file that marks a folder as this tool's project, or empty if it has none. */
    Optional<String> markerIn(Path folder);

    FolderKind open(KindContext context);

    /** The first of the names that a folder holds. */
    static Optional<String> firstIn(Path folder, String... names) {
        return Stream.of(names)
                .filter(name -> Files.exists(folder.resolve(name)))
                .findFirst();
    }
}
