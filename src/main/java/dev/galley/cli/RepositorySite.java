package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.EnumNames;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import dev.galley.source.Tools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the site that a workflow should build, from any folder of its repository. All paths are real ones. */
final class RepositorySite {
    private static final int DEEPEST = 3;
    private static final int MOST_LOOKED_AT = 10_000;

    private RepositorySite() {}

    /** The site or project that is marked as one, at a folder or above it. */
    static Optional<ContentChoice> around(Path start, Path root) {
        for (Path folder = start; folder != null && folder.startsWith(root); folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve("content"))
                    || Tools.named(folder).isPresent()) return foundIn(folder);
            if (hasSettings(folder)) {
                Optional<ContentChoice> asItIs = Optional.of(named(folder));
                return folder.equals(root) ? foundIn(root).or(() -> asItIs) : asItIs;
            }
        }
        return Optional.empty();
    }

    /** Any Markdown would pass for a project, so that is tried last. */
    static Optional<ContentChoice> nearest(Path start, Path root) {
        return around(start, root)
                .or(() -> onlyOneBelow(root))
                .or(() -> foundIn(start))
                .or(() -> foundIn(root));
    }

    /** What the action must be told, since it starts at the root. */
    static Map<String, String> inputs(ContentChoice site, Path root) {
        if (foundIn(root).filter(usual -> usual.folder().equals(site.folder())).isPresent()) return Map.of();
        Map<String, String> inputs = new HashMap<>();
        SitePath content = FileNames.relativize(root, site.folder());
        inputs.put("content", content.isRoot() ? "." : content.value());
        site.from().ifPresent(tool -> inputs.put("from", EnumNames.spelling(tool)));
        return inputs;
    }

    private static Optional<ContentChoice> onlyOneBelow(Path root) {
        List<Path> sites = markedBelow(root);
        return sites.size() == 1 ? around(sites.get(0), root) : Optional.empty();
    }

    /** The folders below one that have Galley's settings, the nearest first. The search is limited, since the folder may be huge. */
    static List<Path> markedBelow(Path root) {
        List<File> level = List.of(root.toFile());
        List<File> sites = new ArrayList<>();
        for (int depth = 0; depth < DEEPEST; depth++) {
            level = level.stream()
                    .flatMap(RepositorySite::subfolders)
                    .limit(MOST_LOOKED_AT)
                    .toList();
            level.stream().filter(folder -> hasSettings(folder.toPath())).forEach(sites::add);
        }
        return sites.stream().map(File::toPath).toList();
    }

    private static Stream<File> subfolders(File folder) {
        return Stream.of(requireNonNullElse(folder.listFiles(File::isDirectory), new File[0]))
                .sorted()
                .filter(child ->
                        !Ignored.name(child.getName()) && !child.getName().equals("node_modules"));
    }

    /** What {@code galley} would open if it were run in a folder. */
    private static Optional<ContentChoice> foundIn(Path folder) {
        try {
            return Optional.of(ContentChoice.of(folder, Optional.empty(), Optional.empty()));
        } catch (WrongCall nothing) {
            return Optional.empty();
        }
    }

    private static ContentChoice named(Path folder) {
        return ContentChoice.of(folder, Optional.of(folder), Optional.empty());
    }

    private static boolean hasSettings(Path folder) {
        return Files.exists(folder.resolve(Settings.FILE.path().value()));
    }
}
