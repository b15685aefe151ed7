package dev.galley.source.project.mkdocs;

import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ToolReader;
import java.nio.file.Path;
import java.util.Optional;

public final class MkDocsReader implements ToolReader {
    @Override
    public Optional<String> markerIn(Path folder) {
        return ToolReader.firstIn(folder, "mkdocs.yml", "mkdocs.yaml");
    }

    @Override
    public FolderKind open(KindContext context) {
        return new MkDocsProject(context);
    }
}
