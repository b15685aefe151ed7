package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of changing files ends with the right site, with no restart. */
class WatchingTest {
    @TempDir
    Path folder;

    private TestSite site;
    private Served served;

    private void serve(String... files) {
        site = new TestSite(folder, files);
        served = new Served(site, "--http");
    }

    @AfterEach
    void stop() {
        if (served != null) served.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v", "--poll"})
    void followsEachWayOfSaving(String option) throws IOException {
        site = new TestSite(folder, "a.txt", "one");
        served = new Served(site, "--http", option);
        Path file = site.file("a.txt");

        Files.move(file, site.file("a.txt~"));
        site.write("4913", "", "a.txt", "vim");
        served.awaitBody("/a.txt", "vim");

        Files.move(
                site.write("a.txt___jb_tmp___", "ide").file("a.txt___jb_tmp___"), file, StandardCopyOption.ATOMIC_MOVE);
        served.awaitBody("/a.txt", "ide");

        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, "sly"), time);
        served.awaitBody("/a.txt", "sly");

        site.write("a.txt", "");
        served.awaitBody("/a.txt", "");
        Await.until(() -> assertThat(served.log())
                .containsPattern("content/a.txt: 0 pages and 1 other file changed in [\\d.]+ m?s")
                .doesNotContain("content/4913", "polling"));
    }

    @Test
    void anErrorThatMovesWithItsFileIsNotToldAsMended() throws IOException {
        serve("x.txt", "{{ 1 +");
        served.awaitLog("content/x.txt:1:");
        Files.move(site.file("x.txt"), site.file("y.txt"));
        served.awaitLog("content/y.txt:1:");
        assertThat(served.log()).doesNotContain("No errors left");
    }

    @Test
    void thePreviewsOwnPageIsNotGivenToAProxy() throws Exception {
        serve("a.txt", "a");
        assertThat(served.get("/.galley/").statusCode()).isEqualTo(200);
        assertThat(served.get("/.galley/", "X-Forwarded-For", "203.0.113.5").statusCode())
                .isEqualTo(403);
    }

    @Test
    void theExportOutlastsAContentFolderThatIsMovedAway() throws IOException {
        site = new TestSite(folder, "a.txt", "one");
        served = new Served(site, site.docs.toString(), "--http");
        Files.move(site.content, folder.resolve("away"));
        served.awaitLog("the content folder is gone");
        served.awaitLog("docs is not being updated");
        assertThat(site.docs.resolve("a.txt")).hasContent("one");
        Files.writeString(folder.resolve("away/a.txt"), "two");
        Files.move(folder.resolve("away"), site.content);
        Await.until(() -> assertThat(site.docs.resolve("a.txt")).hasContent("two"));
    }

    @Test
    void theExportKnowsItsOwnFilesWhenTheManifestGoesBack() throws IOException {
        site = new TestSite(folder, "a.txt", "one");
        served = new Served(site, site.docs.toString(), "--http");
        Path manifest = site.docs.resolve(".galley-manifest");
        String committed = Files.readString(manifest);
        for (String name : List.of("ours.txt", "theirs.txt")) {
            site.write(name, "new");
            served.awaitLog(name + ": ");
        }
        Files.writeString(manifest, committed);
        Files.writeString(site.docs.resolve("theirs.txt"), "by hand");
        Files.delete(site.file("theirs.txt"));
        Files.delete(site.file("ours.txt"));
        Await.until(() -> assertThat(site.docs.resolve("ours.txt")).doesNotExist());
        assertThat(site.docs.resolve("theirs.txt")).hasContent("by hand");
    }

    @Test
    void followsFoldersAsTheyComeMoveAndGo() throws Exception {
        serve("index.txt", "{% include 'new/deep/_part' ignore missing %}");
        site.write("new/deep/a.txt", "a", "new/deep/_part", "appeared");
        served.awaitBody("/index.txt", "appeared");
        Files.move(site.file("new"), site.file("moved"));
        served.awaitBody("/moved/deep/a.txt", "a");
        served.awaitBody("/index.txt", "");
        site.write("moved/deep/a.txt", "edited after the move");
        served.awaitBody("/moved/deep/a.txt", "edited after the move");
        Files.move(site.file("moved"), folder.resolve("away"));
        served.awaitBody("/moved/deep/a.txt", "Not found");
        assertThat(served.log()).doesNotContain("polling");
    }

    @Test
    void followsTheContentFolderBeingReplacedAndTemplatesAppearing() throws IOException {
        serve("a.txt", "old");
        site.write("../next/a.txt", "{% include 't' ignore missing %}new");
        Files.move(site.content, folder.resolve("previous"));
        Files.move(folder.resolve("next"), site.content);
        served.awaitBody("/a.txt", "new");
        site.write("../templates/t", "t ");
        served.awaitBody("/a.txt", "t new");
        Files.delete(site.file("a.txt"));
        Files.delete(site.content);
        site.write("a.txt", "again");
        served.awaitBody("/a.txt", "again");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege")
    void followsALinksTarget() throws IOException {
        serve("_real/a.txt", "one", ".hidden/b.txt", "one");
        Files.createSymbolicLink(site.file("link.txt"), Path.of("_real/a.txt"));
        served.awaitBody("/link.txt", "one");
        site.write("_real/a.txt", "two");
        served.awaitBody("/link.txt", "two");
    }

    /** A write through a hard link elsewhere raises no event in the folder, as on a network drive. */
    @Test
    void theScanCatchesWhatRaisesNoEventAndSaysSoOnce() throws IOException {
        serve("a.txt", "one");
        Path elsewhere = Files.createLink(folder.resolve("elsewhere"), site.file("a.txt"));
        site.write("a.txt", "now watched");
        served.awaitLog("a.txt: ");
        for (String text : List.of("two", "six")) {
            Files.writeString(elsewhere, text);
            served.awaitBody("/a.txt", text);
            served.awaitLog("polling");
        }
        assertThat(served.log()).containsOnlyOnce("without a file event");
    }

    @Test
    void survivesACheckoutOfThousandsOfFilesSomeOfWhichVanish() throws Exception {
        serve("count.txt", "{{ pages | length }}");
        for (int i = 0; i < 5500; i++) {
            site.write("d" + i % 3 + "/p" + i + ".html", "p" + i);
            if (i % 11 == 0) Files.delete(site.file("d" + i % 3 + "/p" + i + ".html"));
        }
        served.awaitBody("/count.txt", "5000");
        site.write("d2/p5.html", "still watched");
        served.awaitBody("/d2/p5", "still watched");
    }

    @Test
    void aBrokenSiteStillStartsAndTheNextSaveMendsIt() throws Exception {
        serve("_galley.toml", "oops", "a.txt", "a", "unopened.txt", "{{ 1 +");
        assertThat(served.get("/a.txt").statusCode()).isEqualTo(500);
        site.write("_galley.toml", "title = 'ok'");
        served.awaitBody("/a.txt", "a");
        served.awaitLog("content/unopened.txt:1:1: error");
        site.write("unopened.txt", "ok");
        served.awaitLog("No errors left");
    }

    @Test
    void aRunawayPageHoldsUpNoOtherAndASaveEndsIt() throws Exception {
        serve("a.txt", "a", "slow.txt", "quick");
        site.write(
                "slow.txt",
                "{% for i in range(1000000) %}{% for j in range(1000000) %}{% endfor %}{% endfor %}",
                "a.txt",
                "b");
        served.awaitBody("/a.txt", "b");
        CompletableFuture<HttpResponse<String>> slow = served.client()
                .sendAsync(
                        HttpRequest.newBuilder(served.url.resolve("/slow.txt")).build(),
                        HttpResponse.BodyHandlers.ofString());
        site.write("a.txt", "c");
        served.awaitBody("/a.txt", "c");
        assertThat(slow).isNotDone();
        site.write("slow.txt", "mended");
        assertThat(slow.join().body()).isEqualTo("mended");
    }

    @Test
    void awgsClientHearsReloadOnlyWhenTheOutputChanges() throws Exception {
        serve("a.html", "a", "_unused", "1");
        List<String> heard = new CopyOnWriteArrayList<>();
        served.socket("/ws", heard::add).sendText("keep-alive-ping", true).join();
        site.write("_unused", "2");
        served.awaitLog("_unused: 0 pages");
        site.write("a.html", "b");
        served.awaitLog("a.html: 1 page");
        Await.until(() -> assertThat(heard).containsExactly("reload"));
    }

    @Test
    void keepsAnExportCurrentUnderItsBasePathWithoutOmittedDrafts() throws Exception {
        site = new TestSite(
                folder,
                "_galley.toml",
                "base_url = 'https://me.test/notes/'\ndrafts = 'omit'",
                "index.html",
                "<a href=/x>",
                "d.html",
                "{% set draft = true %}d");
        served = new Served(site, site.docs.toString());
        assertThat(served.url.getPath()).isEqualTo("/notes/");
        assertThat(served.get("/").headers().firstValue("Location")).hasValue("/notes/");
        assertThat(served.get("/index.html").statusCode()).isEqualTo(404);
        assertThat(served.fetch("/notes/d")).isEqualTo("d");
        assertThat(TestSite.read(site.docs))
                .containsEntry("index.html", served.fetch("/notes/"))
                .doesNotContainKey("d.html");
        site.write("index.html", "saved");
        Await.until(() -> assertThat(site.docs.resolve("index.html")).hasContent("saved"));
        served.awaitLog("Watching");
        site.write("_galley.toml", "base_url = 'https://me.test/diary/'");
        served.awaitLog("moved to the path /diary/");
    }
}
