package dev.galley.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.Supervisor;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A preview in a process that is short of memory, or that is stopped and continued. */
class FaultsTest {
    @TempDir
    Path folder;

    private Process server;
    private Path log;
    private URI url;

    private void serve(TestSite site, String... javaOptions) throws IOException {
        log = folder.resolve("log");
        server = site.process(List.of(javaOptions), "--http", "-p", 0)
                .redirectOutput(log.toFile())
                .start();
        Await.until(() -> assertThat(log).content().contains(" at http"));
        url = URI.create(Files.readString(log).replaceFirst("(?s).*? at (http\\S+).*", "$1"));
    }

    private String get(String path) throws IOException {
        try (InputStream in = url.resolve(path).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void signal(String name) throws Exception {
        assertThat(TestSite.finish(new ProcessBuilder(
                                TestBrowser.require("sh").toString(), "-c", "kill -" + name + " " + server.pid()))
                        .status())
                .isZero();
    }

    @AfterEach
    void stop() {
        if (server != null) server.destroyForcibly();
    }

    @Test
    void outlivesALackOfMemory() throws Exception {
        TestSite site = new TestSite(folder, "a.txt", "one");
        for (int i = 0; i < 4; i++) site.write(i + ".css", "a{}\n".repeat(2_500_000));
        serve(site, "-Xmx112m");
        Await.until(() -> assertThat(log).content().contains("Watching"));
        for (int i = 0; i < 8; i++) site.write(i + ".css", "b{}\n".repeat(3_900_000));
        // A loop that runs out first gives only a warning, which leaves no error for the deletion to end.
        Await.until(() -> assertThat(log).content().containsPattern("css: error: .* ran out of memory"));
        for (int i = 0; i < 8; i++) Files.delete(site.file(i + ".css"));
        site.write("a.txt", "two");
        Await.until(() -> assertThat(get("/a.txt")).isEqualTo("two"));
        Await.until(() -> {
            String said = Files.readString(log);
            assertThat(said.substring(said.lastIndexOf("error: "))).contains("No errors left");
        });
        assertThat(log).content().doesNotContain("\tat ");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "stops the process with a signal")
    void watchesAFolderThatWasMadeWhileEventsOverflowed() throws Exception {
        TestSite site = new TestSite(folder, "_many/0", "");
        serve(site);
        Await.until(() -> assertThat(log).content().contains("Watching"));
        signal("STOP");
        for (int i = 0; i < 20_000; i++) site.write("_many/" + i, "x");
        site.write("new/a.txt", "one");
        signal("CONT");
        Await.until(() -> assertThat(get("/new/a.txt")).isEqualTo("one"));
        site.write("new/a.txt", "two");
        Await.until(() -> assertThat(get("/new/a.txt")).isEqualTo("two"));
        site.write("new/a.txt", "three");
        Await.until(() -> assertThat(get("/new/a.txt")).isEqualTo("three"));
        assertThat(log).content().doesNotContain("polling");
    }

    @Test
    void aLoopThatFailsIsRecoveredAndOneThatKeepsFailingEndsThePreview() throws Exception {
        List<String> events = new CopyOnWriteArrayList<>();
        PreviewListener listener = (PreviewListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PreviewListener.class}, (self, method, arguments) -> {
                    events.add(((Problem) arguments[0]).message());
                    return null;
                });
        Supervisor supervisor = new Supervisor(() -> events.add("room"), listener);
        AtomicInteger steps = new AtomicInteger();
        supervisor
                .loop(
                        "test",
                        "the loop",
                        () -> {
                            if (steps.incrementAndGet() == 1) throw new OutOfMemoryError();
                            if (steps.get() > 2) throw new IllegalStateException("broken");
                        },
                        () -> events.add("recover"))
                .start();

        Problem last = supervisor.await().problems().get(0);
        assertThat(events).startsWith("room", "the loop ran out of memory: " + Faults.MORE_MEMORY, "recover");
        assertThat(last.isError()).isTrue();
        assertThat(last.message()).contains("fault of its own", "broken");
        assertThat(last.trace()).contains("at dev.galley.serve.FaultsTest");
    }
}
