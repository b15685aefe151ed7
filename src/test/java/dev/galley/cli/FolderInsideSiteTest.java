package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that are run below a site's root, or above it. */
class FolderInsideSiteTest {
    @TempDir
    Path folder;

    private static TestSite.Run runIn(TestSite site, Path where, Object... words)
            throws IOException, InterruptedException {
        return TestSite.finish(site.process(List.of(), words).directory(where.toFile()));
    }

    @Test
    void newAndMoveWorkAmongThePosts() throws IOException, InterruptedException {
        TestSite site =
                TestSite.ofLine(folder, "_galley.toml § [[lists]]¶path = '/'¶pages = 'posts/*' § posts/a.md § a");
        site.built();
        Path posts = site.file("posts");
        assertThat(runIn(site, posts, "new", "Rye bread").out().strip()).isEqualTo("rye-bread.md");
        assertThat(posts.resolve("rye-bread.md")).exists();
        assertThat(runIn(site, posts, "move", "a.md", "b.md").out())
                .contains("/posts/a.html will redirect to /posts/b.html");
    }

    @Test
    void aSiteBelowIsNamed() throws IOException, InterruptedException {
        TestSite site = TestSite.ofLine(folder.resolve("notes"), "_galley.toml § pdf = false § about.md § a");
        assertThat(runIn(site, folder, "status").out().replace('\\', '/'))
                .contains("Found notes/content/about.md", "notes/content/_galley.toml, run galley in notes.");
    }
}
