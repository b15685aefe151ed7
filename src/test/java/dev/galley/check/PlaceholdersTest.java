package dev.galley.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaceholdersTest {
    @TempDir
    Path folder;

    @Test
    void theCheckNamesWhatIsStillTheStarters() {
        TestSite site = new TestSite(folder);
        site.galley("init", folder);

        TestSite.Run check = site.check();

        assertThat(check.status()).isZero();
        assertThat(check.err())
                .containsPattern("_galley.toml:2:\\d+: warning: \"Your name\".*placeholder")
                .containsPattern("_galley.toml:6:\\d+: warning: example.org.*placeholder");
        assertThat(site.check("--base-url", "https://example.org/").err())
                .contains("Your name")
                .doesNotContain("example.org");
        assertThat(site.build().err()).isEmpty();

        site.write(
                "_galley.toml",
                "silence = ['placeholder']\n" + TestSite.read(site.content).get("_galley.toml"));
        assertThat(site.check().err()).isEmpty();
    }
}
