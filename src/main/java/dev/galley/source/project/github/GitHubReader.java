package dev.galley.source.project.github;

import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ToolReader;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

public final class GitHubReader implements ToolReader {
    private static final int DEEPEST = 3;
    private static final int MOST_LOOKED_AT = 10_000;

    /**
     * Any Markdown file counts as a marker, and the one nearest to the top is returned. The search is limited in depth
     * and size, since the folder may be huge.
     */
    @Override
    public Optional<String> markerIn(Path folder) {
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
            if (found.isPresent())
                return found.map(
                        file -> folder.toFile().toURI().relativize(file.toURI()).getPath());
        }
        return Optional.empty();
    }

    @Override
    public FolderKind open(KindContext context) {
        return new GitHubProject(context);
    }
}
