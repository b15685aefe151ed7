package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.TestSite;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitIgnoreTest {
    private static final String[] NAME_PARTS = {"a", "a", "a", "b", "b", "A", "1", "-", " ", "é", "]", "[", "!"};
    private static final String[] GLOB_PARTS = {
        "a",
        "a",
        "a",
        "b",
        "b",
        "A",
        ".txt",
        "*.txt",
        "*",
        "*",
        "*",
        "?",
        "/",
        "/",
        "/**/",
        "**",
        " ",
        "\\ ",
        "\\a",
        "\\!",
        "é",
        "[ab]",
        "[!a]",
        "[^a]",
        "[]a]",
        "[a-c]",
        "[a-]",
        "[\\a]",
        "[[:alpha:]]",
        "[",
        "]"
    };

    @ParameterizedTest
    @CsvSource(delimiterString = "|", textBlock = """
            a/¶!a/b.md     | docs/a/b.md | false
            *.md¶!a/       | docs/a/b.md | true
            a/¶!a/b/       | docs/a/b/c  | false
            /a             | docs/b/a    | false
            *a*a*a*a*a*a*a | docs/aaaaaaa | true
            [[:digit:]]    | docs/1      | false
            """)
    void readsPatternsAsMkDocsDoes(String patterns, String path, boolean covered) {
        assertThat(new GitIgnore(new SitePath("docs"), patterns.replace('¶', '\n')).covers(new SitePath(path)))
                .isEqualTo(covered);
    }

    @Test
    void namesTheLinesThatAreNoPatterns() {
        assertThat(new GitIgnore(SitePath.ROOT, "a\n[z-a]\n# [\nb\\\n!\na[b").refused())
                .containsExactly("[z-a]", "b\\", "!", "a[b");
    }

    /** A longer run takes {@code -Dgalley.projects=200}. Debian's MkDocs is too old for it, so CI does without. */
    @Test
    void leavesOutWhatMkDocsDoesInRandomProjects(@TempDir Path folder) throws IOException, InterruptedException {
        Optional<Path> mkdocs = UserFolders.current().program("mkdocs");
        Assumptions.assumeTrue(
                mkdocs.isPresent()
                        && run(mkdocs.get(), folder, "--version").out().contains("version 1.6"),
                "MkDocs 1.6 is not on the PATH");
        int leftOut = 0;
        for (int seed = 0; seed < Integer.getInteger("galley.projects", 4); seed++) {
            Random random = new Random(new Random(seed).nextLong());
            TestSite site = new TestSite(folder.resolve("p" + seed));
            Set<String> files = new TreeSet<>();
            for (int i = 0; i < 150; i++)
                files.add(RandomText.of(random, 3, "a/", "b/", "ab/", "a.txt.d/") + "ab".charAt(random.nextInt(2))
                        + RandomText.of(random, 2, NAME_PARTS) + ".txt");
            files.forEach(file -> site.write("docs/" + file, ""));
            String excluded = randomPatterns(random);
            String drafts = randomPatterns(random);
            site.write(
                    "mkdocs.yml",
                    "site_name: s\ntheme: {name: null, custom_dir: theme}\nplugins: []\nexclude_docs: |2\n"
                            + excluded.indent(2) + "draft_docs: |2\n" + drafts.indent(2),
                    "theme/main.html",
                    "");
            TestSite.Run build = run(mkdocs.get(), site.content, "build", "-q");
            assertThat(build.status()).as(build.err()).isZero();
            Set<String> built = TestSite.read(site.file("site")).keySet();
            List<GitIgnore> both =
                    List.of(new GitIgnore(SitePath.ROOT, excluded), new GitIgnore(SitePath.ROOT, drafts));
            for (String file : files) {
                assertThat(both.stream().anyMatch(patterns -> patterns.covers(new SitePath(file))))
                        .as("seed %d: '%s' under%n%s%nand%n%s", seed, file, excluded, drafts)
                        .isEqualTo(!built.contains(file));
                if (!built.contains(file)) leftOut++;
            }
        }
        assertThat(leftOut).isPositive();
    }

    private static String randomPatterns(Random random) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < 10; i++) {
            String glob = GLOB_PARTS[random.nextInt(GLOB_PARTS.length)] + RandomText.of(random, 2, GLOB_PARTS);
            String line = RandomText.of(random, 1, "!")
                    + RandomText.of(random, 1, "/", "**/", "a/")
                    + glob
                    + RandomText.of(random, 1, "/", "*");
            if (new GitIgnore(SitePath.ROOT, line).refused().isEmpty())
                lines.append(line).append('\n');
        }
        return lines.toString();
    }

    private static TestSite.Run run(Path mkdocs, Path folder, String... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(mkdocs.toString()), Stream.of(arguments))
                .toList());
        builder.environment().put("HOME", folder.toString());
        return TestSite.finish(builder.directory(folder.toFile()));
    }
}
