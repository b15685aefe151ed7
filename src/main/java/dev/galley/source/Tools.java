package dev.galley.source;

import dev.galley.site.settings.Tool;
import dev.galley.source.project.ToolReader;
import dev.galley.source.project.github.GitHubReader;
import dev.galley.source.project.jekyll.JekyllReader;
import dev.galley.source.project.mdbook.MdBookReader;
import dev.galley.source.project.mkdocs.MkDocsReader;
import dev.galley.source.project.obsidian.ObsidianReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The readers of other tools' projects, and which of them a folder is for. */
public final class Tools {
    /** A tool, and the file that shows a folder to be its project. */
    public record Found(Tool tool, String marker) {}

    private Tools() {}

    static ToolReader reader(Tool tool) {
        return switch (tool) {
            case MKDOCS -> new MkDocsReader();
            case MDBOOK -> new MdBookReader();
            case JEKYLL -> new JekyllReader();
            case OBSIDIAN -> new ObsidianReader();
            case GITHUB -> new GitHubReader();
        };
    }

    /**
     * Returns the first tool whose marker the folder has. {@code github} is not considered, since any folder of
     * Markdown would match it.
     */
    public static Optional<Found> named(Path folder) {
        return Stream.of(Tool.values())
                .filter(tool -> tool != Tool.GITHUB)
                .flatMap(tool -> found(tool, folder).stream())
                .findFirst();
    }

    public static Optional<Found> any(Path folder) {
        return named(folder).or(() -> found(Tool.GITHUB, folder));
    }

    private static Optional<Found> found(Tool tool, Path folder) {
        return reader(tool).markerIn(folder).map(marker -> new Found(tool, marker));
    }
}
