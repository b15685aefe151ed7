package dev.galley.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.platform.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    @TempDir
    Path folder;

    @Test
    void touchesOnlyWhatChangedAndDeletesOnlyItsOwn() throws IOException {
        TestSite site = new TestSite(folder, "a.txt", "a", "b.txt", "b", "old/deep/c.txt", "c", "kept/d.txt", "d");
        site.built();
        site.write(
                "../docs/CNAME", "me.test", "../docs/.git/HEAD", "ref", "../docs/kept/mine.txt", "mine", "b.txt", "B");
        FileTime longAgo = FileTime.fromMillis(1_000_000);
        Files.setLastModifiedTime(site.docs.resolve("a.txt"), longAgo);
        Files.delete(site.file("old/deep/c.txt"));
        Files.delete(site.file("kept/d.txt"));
        assertThat(site.built())
                .isEqualTo(Map.of(
                        "a.txt", "a", "b.txt", "B", "CNAME", "me.test", ".git/HEAD", "ref", "kept/mine.txt", "mine"));
        assertThat(Files.getLastModifiedTime(site.docs.resolve("a.txt"))).isEqualTo(longAgo);
        assertThat(site.docs.resolve("old")).doesNotExist();
        assertThat(site.docs.resolve(".galley-manifest")).content().matches("galley-manifest 2\n([0-9a-f]{32}\n){4}");
    }

    @Test
    void theManifestNamesNoDraftAndStillRemovesOne() throws IOException {
        TestSite site = new TestSite(
                folder, "secret/index.md", "---\ndraft: true\n---\n", "secret/photo.png", "", "_layout.html", "");
        site.built();
        assertThat(site.docs.resolve(".galley-manifest")).content().doesNotContain("secret", "photo");
        Files.delete(site.file("secret/photo.png"));
        assertThat(site.built("--drafts", "omit")).isEmpty();
    }

    /** Stored data: each is a file that a release wrote, for the files named here. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "2"})
    void ownsAllThatAStoredManifestLists(String version) {
        TestSite site = new TestSite(
                folder,
                "kept.txt",
                "new",
                "../docs/kept.txt",
                "old",
                "../docs/100% é.txt",
                "",
                "../docs/blog/draft.html",
                "",
                "../docs/blog/mine",
                "");
        site.write("../docs/.galley-manifest", Resources.bytes("/manifest-" + version));
        assertThat(site.built()).isEqualTo(Map.of("kept.txt", "new", "blog/mine", ""));
        assertThat(site.docs.resolve(".galley-manifest")).content().startsWith("galley-manifest 2\n");
    }

    @ParameterizedTest
    @CsvSource({
        "'*.png binary', true",
        "* -text, false",
        "* -text¶*.js text, true",
        "* text=auto¶*.css binary¶*.js -text, false"
    })
    void attributesOfOnesOwnMustProtectTheHashes(String rules, boolean warns) {
        for (String place : List.of(".gitattributes", "../docs/.gitattributes")) {
            TestSite site =
                    new TestSite(folder.resolve("s" + place.length()), place, rules.replace('¶', '\n'), "a.js", "");
            assertThat(site.build().err()).isEmpty();
            assertThat(site.write("a.txt", "{{ 'a.js' | sha }}").build().err().contains(".gitattributes: warning"))
                    .isEqualTo(warns);
        }
    }

    /** Stored data: this text is what format 1 wrote, and must always open. */
    @Test
    void opensAManifestOfFormatOne() {
        TestSite site = new TestSite(
                folder,
                "../docs/.galley-manifest",
                "galley-manifest 1\r\n100%25 é.txt\r\n",
                "../docs/100% é.txt",
                "",
                "../docs/mine",
                "");
        assertThat(site.built()).containsOnlyKeys("mine");
    }

    @ParameterizedTest
    @CsvSource({
        "galley-manifest 3, newer Galley",
        "galley-manifest 2¶../victim, never writes",
        "<<<<<<< HEAD, not a manifest",
        "galley-manifest 1¶../victim, never writes",
        "galley-manifest 1¶.git/HEAD, never writes"
    })
    void refusesAManifestThatItCannotTrust(String manifest, String expected) {
        TestSite site = new TestSite(folder, "../docs/.galley-manifest", manifest.replace('¶', '\n'), "../victim", "v");
        assertThat(site.refused("--force")).contains(expected);
        assertThat(folder.resolve("victim")).exists();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege")
    void neverFollowsALinkOutOfTheOutput() throws IOException {
        TestSite site = new TestSite(
                folder,
                "../docs/.galley-manifest",
                "galley-manifest 1\nlink/victim\n",
                "../outside/victim",
                "v",
                "link/new.txt",
                "n");
        Files.createSymbolicLink(site.docs.resolve("link"), folder.resolve("outside"));
        assertThat(site.refused()).contains("docs/link");
        assertThat(site.built("--force")).containsOnlyKeys("link/new.txt");
        assertThat(TestSite.read(folder.resolve("outside"))).containsOnlyKeys("victim");
    }

    @Test
    void stopsBeforeOverwritingAnothersFile() {
        TestSite site = new TestSite(
                folder,
                "a.txt",
                "new",
                "same.txt",
                "s",
                "b.txt",
                "b",
                "dir",
                "file",
                "../docs/a.txt",
                "old",
                "../docs/same.txt",
                "s",
                "../docs/dir/x",
                "x",
                "../docs/.gitattributes",
                "own");
        Map<String, String> before = TestSite.read(site.docs);
        assertThat(site.refused())
                .contains("would overwrite 2 files", "docs/a.txt", "docs/dir/x", "--force")
                .doesNotContain("same.txt");
        assertThat(TestSite.read(site.docs)).isEqualTo(before);
        assertThat(site.built("--force")).containsEntry("a.txt", "new").containsEntry("dir", "file");
        assertThat(site.docs.resolve(".gitattributes")).hasContent("own");
    }

    @Test
    void aFileAndAFolderCanTakeEachOthersPlace() throws IOException {
        TestSite site = new TestSite(folder, "a", "file", "b/c", "nested");
        site.built();
        Files.move(site.file("a"), site.file("t"));
        Files.move(site.file("b"), site.file("a"));
        Files.move(site.file("t"), site.file("b"));
        assertThat(site.built()).isEqualTo(Map.of("b", "file", "a/c", "nested"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"content", "content/out", ".", "templates/out", "alias/out"})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege")
    void refusesAnOutputThatOverlapsTheSources(String output) throws IOException {
        TestSite site = new TestSite(folder, "a.txt", "a");
        Files.createSymbolicLink(folder.resolve("alias"), site.content);
        TestSite.Run run = site.galley("build", "--force", site.content, folder.resolve(output));
        assertThat(run.status()).isEqualTo(2);
        assertThat(TestSite.read(folder)).containsOnlyKeys("content/a.txt");
    }

    @Test
    void anErrorChangesNothingUnlessToldToKeepGoing() {
        TestSite site = new TestSite(folder, "a.txt", "{{", "b.txt", "b");
        site.refused();
        assertThat(site.docs).doesNotExist();
        site.write("a.txt", "a").built();
        Map<String, String> before = TestSite.read(site.docs);
        site.write("a.txt", "{{", "b.txt", "B").refused();
        assertThat(TestSite.read(site.docs)).isEqualTo(before);
        site.refused("--keep-going");
        assertThat(TestSite.read(site.docs)).containsEntry("b.txt", "B").doesNotContainKey("a.txt");
    }

    @Test
    void hashesSurviveGitsLineEndConversion() throws Exception {
        TestBrowser.require("git");
        TestSite site = new TestSite(folder, "unix.js", "a\nb\n", "dos.js", "a\r\nb\r\n");
        Map<String, String> built = site.built();
        for (String command : List.of("init -q", "add docs", "commit -qm site", "clone -q . copy")) {
            ProcessBuilder git = new ProcessBuilder(
                    ("git -c core.autocrlf=true -c user.name=T -c user.email=t@example.test " + command).split(" "));
            assertThat(TestSite.finish(git.directory(folder.toFile())).status()).isZero();
        }
        assertThat(TestSite.read(folder.resolve("copy/docs")))
                .containsAllEntriesOf(built)
                .containsKey(".nojekyll");
    }
}
