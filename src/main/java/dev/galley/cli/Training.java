package dev.galley.cli;

import dev.galley.platform.JsonText;
import dev.galley.platform.Resources;
import dev.galley.platform.Threads;
import dev.galley.platform.UserFolders;
import dev.galley.tls.Authority;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/**
 * One short life of a site in a temporary folder: init, build, check, serve, a request and a save. The launcher runs it once, and
 * has Java archive every class that it loads, which about halves each later start.
 */
@Command(hidden = true)
final class Training implements Callable<Integer> {
    static final String NAME = "--train";
    private static final long PATIENCE_SECONDS = 60;

    @Override
    public Integer call() throws Exception {
        Path root = Files.createTempDirectory("galley-training");
        try {
            train(root);
            return Main.OK;
        } finally {
            try (Stream<Path> all = Files.walk(root)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static void train(Path root) throws Exception {
        UserFolders user = new UserFolders(
                Map.of(
                        "XDG_DATA_HOME",
                        root.resolve("data").toString(),
                        "XDG_CACHE_HOME",
                        root.resolve("cache").toString()),
                System.getProperty("os.name"));
        Terminal silent = new Terminal(Writer.nullWriter(), Writer.nullWriter(), false, Map.of());
        Path content = root.resolve("content");
        Main.run(silent, user, "init", root.toString());
        Path page = Files.write(content.resolve("sample.md"), Resources.bytes("starter/training.md"));
        for (int i = 0; i < 2; i++)
            Main.run(
                    silent,
                    user,
                    "build",
                    content.toString(),
                    root.resolve("docs").toString());

        Main.run(silent, user, "check", content.toString());
        Path project = Files.createDirectories(root.resolve("project/docs")).resolveSibling("mkdocs.yml");
        Files.writeString(project, "markdown_extensions: [pymdownx.snippets]\nnav: [sample.md]\n");
        Files.copy(page, project.resolveSibling("docs/sample.md"));
        for (String kind : List.of("mkdocs", "github"))
            Main.run(
                    silent,
                    user,
                    "build",
                    "--from",
                    kind,
                    root.resolve("project").toString(),
                    root.resolve(kind).toString());

        CompletableFuture<String> url = new CompletableFuture<>();
        StringWriter said = new StringWriter() {
            @Override
            public void flush() {
                Matcher address = Pattern.compile("https://\\S+").matcher(toString());
                if (address.find()) url.complete(address.group());
            }
        };
        Thread server = Threads.start(
                "training",
                () -> Main.run(
                        new Terminal(said, Writer.nullWriter(), false, Map.of()),
                        user,
                        content.toString(),
                        "--port",
                        "0"));
        URI address = URI.create(url.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
        HttpClient client = HttpClient.newBuilder()
                .sslContext(trusting(Authority.open(user.data(), Instant.now())))
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        for (String path : List.of("/", "/sample.html", "/galley-assets/page.css", "/.galley/live.js", "/missing")) {
            client.send(HttpRequest.newBuilder(address.resolve(path)).build(), HttpResponse.BodyHandlers.discarding());
        }
        CompletableFuture<Boolean> updated = new CompletableFuture<>();
        WebSocket socket = client.newWebSocketBuilder()
                .buildAsync(URI.create("wss://" + address.getAuthority() + "/.galley/live"), new WebSocket.Listener() {
                    @Override
                    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                        if (text.toString().contains("saved")) updated.complete(true);
                        from.request(1);
                        return null;
                    }
                })
                .join();
        socket.sendText(
                        JsonText.write(Map.of(
                                "url",
                                "/sample.html",
                                "version",
                                "",
                                "resources",
                                Map.of("/galley-assets/page.css", ""))),
                        true)
                .join();
        Files.writeString(page, "\nsaved\n", StandardOpenOption.APPEND);
        updated.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        server.interrupt();
        server.join();
    }

    private static SSLContext trusting(Authority authority) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        store.setCertificateEntry("galley", authority.certificate());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
