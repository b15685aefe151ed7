package dev.galley.source.disk;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What is known of the files in one folder. Any thread may ask; one thread at a time looks for changes. */
interface Folder {
    Optional<SourceFile> file(SitePath path);

    /** Sorted. Empty for a folder that is browsed. */
    default List<SitePath> listing() {
        return List.of();
    }

    /** Empty for a folder that is listed whole. */
    default Entries entries(SitePath folder) {
        return Entries.NONE;
    }

    default List<Problem> problems() {
        return List.of();
    }

    /** The subfolders whose events matter, if not all do. */
    default Optional<Set<SitePath>> reach() {
        return Optional.empty();
    }

    /**
     * Compares what is known with the disk, and adds what differs to the changes. Nothing is applied yet.
     *
     * @param hinted real paths
     * @param allowed the folders into which a link may lead
     */
    void look(boolean everywhere, Set<Path> hinted, List<Path> allowed, Changes changes);

    static String display(Path given, SitePath path) {
        String folder = given.normalize().toString();
        return path.isRoot() ? given.toString() : folder.isEmpty() ? path.value() : folder + "/" + path;
    }
}
