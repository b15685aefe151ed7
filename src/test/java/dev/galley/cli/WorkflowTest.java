package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkflowTest {
    @TempDir
    Path folder;

    @Test
    void initAddsTheWorkflowToASiteAndOverwritesNothing() {
        TestSite site = new TestSite(folder, "index.md", "# Mine");
        assertThat(site.galley("init", "--github", folder).status()).isZero();
        assertThat(TestSite.read(folder)).containsOnlyKeys("content/index.md", ".github/workflows/pages.yml");
        assertThat(site.galley("init", "--github", folder).err()).contains("there already");

        assertThat(site.galley("init", "--github", folder.resolve("new")).status())
                .isZero();
        assertThat(TestSite.read(folder.resolve("new")))
                .containsKeys("content/index.md", ".github/workflows/pages.yml");
    }
}
