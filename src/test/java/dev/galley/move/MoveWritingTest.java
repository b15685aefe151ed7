package dev.galley.move;

import static dev.galley.move.MoveTest.move;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.TestSite;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code galley move} does to the disk, and what it refuses to. */
class MoveWritingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void keepsTheEncodingAndMixedLineEnds(Charset charset, boolean marked) {
        String beyond = charset.name().startsWith("UTF") ? "🌿" : "€";
        String page = (marked ? "\uFEFF" : "") + "Café " + beyond + "\r\n\r[a](%1$s)\n\r\nné [[%2$s]]\r";
        TestSite site = new TestSite(folder, "a.md", "# A")
                .write("p.md", page.formatted("a.md", "a").getBytes(charset));
        assertThat(move(site, "a.md", "thé.md").status()).isZero();
        String url = charset.name().startsWith("UTF") ? "thé.md" : "th%C3%A9.md";
        assertThat(site.file("p.md"))
                .hasBinaryContent(page.formatted(url, "thé").getBytes(charset));
    }

    @Test
    void keepsBytesThatAreNotValid() {
        // Read as Latin-1, these are three accents in UTF-8, two stray bytes and the start of a sequence that is cut
        // short.
        String page = "\u00c3\u00a9\u00c3\u00a9\u00c3\u00a9 \u0092\u0081 [a](%s) \u00e2";
        TestSite site = new TestSite(folder, "a.md", "# A")
                .write("p.md", page.formatted("a.md").getBytes(ISO_8859_1));
        assertThat(move(site, "a.md", "b.md").status()).isZero();
        assertThat(site.file("p.md")).hasBinaryContent(page.formatted("b.md").getBytes(ISO_8859_1));
    }

    @Test
    void keepsADeclaredEncoding() {
        Charset japanese = Charset.forName("Shift_JIS");
        String page = "<meta charset=\"shift_jis\">表示<a href=\"%s\">ソ</a>";
        TestSite site = new TestSite(folder, "a.md", "# A")
                .write("p.html", page.formatted("a.html").getBytes(japanese));
        assertThat(move(site, "a.md", "é.md").status()).isZero();
        assertThat(site.file("p.html"))
                .hasBinaryContent(page.formatted("%C3%A9.html").getBytes(japanese));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.md    | p.md         | 2 | content/p.md exists already
            a.md    | in           | 2 | content/in/a.md exists already
            a.md    | a.md         | 2 | is there already
            in      | in/deep/in   | 2 | cannot be moved into itself
            a.md    | ../a.md      | 2 | is not inside the site's folder
            gone.md | b.md         | 2 | there is no file or folder
            a.md    | p.md/a.md    | 2 | needs a folder where p.md is a file
            a.md    | _galley.toml | 2 | holds the site's settings
            a.md    | q.md         | 1 | q.html is made both from this file and from
            a.md    | Q.md         | 1 | differ only in case
            a.md    | C# notes.md  | 1 | content/p.md:1:13: error: this link would have to become
            a.md    | a]]b.md      | 1 | content/p.md:1:13: error: this link would have to become
            a.md    | 日本.md      | 1 | content/old.md:1:8: error: this file's encoding cannot hold the new name
            """)
    void refusesAndChangesNothing(String from, String to, int status, String message) {
        TestSite site = TestSite.ofLine(folder, "a.md § # A § p.md § [a](a.md) [[a]] § in/a.md § x § q.html § q")
                .write("old.md", "Café [[a]]".getBytes(ISO_8859_1));
        Map<String, String> before = TestSite.read(folder);
        TestSite.Run run = move(site, from, to);
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(status);
        assertThat(TestSite.read(folder)).isEqualTo(before);
    }

    @Test
    void movesIntoAFolderAndChangesOnlyTheCaseOfAName() {
        TestSite site = TestSite.ofLine(folder, "a.md § # A § in/p.md § [a](../a.md)");
        assertThat(move(site, "a.md", "in").status()).isZero();
        assertThat(move(site, "in/a.md", "in/A.md").status()).isZero();
        assertThat(move(site, "in/p.md", "new/").status()).isZero();
        assertThat(TestSite.read(site.content)).isEqualTo(Map.of("in/A.md", "# A", "new/p.md", "[a](../in/A.md)"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsPermissionsAndSymbolicLinks() throws IOException {
        TestSite site = TestSite.ofLine(folder, "a.md § # A § p.md § [a](a.md)");
        Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rwxr-----");
        Files.setPosixFilePermissions(site.file("p.md"), permissions);
        Files.createSymbolicLink(site.file("twin.md"), Path.of("p.md"));
        assertThat(move(site, "a.md", "b.md").status()).isZero();
        assertThat(site.file("twin.md")).isSymbolicLink().hasContent("[a](b.md)");
        assertThat(Files.getPosixFilePermissions(site.file("p.md"))).isEqualTo(permissions);

        Files.createSymbolicLink(site.file("dangling.md"), Path.of("nowhere.md"));
        assertThat(move(site, "b.md", "dangling.md").err()).contains("exists already");
        assertThat(move(site, "p.md", "q.md").err())
                .contains("twin.md: error: this symbolic link would no longer lead");
        assertThat(move(site, "twin.md", "in/twin.md").status()).isEqualTo(1);
        Files.createSymbolicLink(site.file("out"), Files.createDirectory(folder.resolve("elsewhere")));
        assertThat(move(site, "b.md", "out/b.md").err()).contains("is not inside the site's folder");
    }

    /** Another program writes a file after the plan is made: one that is to be rewritten, or the one at the new path. */
    @ParameterizedTest
    @CsvSource({"q.md, has changed since it was read", "in/b.md, a file is in the way", "in, a file is in the way"})
    void undoesEverythingIfTheDiskHasChanged(String written, String message) throws Exception {
        TestSite site = TestSite.ofLine(folder, "a.md § # A § p.md § [a](a.md) § q.md § [a](a.md)");
        SourceMove move =
                new SourceMove(SiteOptions.defaults(site.content), site.file("a.md"), site.file("in/b.md"), false);
        MovePlan plan = move.plan(Export.NONE);
        Map<String, String> before = TestSite.read(site.write(written, "newer work").content);
        assertThatThrownBy(() -> move.write(plan)).hasMessageContaining(message);
        assertThat(TestSite.read(site.content)).isEqualTo(before);
    }
}
