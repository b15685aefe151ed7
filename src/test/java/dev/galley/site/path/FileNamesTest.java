package dev.galley.site.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.net.URI;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileNamesTest {
    @Test
    void anAsciiNameIsTheSameFileAsItsUri(@TempDir Path folder) {
        Random random = new Random(24);
        for (int i = 0; i < 3_000; i++) {
            String name = "a" + RandomText.of(random, 3, "b", " ", "%", "%41", "#", "+", ".", "/c", "é", "😀") + "z";
            SitePath path = new SitePath(name);
            Path byUri = Path.of(URI.create(folder.toUri() + Urls.encodePath(name)));
            assertThat((Object) FileNames.resolve(folder, path)).isEqualTo(byUri);
            assertThat(FileNames.name(byUri)).isEqualTo(path.name());
        }
    }
}
