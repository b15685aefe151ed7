package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestSite;
import dev.galley.source.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said of the files that a site of Galley's own publishes though Git ignores them. */
class IgnoredSourcesTest {
    private TestRepository repository;
    private TestSite site;

    @BeforeEach
    void init(@TempDir Path folder) throws IOException {
        repository = new TestRepository(folder);
        site = TestSite.ofLine(repository.root, "index.md § x § secret.md § x § made/a.svg § <svg/> § made/b.md § x");
    }

    @Test
    void eachPatternIsNamedOnceForWhatItWouldHide() throws IOException {
        repository.append(".gitignore", "secret.md\nmade/\n*.csv\ndraft.md\n_*\nkept.md");
        site.write("_galley.toml", "copy = ['a.csv']\ndrafts = 'omit'", "a.csv", "x", "_a.md", "x");
        site.write("draft.md", "---\ndraft: true\n---\n", "kept.md", "x");
        repository.git("add", "-f", "content/kept.md");

        assertThat(site.build().err().lines().filter(line -> line.endsWith("[git-ignored]")))
                .map(line -> line.substring(0, line.indexOf(": start")))
                .containsExactly(
                        "content/made/a.svg: warning: this file is published, though ../.gitignore:2 ignores it and 1 more",
                        "content/secret.md: warning: this file is published, though ../.gitignore:1 ignores it");
        assertThat(site.built()).containsKeys("secret.html", "made/b.html");
        assertThat(site.write("_galley.toml", "silence = ['git-ignored']")
                        .build()
                        .err())
                .isEmpty();
    }

    @Test
    void nothingIsSaidOfASiteThatIsItselfIgnored() throws IOException {
        repository.append(".gitignore", "secret.md\ncontent/");
        assertThat(site.build().err()).isEmpty();
    }

    @Test
    void aPreviewTakesUpANewPattern() throws Exception {
        try (Served served = new Served(site)) {
            assertThat(served.get("/made/b.html").statusCode()).isEqualTo(200);
            site.write("made/.gitignore", "b.md");
            served.awaitLog("made/.gitignore:1 ignores it");
            repository.append(".gitignore", "secret.md");
            served.awaitLog("../.gitignore:1 ignores it");
        }
    }

    @Test
    void jgitIsNotLoadedWhereNothingIsIgnored() throws Exception {
        repository.append(".gitignore", "/docs/\n*.log\n.DS_Store\n*.py[cod]");
        repository.git("config", "core.ignorecase", "true");
        repository.git("config", "core.excludesFile", "~/.ignored");
        repository.git("remote", "add", "origin", "https://a.test/a.git");
        repository.git("add", "content");

        TestSite.Run run = TestSite.finish(site.process(List.of("-verbose:class"), "build"));

        assertThat(run.status()).isZero();
        assertThat(run.out().lines())
                .anyMatch(line -> line.contains("IgnorePattern"))
                .noneMatch(line -> line.contains("org.eclipse.jgit."));
    }
}
