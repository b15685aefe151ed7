package dev.galley.move;

import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.problem.Problem;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the symbolic links of a site that a move would break. Their targets are not rewritten. */
final class SymbolicLinks {
    private final Path from;
    private final Path to;

    private SymbolicLinks(Path from, Path to) {
        this.from = from;
        this.to = to;
    }

    /** Takes the paths of a move with their folders resolved, and returns an error for each link that stands in its way. */
    static List<Problem> brokenBy(Path from, Path to, List<Path> folders) {
        SymbolicLinks move = new SymbolicLinks(from, to);
        List<Problem> problems = new ArrayList<>();
        for (Path folder : folders) {
            Path real = FileNames.real(folder);
            for (Path link : linksUnder(real)) {
                String shown = folder.resolve(real.relativize(link)).normalize().toString();
                move.harmTo(link).ifPresent(harm -> problems.add(Problem.error(shown, "this symbolic link " + harm)));
            }
        }
        return problems;
    }

    private static List<Path> linksUnder(Path folder) {
        List<Path> links = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = FileNames.name(entry);
                if (Files.isSymbolicLink(entry)) links.add(entry);
                else if (Files.isDirectory(entry) && !name.equals(".git") && !Ignored.scratch(name))
                    links.addAll(linksUnder(entry));
            }
        } catch (IOException | DirectoryIteratorException unreadable) {
            // What cannot be listed is no part of the site either.
        }
        return links;
    }

    private Optional<String> harmTo(Path link) {
        Path written;
        try {
            written = Files.readSymbolicLink(link);
        } catch (IOException gone) {
            return Optional.empty();
        }
        if (!Files.exists(link)) return Optional.empty();
        Path target = withRealFolder(link.resolveSibling(written));
        if (!withRealFolder(moved(link).resolveSibling(written).normalize()).equals(moved(target)))
            return Optional.of("would no longer lead to what it does now");
        Path real = FileNames.real(link);
        boolean givesSecondName = Files.isDirectory(real) && from.startsWith(real) && !from.equals(real);
        return givesSecondName
                ? Optional.of("gives what is to be moved a second path, whose links could not be kept")
                : Optional.empty();
    }

    private Path moved(Path path) {
        return path.startsWith(from) ? to.resolve(from.relativize(path)) : path;
    }

    /** A path with every link resolved but its last name. */
    static Path withRealFolder(Path path) {
        Path absolute = path.toAbsolutePath();
        Path folder = absolute.getParent();
        Path name = absolute.getFileName();
        if (folder == null
                || name == null
                || name.toString().equals(".")
                || name.toString().equals("..")) return FileNames.real(absolute);
        return FileNames.real(folder).resolve(name);
    }
}
