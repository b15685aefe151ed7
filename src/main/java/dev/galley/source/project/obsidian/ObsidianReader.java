package dev.galley.source.project.obsidian;

import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ToolReader;
import java.nio.file.Path;
import java.util.Optional;

public final class ObsidianReader implements ToolReader {
    @Override
    public Optional<String> markerIn(Path folder) {
        return ToolReader.firstIn(folder, ".obsidian/", "publish.css");
    }

    @Override
    public FolderKind open(KindContext context) {
        return new ObsidianProject(context);
    }
}
