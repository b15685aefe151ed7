package dev.galley.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import dev.galley.platform.JsonText;
import dev.galley.serve.http.LiveClient;
import dev.galley.serve.http.Sockets;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LoadTest {
    private static final int TABS = 100;
    private static final int SAVES = 1400;

    @TempDir
    Path folder;

    private record Usage(long heap, long threads, long files) {
        static Usage now() {
            ManagementFactory.getMemoryMXBean().gc();
            return new Usage(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                    Thread.getAllStackTraces().keySet().stream()
                            // Jetty's pool breathes between its own fixed bounds.
                            .filter(thread -> thread.getName().matches("galley-(?!http).*"))
                            .count(),
                    ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                            .getOpenFileDescriptorCount());
        }
    }

    @Test
    void everyTabEndsCurrentBesideAStalledOneAndNothingPilesUp() throws Exception {
        TestSite site = new TestSite(
                folder, "index.html", "{{ N }}", "big.html", "{{ N }}{{ 'x' * 300000 }}", "_d.toml", "N = 0");
        try (Served served = new Served(site, "--http")) {
            Map<Integer, String> latest = new ConcurrentHashMap<>();
            for (int i = 0; i < TABS; i++) {
                int tab = i;
                served.socket(LiveClient.SOCKET, message -> latest.put(tab, message))
                        .sendText(hello("/"), true)
                        .join();
            }
            // This one never asks for a message, so its socket fills up.
            WebSocket stalled = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .buildAsync(
                            URI.create("ws://" + served.url.getAuthority() + LiveClient.SOCKET),
                            new WebSocket.Listener() {
                                @Override
                                public void onOpen(WebSocket socket) {}
                            })
                    .join();
            stalled.sendText(hello("/big.html"), true).join();

            Usage early = null;
            for (int save = 1; save <= SAVES; save++) {
                site.write("_d.toml", "N = " + save, "p" + save + ".txt", "x".repeat(20_000));
                Files.deleteIfExists(site.file("p" + (save - 1) + ".txt"));
                if (save % 20 != 0) continue;
                String expected = "\"html\":\"" + save + "\"";
                Await.until(() ->
                        assertThat(latest.values()).hasSize(TABS).allMatch(message -> message.contains(expected)));
                if (save == 200) early = Usage.now();
            }
            Usage late = Usage.now();
            System.out.println("After 200 saves: " + early + "; after " + SAVES + ": " + late);
            // Old results are forgotten at the end of a pass, and on a busy machine the saves may have cut every pass
            // short.
            long most = early.heap() + (16 << 20);
            Await.until(() -> {
                site.write("_d.toml", "N = " + System.nanoTime());
                assertThat(Usage.now().heap()).isLessThan(most);
            });
            assertThat(late.threads()).isLessThan(early.threads() + 4);
            assertThat(late.files()).isLessThan(early.files() + 16);
        }
    }

    private static String hello(String url) {
        return JsonText.write(Map.of("url", url, "version", ""));
    }

    @Test
    void aSignalEndsTheServerAndFreesItsPort() throws Exception {
        Process server =
                new TestSite(folder).process(List.of(), "--http", "-p", 0).start();
        int port = URI.create(server.inputReader(UTF_8).readLine().replaceFirst(".* at ", ""))
                .getPort();
        try (Socket open = new Socket(InetAddress.getLoopbackAddress(), port)) {
            assertThat(open.isConnected()).isTrue();
            server.destroy();
            server.waitFor();
        }
        List<ServerSocketChannel> again = Sockets.bind("localhost", port);
        assertThat(again).isNotEmpty();
        Sockets.close(again);
    }
}
