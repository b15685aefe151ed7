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
import picocli.CommandLine.Option;

/**
 * One short life of a site in a temporary folder: init, build, status, check, serve, a request and a save. The launcher runs it once, and
 * has Java archive every class that it loads, which about halves each later start.
 */
@Command(hidden = true)
final class Training extends BaseCommand {
    static final String NAME = "--train";
    private static final long PATIENCE_SECONDS = 60;

    @Option(names = "--builds")
    boolean buildsOnly;

    Training(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run() {
        try {
            Path root = Files.createTempDirectory("galley-training");
            try {
                build(root);
                if (!buildsOnly) checkAndServe(root);
            } finally {
                try (Stream<Path> all = Files.walk(root)) {
                    all.sorted(Comparator.reverseOrder())
                            .forEach(path -> path.toFile().delete());
                }
            }
            return Main.OK;
        } catch (Exception e) {
            return Main.failed(terminal, e);
        }
    }

    private static UserFolders user(Path root) {
        return new UserFolders(
                Map.of(
                        "XDG_DATA_HOME",
                        root.resolve("data").toString(),
                        "XDG_CACHE_HOME",
                        root.resolve("cache").toString()),
                System.getProperty("os.name"));
    }

    private static void galley(Path root, Object... words) {
        Terminal silent = new Terminal(Writer.nullWriter(), Writer.nullWriter(), false, Map.of());
        Main.run(silent, user(root), Stream.of(words).map(String::valueOf).toArray(String[]::new));
    }

    private void build(Path root) throws IOException, InterruptedException {
        Path content = root.resolve("content");
        galley(root, "init", root);
        Path page = Files.write(content.resolve("sample.md"), Resources.bytes("starter/training.md"));

        Files.write(content.resolve("own.html"), Resources.bytes("starter/training.html"));
        if (buildsOnly) fillCaches(root);
        galley(root, "build", content, root.resolve("docs"));
        Files.move(content.resolve("about.md"), content.resolve("renamed.md"));
        for (String command : List.of("status", "build")) galley(root, command, content, root.resolve("docs"));
        Path project = root.resolve("project");
        Files.createDirectories(project.resolve("docs"));
        Files.writeString(project.resolve("mkdocs.yml"), """
                site_url: https://localhost/base/
                markdown_extensions: [admonition, attr_list, pymdownx.snippets, pymdownx.superfences, pymdownx.tabbed]
                nav:
                  - Part: [sample.md]
                """);
        Files.writeString(project.resolve("part.txt"), "A part");
        Files.writeString(project.resolve(".gitignore"), "*.log");
        Files.copy(page, project.resolve("docs/sample.md"));
        for (String kind : List.of("mkdocs", "github"))
            galley(root, "build", "--from", kind, project, root.resolve(kind));
    }

    /** Each build loads all that this run does. So another process sets the formulas, and this one finds them in the cache. */
    private static void fillCaches(Path root) throws IOException, InterruptedException {
        ProcessBuilder status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "status",
                        root.resolve("content").toString(),
                        root.resolve("docs").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        status.environment().putAll(user(root).environment());
        status.start().waitFor();
    }

    private static void checkAndServe(Path root) throws Exception {
        UserFolders user = user(root);
        Path content = root.resolve("content");
        Path page = content.resolve("sample.md");
        Files.writeString(content.resolve("sample.css"), "a { color: red }");
        Files.writeString(content.resolve("sample.js"), "let a = 1;");
        Files.writeString(content.resolve("sample.svg"), """
                <svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h1" style="fill: red"/></svg>""");
        galley(root, "check", content);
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
