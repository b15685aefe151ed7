package dev.galley.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import dev.galley.TestBrowser;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Galley's search and Pagefind's, on the same exported pages, asked the same queries in Chromium. */
record SearchBenchmark(Benchmark bench) {
    private static final int PAGES_ASKED = 150;
    private static final Pattern WORD = Pattern.compile("\\p{IsHan}{2}|[\\p{L}&&\\P{IsHan}]{4,}+");

    /** Each gives the first five results, with all that is needed to show them. */
    private static final List<String> ENGINES = List.of(
            "async (query) => (await (await import('/galley-assets/search/search.js')).search(query)).slice(0, 5).map((result) => result.url)",
            "async (query) => Promise.all((await (await import('/pagefind/pagefind.js')).search(query)).results.slice(0, 5).map(async (result) => (await result.data()).url))");

    private record Query(String text, String url) {}

    void run() throws Exception {
        System.out.println("\n| Search | Galley | Pagefind | Ratio |\n|---|--:|--:|--:|");
        for (List<String> real :
                List.of(List.of("everything-curl", "mdbook", "en"), List.of("HowToCook", "github", "zh"))) {
            Optional<Path> folder = Benchmark.realSite(real.get(0));
            if (folder.isEmpty()) continue;
            Path export = bench.newOutput();
            bench.seconds(bench.command(folder.get(), Benchmark.GALLEY, "build", "--from", real.get(1), ".", export));
            compare(real.get(0), export, real.get(2), true);
        }
        BenchSite site = new BenchSite(bench.work.resolve("search"), false, 10_000).write(true);
        List<Double> with = new ArrayList<>();
        List<Double> without = new ArrayList<>();
        Path export = bench.work;
        for (int i = 0; i < Benchmark.RUNS * 2; i++) {
            site.put("content/_galley.toml", i % 2 == 0 ? "search = false" : "");
            export = bench.newOutput();
            (i % 2 == 0 ? without : with)
                    .add(bench.seconds(bench.command(site.root(), Benchmark.GALLEY, "build", "content", export)));
        }
        compare("10,000 pages", export, "en", false);
        Benchmark.row(
                "Export of 10,000 pages, with the index and without",
                "%.2f s",
                Benchmark.median(with, x -> x),
                Benchmark.median(without, x -> x));
    }

    private void compare(String name, Path export, String language, boolean recall) throws Exception {
        bench.seconds(bench.command(
                export, "pagefind", "--site", ".", "--root-selector", "article", "--force-language", language));
        List<Query> queries = queries(export);
        AtomicLong sent = new AtomicLong();
        HttpServer server = serve(export, sent);
        double[] found = new double[2];
        double[] kilobytes = new double[2];
        try (TestBrowser chromium = new TestBrowser(TestBrowser.Make.CHROMIUM, Map.of())) {
            for (int engine = 0; engine < 2; engine++) {
                List<Double> firsts = new ArrayList<>();
                Page tab = chromium.tab();
                for (int i = 0; i < (recall ? queries.size() : 21); i++) {
                    // The first 21 are each the first of a new page.
                    if (i < 21)
                        tab.navigate("http://127.0.0.1:" + server.getAddress().getPort() + "/blank-" + language);
                    sent.set(0);
                    List<?> urls = (List<?>) tab.evaluate(ENGINES.get(engine), queries.get(i).text);
                    if (i < 21) firsts.add(sent.get() / 1000.0);
                    if (urls.stream()
                            .map(url -> Urls.decode(Urls.path((String) url)))
                            .anyMatch(queries.get(i).url::equals)) found[engine] += 100.0 / queries.size();
                }
                kilobytes[engine] = Benchmark.median(firsts, x -> x);
            }
        } finally {
            server.stop(0);
        }
        if (recall)
            Benchmark.row(
                    "In the first five, " + name + ", " + queries.size() + " queries", "%.1f%%", found[0], found[1]);
        Benchmark.row("First query, gzipped, " + name, "%.0f kB", kilobytes[0], kilobytes[1]);
    }

    /** For each page asked for: its title, that less its last word or character, and three words drawn from its paragraphs and lists. */
    private static List<Query> queries(Path export) throws IOException {
        Random random = new Random(1);
        List<Path> files;
        try (Stream<Path> all = Files.walk(export)) {
            files = new ArrayList<>(all.filter(file -> file.toString().endsWith(".html") && !file.endsWith("404.html"))
                    .sorted()
                    .toList());
        }
        Collections.shuffle(files, random);
        List<Query> queries = new ArrayList<>();
        for (Path file : files.subList(0, PAGES_ASKED)) {
            Document page = Jsoup.parse(file);
            String url = Urls.decode(FileNames.relativize(export, file).url());
            List<String> words = new ArrayList<>(
                    WORD.matcher(page.select("article p, article li").text())
                            .results()
                            .map(MatchResult::group)
                            .distinct()
                            .toList());
            if (words.size() < 3 || page.selectFirst("article h1") == null) continue;
            Collections.shuffle(words, random);
            String title = page.selectFirst("article h1").text();
            queries.add(new Query(title, url));
            queries.add(new Query(
                    title.split(" ").length > 2
                            ? title.replaceFirst(" \\S+$", "")
                            : title.replaceFirst("\\p{IsHan}$", ""),
                    url));
            queries.add(new Query(String.join(" ", words.subList(0, 3)), url));
        }
        return queries;
    }

    /** Counts each file at the smaller of its size and its gzipped size. */
    private static HttpServer serve(Path export, AtomicLong sent) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            Path file = export.resolve(path.substring(1));
            boolean isFile = Files.isRegularFile(file);
            byte[] bytes = isFile
                    ? Files.readAllBytes(file)
                    : ("<html lang=" + path.replace("/blank-", "") + ">").getBytes(UTF_8);
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(bytes);
            }
            if (isFile) sent.addAndGet(Math.min(bytes.length, packed.size()));
            exchange.getResponseHeaders().add("Content-Type", isFile ? MediaTypes.of(new SitePath(path)) : "text/html");
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(200, bytes.length);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write(bytes);
            }
        });
        server.start();
        return server;
    }
}
