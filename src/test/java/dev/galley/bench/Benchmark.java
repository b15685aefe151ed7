package dev.galley.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import dev.galley.editor.TestEditor;
import dev.galley.tls.Authority;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs Galley and Hugo in turn on the same site, and prints a table. Linux only. It is no part of the tests. */
public final class Benchmark {
    static final int RUNS = 5;
    static final String GALLEY = Path.of("galley").toAbsolutePath().toString();
    private static final int SAVES = 21;
    private static final int LAYOUT_SAVES = 5;
    private static final int IDLE_SECONDS = 40;
    /** Notes when each marker first is in the DOM, by a patch or by a load, on the clock that the writer reads too. */
    private static final String OBSERVER = """
            new MutationObserver(() => {
              const now = performance.timeOrigin + performance.now();
              for (const mark of document.body?.textContent.match(/mark\\d+x/g) ?? []) sessionStorage[mark] ??= now;
            }).observe(document, { subtree: true, childList: true, characterData: true });
            """;

    final Path work = Files.createTempDirectory("galley-bench");
    private final Random random = new Random(8);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private int marks;
    private int outputs;

    private Benchmark() throws IOException {}

    private record Export(double seconds, double megabytes) {}

    private record Serving(
            double start,
            double startInBrowser,
            double firstSave,
            double save,
            double layoutSave,
            double idlePercent) {}

    /** The arguments choose among the parts. With none, all run. */
    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length == 0
                ? List.of(
                        "export",
                        "serve",
                        "keys",
                        "realistic",
                        "scale",
                        "projects",
                        "search",
                        "blog",
                        "mistakes",
                        "maths",
                        "status")
                : List.of(arguments);
        Benchmark benchmark = new Benchmark();
        try {
            if (parts.contains("export") || parts.contains("serve")) {
                System.out.println("| Measure | Galley | Hugo | Ratio |\n|---|--:|--:|--:|");
                for (int pages : List.of(50, 1000, 10_000)) benchmark.compare(pages, parts);
            }
            if (parts.contains("keys")) benchmark.keys();
            if (parts.contains("realistic")) new RealisticBenchmark(benchmark).run();
            if (parts.contains("scale")) benchmark.scale();
            if (parts.contains("projects")) new ProjectBenchmark(benchmark).run();
            if (parts.contains("search")) new SearchBenchmark(benchmark).run();
            if (parts.contains("blog")) benchmark.blog();
            if (parts.contains("mistakes")) new MistakeBenchmark(benchmark).run();
            if (parts.contains("maths")) new MathsBenchmark(benchmark).run();
            if (parts.contains("status")) new StatusBenchmark(benchmark).run();
        } finally {
            new ProcessBuilder("rm", "-rf", benchmark.work.toString()).start().waitFor();
        }
    }

    private void compare(int pages, List<String> parts) throws Exception {
        BenchSite galley = new BenchSite(work.resolve("galley" + pages), false, pages).write(false);
        BenchSite hugo = new BenchSite(work.resolve("hugo" + pages), true, pages).write(false);
        String size = String.format(Locale.ROOT, ", %,d pages", pages);
        if (parts.contains("export")) {
            List<Export> ours = new ArrayList<>();
            List<Export> theirs = new ArrayList<>();
            export(galley, "");
            for (int i = 0; i < RUNS; i++) {
                ours.add(export(galley, ""));
                theirs.add(export(hugo, ""));
            }
            row("Export" + size, "%.2f s", median(ours, Export::seconds), median(theirs, Export::seconds));
            row(
                    "Peak memory of the export" + size,
                    "%.0f MB",
                    median(ours, Export::megabytes),
                    median(theirs, Export::megabytes));
        }
        if (parts.contains("serve")) {
            Serving ours = serve(galley, RUNS);
            Serving theirs = serve(hugo, RUNS);
            row("Start to first page" + size, "%.2f s", ours.start, theirs.start);
            row("Start to first page in Chromium" + size, "%.2f s", ours.startInBrowser, theirs.startInBrowser);
            row("Save to screen" + size, "%.0f ms", ours.save, theirs.save);
            row("First save after start" + size, "%.0f ms", ours.firstSave, theirs.firstSave);
            row("Layout save to screen" + size, "%.0f ms", ours.layoutSave, theirs.layoutSave);
            row("Idle, of one core" + size, "%.2f%%", ours.idlePercent, theirs.idlePercent);
        }
    }

    private void blog() throws Exception {
        System.out.println("\n| Measure | Galley | Hugo | Ratio |\n|---|--:|--:|--:|");
        new PhotoBenchmark(this).run();
        BenchSite galley = new BenchSite(work.resolve("galley-blog"), false, 10_000)
                .write(false)
                .withLists();
        BenchSite hugo = new BenchSite(work.resolve("hugo-blog"), true, 10_000)
                .write(false)
                .withLists();
        List<Export> ours = new ArrayList<>();
        List<Export> theirs = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
            ours.add(export(galley, ""));
            theirs.add(export(hugo, ""));
        }
        row(
                "Export, 10,000 posts and 200 tags",
                "%.2f s",
                median(ours, Export::seconds),
                median(theirs, Export::seconds));
        row("Save to screen, 10,000 posts and 200 tags", "%.0f ms", serve(galley, 1).save, serve(hugo, 1).save);
    }

    private void keys() throws Exception {
        BenchSite site = new BenchSite(work.resolve("keys"), false, 10_000).write(false);
        row("Key to screen, 10,000 pages", "%.0f ms", keyToScreen(site, mark -> BenchSite.text(0, mark)), 0);
    }

    /** The median of the milliseconds, for a first page whose text is made from a mark. */
    double keyToScreen(BenchSite site, UnaryOperator<String> textWith) throws Exception {
        try (TestBrowser chromium = new TestBrowser(TestBrowser.Make.CHROMIUM, Map.of());
                TestEditor editor = new TestEditor(
                        new TestSite(site.root()),
                        command(site.root(), GALLEY, "lsp", "--port", 0)
                                .redirectOutput(ProcessBuilder.Redirect.PIPE))) {
            Page tab = chromium.tab();
            tab.addInitScript(OBSERVER);
            editor.open("s0/p0.md", textWith.apply("start"));
            tab.navigate(editor.preview("s0/p0.md"));
            awaitQuiet(editor.process);
            List<Double> keys = new ArrayList<>();
            for (int i = 0; i < SAVES; i++) {
                String mark = "mark" + marks++ + "x";
                String text = textWith.apply(mark);
                keys.add(untilShown(tab, mark, () -> editor.type("s0/p0.md", text)));
            }
            return median(keys, x -> x);
        }
    }

    private void scale() throws Exception {
        System.out.println("\n| Export in a 1 GB heap | 10,000 pages | 100,000 pages | Ratio |\n|---|--:|--:|--:|");
        for (boolean defaultLayout : List.of(false, true)) {
            double[] seconds = new double[2];
            for (int i = 0; i < 2; i++) {
                BenchSite site = new BenchSite(
                                work.resolve("scale" + i + defaultLayout), false, i == 0 ? 10_000 : 100_000)
                        .write(defaultLayout);
                seconds[i] = export(site, "-Xmx1g").seconds;
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f s | %.1f s | %.1f |%n",
                    defaultLayout ? "Default layout, with navigation" : "The benchmark's layout",
                    seconds[0],
                    seconds[1],
                    seconds[1] / seconds[0]);
        }
    }

    private ProcessBuilder command(BenchSite site, List<String> before, String... arguments) {
        List<String> command = new ArrayList<>(before);
        command.add(site.hugo() ? "hugo" : GALLEY);
        command.addAll(List.of(arguments));
        return command(site.root(), command.toArray());
    }

    /** A real project, from the folder of clones that {@code SITES} names. */
    static Optional<Path> realSite(String name) {
        Optional<Path> found = Optional.ofNullable(System.getenv("SITES"))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(Files::isDirectory);
        if (found.isEmpty())
            System.err.println("Passing over " + name + ": set SITES to a folder that has a clone of it.");
        return found;
    }

    /** A new folder each time: a file system is slow to reuse what was just deleted. */
    Path newOutput() {
        return work.resolve("out" + outputs++);
    }

    double seconds(ProcessBuilder command) throws Exception {
        new ProcessBuilder("sync").start().waitFor();
        long began = System.nanoTime();
        if (command.start().waitFor() != 0) throw new IOException(Files.readString(work.resolve("log")));
        return (System.nanoTime() - began) / 1e9;
    }

    ProcessBuilder command(Path folder, Object... words) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(words).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(work.resolve("log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "HOME",
                        work.toString(),
                        "XDG_CACHE_HOME",
                        work.resolve("cache").toString(),
                        "XDG_DATA_HOME",
                        work.resolve("data").toString()));
        return builder;
    }

    private Export export(BenchSite site, String javaOptions) throws Exception {
        String output = newOutput().toString();
        List<String> timed = List.of(
                "/usr/bin/time", "-f", "%M", "-o", work.resolve("memory").toString());
        ProcessBuilder build = site.hugo()
                ? command(site, timed, "--destination", output)
                : command(site, timed, "build", "content", output);
        build.environment().put("JAVA_OPTS", javaOptions);
        double seconds = seconds(build);
        if (!Files.exists(Path.of(output, "s0/p0.html"))) throw new IOException("the export lacks its pages");
        return new Export(
                seconds,
                Double.parseDouble(Files.readString(work.resolve("memory")).strip()) / 1024);
    }

    /** Start and first save are medians over fresh servers. The rest is measured on the last of them. */
    private Serving serve(BenchSite site, int runs) throws Exception {
        List<Double> fetched = new ArrayList<>();
        for (int i = 0; i < runs; i++) fetched.add(start(site));
        List<Double> starts = new ArrayList<>();
        List<Double> firstSaves = new ArrayList<>();
        try (TestBrowser chromium = new TestBrowser(TestBrowser.Make.CHROMIUM, Map.of())) {
            while (true) {
                String port = String.valueOf(freePort());
                Page tab = chromium.tab();
                tab.addInitScript(OBSERVER);
                long began = System.nanoTime();
                Process server = command(site, List.of(), site.hugo() ? "server" : "serve", "--port", port)
                        .start();
                try {
                    String url = "://localhost:" + port + "/s0/p0.html";
                    awaitListening(Integer.parseInt(port), site.hugo() ? "http" + url : "");
                    tab.navigate((site.hugo() ? "http" : "https") + url);
                    starts.add((System.nanoTime() - began) / 1e9);
                    firstSaves.add(save(site, tab, false));
                    if (starts.size() < runs) continue;
                    awaitQuiet(server);
                    List<Double> saves = new ArrayList<>();
                    for (int i = 0; i < SAVES; i++) saves.add(save(site, tab, false));
                    List<Double> layoutSaves = new ArrayList<>();
                    for (int i = 0; i < LAYOUT_SAVES; i++) {
                        layoutSaves.add(save(site, tab, true));
                        awaitQuiet(server);
                    }
                    return new Serving(
                            median(fetched, x -> x),
                            median(starts, x -> x),
                            median(firstSaves, x -> x),
                            median(saves, x -> x),
                            median(layoutSaves, x -> x),
                            runs > 1 ? busy(server, IDLE_SECONDS * 1000L) : 0);
                } finally {
                    server.destroyForcibly().waitFor();
                    chromium.closeTabs();
                }
            }
        }
    }

    /** Seconds from the command to a whole page in an HTTP client. */
    double start(BenchSite site) throws Exception {
        Path authority =
                Authority.open(work.resolve("data/galley"), Instant.now()).certificateFile();
        HttpClient client = site.hugo()
                ? http
                : HttpClient.newBuilder().sslContext(Served.trusting(authority)).build();
        String port = String.valueOf(freePort());
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create((site.hugo() ? "http" : "https") + "://localhost:" + port + "/s0/p0.html"))
                .build();
        long began = System.nanoTime();
        Process server = command(site, List.of(), site.hugo() ? "server" : "serve", "--port", port)
                .start();
        try {
            Await.until(() -> assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("Section 4"));
            return (System.nanoTime() - began) / 1e9;
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    /** Hugo opens its port before it has built, so for it a page must answer too. */
    private void awaitListening(int port, String url) {
        Await.until(() -> {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            if (!url.isEmpty())
                assertThat(http.send(
                                        HttpRequest.newBuilder(URI.create(url)).build(),
                                        HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(200);
        });
    }

    /** Milliseconds from the file's write to its text being in the DOM. The wait before it is uneven, as a writer's is. */
    private double save(BenchSite site, Page tab, boolean layout) throws Exception {
        String mark = "mark" + marks++ + "x";
        String text = layout ? site.layout(mark) : BenchSite.text(0, mark);
        return untilShown(tab, mark, () -> site.put(layout ? site.layout() : BenchSite.page(0), text));
    }

    private double untilShown(Page tab, String mark, Await.Assertion change) throws Exception {
        Thread.sleep(700 + random.nextInt(600));
        double written = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) / 1000.0;
        change.check();
        double[] seen = new double[1];
        Await.until(() -> {
            // Asking the browser takes processor time from what is being measured, so it is asked seldom.
            Thread.sleep(250);
            seen[0] = Double.parseDouble((String) tab.evaluate("sessionStorage." + mark));
        });
        return seen[0] - written;
    }

    private static void awaitQuiet(Process server) {
        Await.until(() -> assertThat(busy(server, 1000)).isLessThan(5));
    }

    /** The share of one core that a process uses, in per cent. */
    private static double busy(Process process, long millis) throws InterruptedException {
        Duration before = process.info().totalCpuDuration().orElseThrow();
        Thread.sleep(millis);
        return 100.0
                * process.info().totalCpuDuration().orElseThrow().minus(before).toMillis()
                / (double) millis;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static <T> double median(List<T> samples, ToDoubleFunction<T> value) {
        return samples.stream().mapToDouble(value).sorted().toArray()[samples.size() / 2];
    }

    static void row(String measure, String unit, double galley, double hugo) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s |%n",
                measure,
                String.format(Locale.ROOT, unit, galley),
                hugo > 0 ? String.format(Locale.ROOT, unit, hugo) : "",
                hugo > 0 ? String.format(Locale.ROOT, "%.2f", galley / hugo) : "");
    }
}
