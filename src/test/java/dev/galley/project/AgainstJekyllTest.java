package dev.galley.project;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galley.TestSite;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Galley publishes the files that {@code jekyll build --safe} does, on random trees and patterns. It needs Jekyll on the path. */
@Tag("slow")
class AgainstJekyllTest {
    private static final int SITES = Integer.getInteger("galley.sites", 3);
    private static final List<String> FOLDERS =
            List.of("a", "ab", "notes", "b-secret", "_x", "#d", "~e", "vendor", "bundle", "é");
    private static final List<String> FILES = List.of(
            "a.txt",
            "ab.csv",
            "b.log",
            "secret.txt",
            "_y.txt",
            "#n.txt",
            "~w.doc",
            "Gemfile.old",
            "[a].txt",
            "notes.txt");
    private static final List<String> PARTS = List.of(
            "a", "ab", "notes", "secret", "*", "*", "**/", "/", "/", "?", "[ab]", "[!a]", "[a-c]", "\\[", ".txt", "b",
            "_x", "_y", "{a,b}", "é");

    @TempDir
    Path folder;

    @Test
    void publishesTheSameFiles() throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(path -> Files.isExecutable(Path.of(path, "jekyll"))),
                "jekyll is not on the PATH");
        for (int seed = 0; seed < SITES; seed++) {
            Random random = new Random(seed);
            TestSite site = new TestSite(folder.resolve("site" + seed), "outside.txt", "x");
            String source = random.nextBoolean() ? "" : "src/";
            for (int i = 0; i < 150; i++) site.write(source + path(random), "x");
            String config = "source: '" + (source.isEmpty() ? "." : source) + "'\nexclude: " + patterns(random, 4)
                    + "\ninclude: " + patterns(random, 2);
            site.write("_config.yml", config);

            Path theirs = site.root.resolve("theirs");
            ProcessBuilder jekyll = new ProcessBuilder(
                            "jekyll", "build", "--safe", "--disable-disk-cache", "-d", theirs.toString())
                    .directory(site.content.toFile());
            jekyll.environment().put("HOME", site.root.toString());
            TestSite.Run run = TestSite.finish(jekyll);
            assertThat(run.status()).as(run.err()).isZero();

            Set<String> expected =
                    new TreeSet<>(Files.exists(theirs) ? TestSite.read(theirs).keySet() : Set.of());
            Set<String> ours = new TreeSet<>(TestSite.own(site.built("--from", "jekyll")));
            ours.remove("index.html");
            assertThat(ours).as("seed %d:%n%s", seed, config).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    private static String path(Random random) {
        return random.ints(random.nextInt(3), 0, FOLDERS.size())
                        .mapToObj(i -> FOLDERS.get(i) + "/")
                        .collect(joining())
                + FILES.get(random.nextInt(FILES.size()));
    }

    /** A pattern of stars and slashes alone would match all. */
    private static String patterns(Random random, int most) {
        return Stream.generate(() -> random.ints(1 + random.nextInt(3), 0, PARTS.size())
                        .mapToObj(PARTS::get)
                        .collect(joining()))
                .filter(pattern -> !pattern.matches("[*/?]*|.*//.*"))
                .limit(random.nextInt(most + 1))
                .map(pattern -> "'" + pattern + "'")
                .collect(joining(", ", "[", "]"));
    }
}
