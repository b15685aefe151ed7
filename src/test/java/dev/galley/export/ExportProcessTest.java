package dev.galley.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.site.problem.Limits;
import dev.galley.soak.KilledExports;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process can show: being killed, running out of room, meeting another build, and a small heap. */
@Tag("slow")
class ExportProcessTest {
    private static final int PAGES = 600;

    @TempDir
    Path folder;

    private static TestSite version(TestSite site, String word) {
        return site.write("_d.toml", "WORD = '" + word + "'");
    }

    private TestSite manyPages(Path root) {
        TestSite site = new TestSite(root);
        for (int i = 0; i < PAGES; i++) site.write("d" + i % 30 + "/p" + i + ".txt", "{{ WORD * 2000 }}");
        return site;
    }

    @ParameterizedTest
    @ValueSource(strings = {"while staging", "while moving"})
    void aKilledBuildLeavesWholeFilesAndTheNextMendsAll(String moment) throws Exception {
        TestSite site = version(manyPages(folder), "old");
        site.write("gone.txt", "gone").built();
        Files.delete(site.file("gone.txt"));
        Process build = version(site, "new")
                .write("added/a.txt", "added")
                .process(List.of(), "build")
                .start();
        BooleanSupplier reached = moment.equals("while staging")
                ? () -> Files.exists(site.docs.resolve(".galley-staging/d5"))
                : () -> !Files.exists(site.docs.resolve("gone.txt"));
        while (build.isAlive() && !reached.getAsBoolean()) Thread.onSpinWait();
        build.destroyForcibly().waitFor();

        TestSite.read(site.docs).forEach((path, text) -> {
            if (path.startsWith("d")) assertThat(text).isIn("old".repeat(2000), "new".repeat(2000));
        });
        Files.delete(site.file("added/a.txt"));
        assertThat(site.built())
                .hasSize(PAGES)
                .allSatisfy((path, text) -> assertThat(text).startsWith("new"));
        assertThat(site.docs.toFile().list((parent, name) -> !name.startsWith("d")))
                .containsExactlyInAnyOrder(".galley-manifest", ".nojekyll", ".gitattributes");
    }

    /** A limit on the size of files makes a write fail part-way, as a full disk does. */
    @Test
    void aWriteThatFailsChangesNothing() throws Exception {
        TestBrowser.require("sh");
        TestSite site = new TestSite(folder, "a.txt", "old", "big.bin", "old");
        site.built();
        Map<String, String> before = TestSite.read(site.docs);
        ProcessBuilder build =
                site.write("a.txt", "new", "big.bin", "x".repeat(3_000_000)).process(List.of(), "build");
        build.command().addAll(0, List.of("sh", "-c", "ulimit -f 1000; exec \"$@\"", "sh"));
        TestSite.Run run = TestSite.finish(build);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains("docs: error: the export failed: File too large")
                .doesNotContain("\tat ");
        assertThat(TestSite.read(site.docs)).isEqualTo(before);
    }

    @Test
    void twoBuildsIntoOneFolderDoNotInterleave() throws Exception {
        Path docs = folder.resolve("shared");
        List<Process> builds = new ArrayList<>();
        List<TestSite> sites = Stream.of("one", "two", "six")
                .map(word -> version(manyPages(folder.resolve(word)), word).write(word + ".txt", "{{ WORD * 2000 }}"))
                .toList();
        for (TestSite site : sites)
            builds.add(site.process(List.of(), "build", "content", docs).start());
        for (Process build : builds)
            assertThat(build.waitFor())
                    .as(new String(build.getInputStream().readAllBytes(), UTF_8))
                    .isZero();
        Map<String, String> files = TestSite.read(docs);
        assertThat(files).hasSize(PAGES + 4);
        files.keySet().removeIf(path -> path.startsWith("."));
        assertThat(Set.copyOf(files.values())).hasSize(1);
    }

    @Test
    void eachLimitIsRefusedByNameInASmallHeap() throws Exception {
        TestSite site = new TestSite(
                folder,
                "huge.md",
                "a".repeat(Limits.FILE_BYTES + 1),
                "long.txt",
                "{% for i in range(1000000) %}{{ 'é€' * 500 }}{% endfor %}",
                "doubling.txt",
                "{% set n = namespace(s='ab') %}{% for i in range(99) %}{% set n.s = n.s ~ n.s %}{% endfor %}",
                "hoard.txt",
                "{% set l = [] %}{% for i in range(9999) %}{% set _ = l.append('a' * 9999999) %}{% endfor %}",
                "slow.txt",
                "{% for i in range(1000000) %}{% for j in range(1000000) %}{% set k = j %}{% endfor %}{% endfor %}",
                "deep.txt",
                "{{ " + "(".repeat(5000) + "1" + ")".repeat(5000) + " }}",
                "fine.txt",
                "fine");
        try (RandomAccessFile video =
                new RandomAccessFile(site.file("video.mp4").toFile(), "rw")) {
            video.setLength(600L << 20);
        }
        TestSite.Run run = TestSite.finish(
                site.process(List.of("-Xmx512m", "-XX:ActiveProcessorCount=1"), "build", "--keep-going"));
        assertThat(run.err())
                .doesNotContain("\tat ")
                .containsPattern("huge.md: error: .*16 MiB")
                .containsPattern("long.txt:1:.*64 MiB")
                .containsPattern("doubling.txt:1:.*64 MiB")
                .containsPattern("hoard.txt:1:.*64 MiB")
                .containsPattern("slow.txt:1:.*20 seconds")
                .containsPattern("deep.txt:1:.*100 levels");
        assertThat(site.docs.resolve("fine.txt")).exists();
        assertThat(site.docs.resolve("video.mp4")).hasSize(600L << 20);
    }

    @Test
    void buildsKilledAtRandomLoseAndTearNothing() throws Exception {
        KilledExports.run(folder, 12, 3, List.of());
    }
}
