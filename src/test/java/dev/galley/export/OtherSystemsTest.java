package dev.galley.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.galley.TestSite;
import dev.galley.platform.WholeFiles;
import dev.galley.render.Site;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import dev.galley.soak.RandomEdits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and paths as Windows and macOS have them, on Jimfs. */
class OtherSystemsTest {
    private FileSystem disk;
    private TestSite site;

    private void on(String system, String... files) {
        disk = Jimfs.newFileSystem(system.equals("Windows") ? Configuration.windows() : Configuration.osX());
        site = new TestSite(
                        disk.getPath(system.equals("Windows") ? "C:\\My Sites\\notes" : "/Users/me/notes"),
                        "_layout.html",
                        "{{ content }}")
                .write(files);
    }

    @AfterEach
    void close() throws IOException {
        if (disk != null) disk.close();
    }

    private List<String> export() {
        return new Exporter(
                        Site.once(SiteOptions.defaults(site.content)), new Exporter.Options(site.docs, false, false))
                .run((done, total) -> {}, () -> {}).problems().stream()
                        .map(Problem::message)
                        .toList();
    }

    private Map<String, String> exported() {
        assertThat(export()).isEmpty();
        Map<String, String> files = TestSite.read(site.docs);
        files.keySet().removeIf(name -> name.startsWith("."));
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"Windows", "macOS"})
    void urlsHaveSlashesAndChangesAreFound(String system) {
        on(system, "a/b é.md", "[c](../c.md)", "c.md", "c", "../templates/t", "t", "a/d.txt", "{% include 't' %}");
        assertThat(exported())
                .containsOnlyKeys("a/b é.html", "c.html", "a/d.txt")
                .containsEntry("a/b é.html", "<p><a href=\"../c.html\">c</a></p>\n");

        Site live = Site.live(SiteOptions.defaults(site.content));
        RandomEdits.everything(live);
        site.write("a/b é.md", "new");
        live.sources().apply(live.sources().look(Set.of(site.file("a/b é.md"))));
        assertThat(RandomEdits.everything(live)).containsEntry("a/b é.html", "<p>new</p>\n");
    }

    @ParameterizedTest
    @CsvSource({
        "Windows, a.txt, A.txt",
        "macOS, a.txt, A.txt",
        "Windows, d/a.txt, D/a.txt",
        "macOS, d/a.txt, D/a.txt",
        "macOS, \u00e9.txt, e\u0301.txt"
    })
    void aRenameThatTheDiskTakesForTheSameNameIsExported(String system, String before, String after)
            throws IOException {
        on(system, before, "text");
        exported();
        Files.delete(site.file(before));
        if (before.contains("/")) Files.delete(site.file(before).getParent());
        site.write(after, "text");
        assertThat(exported().keySet())
                .map(name -> Normalizer.normalize(name, Normalizer.Form.NFC))
                .containsExactly(Normalizer.normalize(after, Normalizer.Form.NFC));
        Files.delete(site.file(after));
        assertThat(exported()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Windows", "macOS"})
    void aFileOfOnesOwnInAnotherCaseIsNotOverwritten(String system) {
        on(system, "cname", "new", "../docs/CNAME", "mine");
        assertThat(export()).singleElement().asString().contains("would overwrite 1 file");
        assertThat(TestSite.read(site.docs)).isEqualTo(Map.of("CNAME", "mine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Windows", "macOS"})
    void aFolderOfOnesOwnInAnotherCaseTakesNewVersions(String system) {
        on(system, "img/a.txt", "one", "../docs/IMG/mine", "mine");
        exported();
        site.write("img/a.txt", "two");
        assertThat(exported()).isEqualTo(Map.of("IMG/a.txt", "two", "IMG/mine", "mine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"con.html", "a/NUL/", "Com1.tar.html", "a*b/", "dot./", "a\\\"b/"})
    void aNameThatWindowsLacksIsNamedOnEverySystem(String path) {
        on("macOS", "_galley.toml", "[redirects]\n\"" + path + "\" = '/'\n'console/' = '/'");
        assertThat(export()).singleElement().asString().contains("Windows cannot have a file named");
    }

    @Test
    void aNameThatWindowsRefusesChangesNothingThere() {
        on("Windows", "_galley.toml", "[redirects]\n'a*b/' = '/'");
        assertThat(export()).singleElement().asString().contains("this system cannot have a file named");
        assertThat(site.docs).doesNotExist();
    }

    @Test
    void aFileThatIsOpenIsReplacedAndItsReaderKeepsTheOld() throws IOException {
        on("macOS", "a.txt", "old");
        exported();
        try (InputStream reader = Files.newInputStream(site.docs.resolve("a.txt"))) {
            site.write("a.txt", "new");
            assertThat(exported()).containsEntry("a.txt", "new");
            assertThat(reader).hasContent("old");
        }
    }

    /** Jimfs lets an open file be replaced even as Windows, so the refusals are those that Java's Windows provider throws. */
    @Test
    void aRefusalOfWindowsToReplaceAnOpenFileIsWaitedOut() throws IOException {
        Deque<IOException> refusals = new ArrayDeque<>(List.of(
                new AccessDeniedException("a"), new FileSystemException("a", null, "being used by another process")));
        WholeFiles.patiently(() -> {
            if (!refusals.isEmpty()) throw refusals.remove();
        });
        assertThat(refusals).isEmpty();
        assertThatThrownBy(() -> WholeFiles.patiently(() -> {
                    refusals.add(new NoSuchFileException("a"));
                    throw refusals.getLast();
                }))
                .isSameAs(refusals.getFirst());
    }
}
