package dev.galley;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.cli.Main;
import dev.galley.cli.Terminal;
import dev.galley.platform.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** {@code galley serve} on a free port, with a client that trusts only its authority. */
public final class Served implements AutoCloseable {
    public final TestSite site;
    public final URI url;
    private final StringWriter said = new StringWriter();
    private final Thread thread;
    private HttpClient client;

    public Served(TestSite site, String... options) {
        this(site, said -> {
            String[] arguments = Stream.concat(Stream.of(site.content.toString(), "--port", "0"), Stream.of(options))
                    .toArray(String[]::new);
            Main.run(new Terminal(said, said, false, Map.of()), site.user(), arguments);
        });
    }

    /** A server in a process of its own, which is started in the site's folder and given only these paths. */
    public static Served inItsFolder(TestSite site, String... paths) {
        Object[] arguments = Stream.concat(Stream.of(paths), Stream.of("--port", "0", "--http"))
                .toArray();
        return new Served(site, said -> {
            Process process = null;
            try {
                process = site.process(List.of(), arguments).start();
                Reader out = process.inputReader(UTF_8);
                var _ = Threads.supply("log", () -> copy(out, said));
                process.waitFor();
            } catch (IOException | InterruptedException stopped) {
                if (process != null) process.destroyForcibly().onExit().join();
            }
        });
    }

    private static long copy(Reader from, Writer to) {
        try {
            return from.transferTo(to);
        } catch (IOException closed) {
            return 0;
        }
    }

    private Served(TestSite site, Consumer<Writer> server) {
        this.site = site;
        thread = Threads.start("test", () -> server.accept(said));
        awaitLog("Serving ");
        url = URI.create(log().replaceFirst("(?s).*?Serving .*? at (http\\S+).*", "$1"));
        try {
            // Until a first request, the server keeps its other work back for a browser that may come.
            status("HEAD /.galley/live HTTP/1.1", "Host: localhost");
        } catch (IOException onAnotherAddress) {
            // Then it takes a little longer.
        }
        awaitLog("Watching for changes");
    }

    public String log() {
        return site.shorten(said);
    }

    public void awaitLog(String text) {
        Await.until(() -> assertThat(log()).contains(text));
    }

    public static SSLContext trusting(Path certificate) throws Exception {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (InputStream in = Files.newInputStream(certificate)) {
            store.setCertificateEntry(
                    "ca", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }

    public synchronized HttpClient client() throws Exception {
        Path authority = site.user().data().resolve("ca.pem");
        if (client == null)
            client = HttpClient.newBuilder()
                    .sslContext(Files.exists(authority) ? trusting(authority) : SSLContext.getDefault())
                    .build();
        return client;
    }

    public HttpResponse<String> get(String path, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path));
        return client().send(
                        (headers.length > 0 ? request.headers(headers) : request).build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    /** As a script would get it, and so without the live client. */
    public String fetch(String path) throws Exception {
        return get(path, "Sec-Fetch-Dest", "empty").body();
    }

    public void awaitBody(String path, String expected) {
        Await.until(() -> assertThat(fetch(path)).isEqualTo(expected));
    }

    /** Sends the lines of a plain HTTP request exactly as given, and returns the status. */
    public int status(String... lines) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), url.getPort())) {
            socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .readLine()
                    .split(" ")[1]);
        }
    }

    /** Opens a websocket, whose whole messages go to the consumer. */
    public WebSocket socket(String path, Consumer<String> messages) throws Exception {
        StringBuilder partial = new StringBuilder();
        return client().newWebSocketBuilder()
                .buildAsync(URI.create(url.resolve(path).toString().replace("http", "ws")), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                        partial.append(text);
                        if (last) {
                            messages.accept(partial.toString());
                            partial.setLength(0);
                        }
                        socket.request(1);
                        return null;
                    }
                })
                .join();
    }

    @Override
    public void close() {
        thread.interrupt();
        Await.until(() -> assertThat(thread.isAlive()).isFalse());
    }
}
