package dev.galley.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportedFilesTest {
    @Test
    void aFileThatIsNotReadAgainHoldsWhatItIsSaidTo(@TempDir Path root) throws IOException {
        Random random = new Random(24);
        SitePath path = new SitePath("a.html");
        Path file = root.resolve("a.html");
        ExportedFiles exported = new ExportedFiles();
        int skipped = 0;
        for (int i = 0; i < 1_000; i++) {
            switch (random.nextInt(6)) {
                case 0 -> Files.writeString(file, version(random));
                case 1 -> Files.deleteIfExists(file);
                case 2 -> {
                    // The file is written, and is next looked at long afterwards.
                    Files.writeString(file, version(random));
                    Files.setLastModifiedTime(file, FileTime.fromMillis(i * 10_000L));
                }
                default -> {}
            }
            OutputFolder folder = new OutputFolder(root);
            String wanted = version(random);
            boolean holds = Files.exists(file) && Files.readString(file).equals(wanted);
            if (exported.stillHolds(folder, path, wanted)) {
                assertThat(holds).as("step %d", i).isTrue();
                skipped++;
            } else if (holds) {
                exported.noteHolds(folder, path, wanted);
            }
        }
        assertThat(skipped).isGreaterThan(20);
    }

    /** Both versions have the same size. */
    private static String version(Random random) {
        return random.nextBoolean() ? "one" : "two";
    }
}
