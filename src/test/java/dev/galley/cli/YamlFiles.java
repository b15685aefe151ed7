package dev.galley.cli;

import dev.galley.site.path.SitePath;
import dev.galley.site.text.Text;
import dev.galley.source.format.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads a workflow or an action. */
final class YamlFiles {
    private YamlFiles() {}

    /** The value under some keys and indexes. */
    static Object at(Path file, Object... path) throws IOException {
        Object value = DataFile.parse(new SitePath("a.yml"), new Text("a.yml", Files.readString(file)))
                .value();
        for (Object step : path)
            value = step instanceof Integer index ? ((List<?>) value).get(index) : ((Map<?, ?>) value).get(step);
        return value;
    }
}
