package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import dev.galley.serve.core.ConfirmedProblems;
import dev.galley.site.problem.Problem;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that come and go, saves at awkward moments, and an export that fails for a while. */
class PassingFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsGoneBeforeItIsReadRaisesNoError() throws Exception {
        TestSite site = new TestSite(folder, "index.md", "# Home");
        try (Served served = new Served(site, site.docs.toString())) {
            for (int i = 0; i < 100; i++) {
                List<String> names =
                        List.of("p" + i + ".md", "p" + i + ".png", "p" + i + ".css", "index.mdkZRe" + i + ".bck");
                for (String name : names) site.write(name, "x");
                // Once the server has listed them, it reads them as they vanish.
                if (i % 10 == 0) served.awaitBody("/p" + i + ".css", "x");
                else served.fetch("/");
                for (String name : names) Files.delete(site.file(name));
            }
            site.write("last.txt", "{{ 1 +");
            served.awaitLog("last.txt:1:1: error");
            assertThat(served.log()).containsOnlyOnce("error:").doesNotContain(".bck");
        }
    }

    @Test
    void aNewProblemIsHeldBackUntilTheFilesAreAtRest() {
        ConfirmedProblems confirmed = new ConfirmedProblems();
        Problem old = Problem.error("a.md", "old");
        Problem cut = Problem.error("b.jpg", "it was cut short while it was being read");
        assertThat(confirmed.among(List.of(old), () -> true)).containsExactly(old);
        assertThat(confirmed.among(List.of(old, cut), () -> false)).containsExactly(old);
        assertThat(confirmed.hasDoubts()).isTrue();
        assertThat(confirmed.among(List.of(old, cut), () -> true)).containsExactly(old, cut);
        assertThat(confirmed.hasDoubts()).isFalse();
    }

    @Test
    void aPageIsSentBeforeItsNewProblemIsConfirmed() throws Exception {
        TestSite site = new TestSite(folder, "index.md", "# Home");
        try (Served served = new Served(site)) {
            List<String> heard = new CopyOnWriteArrayList<>();
            WebSocket socket = served.socket("/.galley/live", heard::add);
            socket.sendText("{\"url\": \"/\", \"version\": \"old\"}", true).join();
            Await.until(() -> assertThat(heard).isNotEmpty());
            site.write("index.md", "--\ntitle: Mistyped\n--\n");
            Await.until(() -> assertThat(heard).anyMatch(message -> message.contains("looks like front matter")));
            assertThat(heard)
                    .filteredOn(message -> message.contains("Mistyped"))
                    .first()
                    .asString()
                    .contains("\"html\"")
                    .doesNotContain("looks like front matter");
            socket.abort();
        }
    }

    @Test
    void aSaveJustAfterTheHandshakeOfAwgsSocketIsHeard() throws Exception {
        TestSite site = new TestSite(folder, "a.html", "start");
        try (Served served = new Served(site)) {
            for (int i = 0; i < 10; i++) {
                List<String> heard = new CopyOnWriteArrayList<>();
                WebSocket socket = served.socket("/ws", heard::add);
                site.write("a.html", "save " + i);
                Await.until(() -> assertThat(heard).contains("reload"));
                socket.abort();
            }
        }
    }

    /** A file where a folder must go stands for a full disk: nothing in the site tells when it has gone. */
    @Test
    void anExportThatFailedIsTriedAgainUnasked() throws Exception {
        TestSite site = new TestSite(folder, "a.txt", "one");
        Path disk = Files.createDirectory(folder.resolve("disk"));
        try (Served served = new Served(site, disk.resolve("docs").toString())) {
            Files.move(disk, folder.resolve("away"));
            Files.writeString(disk, "");
            site.write("a.txt", "two");
            served.awaitLog("is not being updated");
            Files.delete(disk);
            served.awaitLog("No errors left");
            assertThat(disk.resolve("docs/a.txt")).hasContent("two");
        }
    }
}
