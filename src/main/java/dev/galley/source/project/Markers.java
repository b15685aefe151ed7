package dev.galley.source.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells by a folder's files which tool's project it is. */
public final class Markers {
    private static final int DEEPEST = 3;
    private static final int MOST_LOOKED_AT = 10_000;

    /** A tool, and the file that gives it away. */
    public record Found(Tool tool, String marker) {}

    private Markers() {}

    /** The first kind whose marker the folder has, other than {@code github}, which any folder of Markdown could be. */
    public static Optional<Found> named(Path folder) {
        return Stream.of(
                        new Found(Tool.MKDOCS, "mkdocs.yml"), new Found(Tool.MKDOCS, "mkdocs.yaml"),
                        new Found(Tool.MDBOOK, "book.toml"), new Found(Tool.MDBOOK, "SUMMARY.md"),
                        new Found(Tool.JEKYLL, "_posts/"), new Found(Tool.JEKYLL, "_config.yml"),
                        new Found(Tool.OBSIDIAN, ".obsidian/"), new Found(Tool.OBSIDIAN, "publish.css"))
                .filter(found -> Files.exists(folder.resolve(found.marker)))
                .filter(found -> !found.marker.equals("_config.yml") || !onlyNamesATheme(folder.resolve(found.marker)))
                .findFirst();
    }

    public static Optional<Found> any(Path folder) {
        return named(folder).or(() -> markdown(folder).map(name -> new Found(Tool.GITHUB, name)));
    }

    /** GitHub writes such a file into any repository that turns Pages on. */
    private static boolean onlyNamesATheme(Path config) {
        try {
            return Files.isRegularFile(config, NOFOLLOW_LINKS)
                    && Files.readString(config, ISO_8859_1).strip().matches("theme: *jekyll-theme-\\S+");
        } catch (IOException e) {
            return false;
        }
    }

    /** The nearest to the top. The search is bounded, since the folder may be anything. */
    private static Optional<String> markdown(Path folder) {
        List<File> level = List.of(folder.toFile());
        for (int depth = 0; depth < DEEPEST; depth++) {
            level = level.stream()
                    .flatMap(parent -> Stream.of(requireNonNullElse(parent.listFiles(), new File[0]))
                            .sorted())
                    .filter(file ->
                            !Ignored.name(file.getName()) || file.getName().equals(".github"))
                    .limit(MOST_LOOKED_AT)
                    .toList();
            Optional<File> found = level.stream()
                    .filter(file -> new SitePath(file.getName()).isAnyMarkdown())
                    .min(Comparator.comparing(file -> !new SitePath(file.getName()).isReadme()));
            if (found.isPresent()) return found.map(File::getName);
        }
        return Optional.empty();
    }
}
