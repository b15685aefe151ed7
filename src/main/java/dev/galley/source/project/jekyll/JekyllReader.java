package dev.galley.source.project.jekyll;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ToolReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

public final class JekyllReader implements ToolReader {
    @Override
    public Optional<String> markerIn(Path folder) {
        return ToolReader.firstIn(folder, "_posts/")
                .or(() -> ToolReader.firstIn(folder, "_config.yml")
                        .filter(name -> !onlyNamesATheme(folder.resolve(name))))
                .or(() -> ToolReader.firstIn(folder, "_config.yaml", "_config.toml"));
    }

    /** GitHub writes such a file into a repository that turns Pages on, so it is no sign of a Jekyll site. */
    private static boolean onlyNamesATheme(Path config) {
        try {
            return Files.isRegularFile(config, NOFOLLOW_LINKS)
                    && Files.readString(config, ISO_8859_1).strip().matches("theme: *jekyll-theme-\\S+");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public FolderKind open(KindContext context) {
        return new JekyllProject(context);
    }
}
