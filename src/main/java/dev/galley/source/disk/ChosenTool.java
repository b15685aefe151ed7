package dev.galley.source.disk;

import dev.galley.platform.EnumNames;
import dev.galley.site.path.FileNames;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Text;
import dev.galley.source.format.TextDecoder;
import dev.galley.source.format.TomlDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code from} setting, read ahead of the others, since it decides how the folder itself is read. */
public final class ChosenTool {
    private ChosenTool() {}

    /**
     * Returns the tool that the overrides or the settings name. If the settings cannot be read, it returns
     * {@code earlier}, and the error is reported when they are parsed in full.
     */
    public static Optional<Tool> of(Path content, Map<String, String> overrides, Optional<Tool> earlier) {
        try {
            Object name = overrides.containsKey("from") ? overrides.get("from") : written(content, earlier.isPresent());
            return Stream.of(Tool.values())
                    .filter(tool -> EnumNames.spelling(tool).equals(name))
                    .findFirst();
        } catch (IOException | SiteException e) {
            return earlier;
        }
    }

    private static @Nullable Object written(Path content, boolean hadTool) throws IOException {
        Path file = content.resolve(Settings.FILE.path().value());
        if (!Files.isRegularFile(file)
                || Files.size(file) > Limits.FILE_BYTES
                || !FileNames.real(file).startsWith(FileNames.real(content))) return null;
        Text text = TextDecoder.decode(file.toString(), Settings.FILE.path(), Files.readAllBytes(file));
        // Most sites name no tool. Unless one was named before, it does not matter here whether such settings are
        // broken.
        return hadTool || mayNameTool(text.content())
                ? new TomlDocument(text).table().get("from")
                : null;
    }

    /** A key is written as it is, or in quotes with escapes. */
    static boolean mayNameTool(String settings) {
        return settings.contains("from") || settings.contains("\\");
    }
}
