package dev.galley.source.disk;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What is known of the files in one folder. Any thread may ask; one thread at a time looks for changes. */
interface Folder {
    Optional<SourceFile> file(SitePath path);

    /** Returns every file, sorted. A {@link BrowsedFolder} returns none. */
    default List<SitePath> listing() {
        return List.of();
    }

    /** Returns the names in one subfolder. A {@link ScannedFolder} returns none. */
    default Entries entries(SitePath folder) {
        return Entries.NONE;
    }

    default List<Problem> problems() {
        return List.of();
    }

    /** The files that have been listed or asked for. */
    default Collection<SourceFile> knownFiles() {
        return List.of();
    }

    /** Returns the subfolders that need watching, or empty if all of them do. */
    default Optional<Set<SitePath>> reach() {
        return Optional.empty();
    }

    /**
     * Compares what is known with the disk, and adds what differs to the changes. Nothing is applied yet.
     *
     * @param hinted the real paths of files and folders that may have changed
     * @param allowed the folders into which a symbolic link may lead
     */
    void look(boolean everywhere, Set<Path> hinted, List<Path> allowed, Changes changes);

    static String display(Path given, SitePath path) {
        String folder = given.normalize().toString();
        return path.isRoot() ? given.toString() : folder.isEmpty() ? path.value() : folder + "/" + path;
    }
}
