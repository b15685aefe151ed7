package dev.galley.source.project.mdbook;

import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ToolReader;
import java.nio.file.Path;
import java.util.Optional;

public final class MdBookReader implements ToolReader {
    @Override
    public Optional<String> markerIn(Path folder) {
        return ToolReader.firstIn(folder, "book.toml", "SUMMARY.md");
    }

    @Override
    public FolderKind open(KindContext context) {
        return new MdBookProject(context);
    }
}
