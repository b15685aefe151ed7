package dev.galley.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Other tools' projects: uv's docs beside MkDocs, and a repository with and without much else in it. */
record ProjectBenchmark(Benchmark bench) {
    private static final int OTHER_FILES = 50_000;

    void run() throws Exception {
        System.out.println("\n| Measure | This | Against | Ratio |\n|---|--:|--:|--:|");
        Optional<Path> uv = Benchmark.realSite("uv");
        if (uv.isPresent()) export(uv.get());
        Optional<Path> book = Benchmark.realSite("everything-curl");
        if (book.isPresent()) check(book.get());
        BenchSite bare = repository("bare", "");
        for (String folder : List.of("target", "src")) {
            BenchSite full = repository(folder, folder);
            List<Double> with = new ArrayList<>();
            List<Double> without = new ArrayList<>();
            for (int i = 0; i < Benchmark.RUNS; i++) {
                with.add(bench.start(full));
                without.add(bench.start(bare));
            }
            Benchmark.row(
                    "First page with 50,000 " + (folder.equals("src") ? "unrelated" : "ignored")
                            + " files, against none",
                    "%.2f s",
                    Benchmark.median(with, x -> x),
                    Benchmark.median(without, x -> x));
        }
    }

    /** The book has broken links, so the status is 1. Only as a site of Galley's is its markup validated. */
    private void check(Path book) throws Exception {
        for (String from : List.of("", "--from mdbook")) {
            List<Double> times = new ArrayList<>();
            for (int i = 0; i < Benchmark.RUNS; i++)
                times.add(bench.seconds(
                        bench.command(book, "sh", "-c", "\"$0\" check . $1; [ $? = 1 ]", Benchmark.GALLEY, from)));
            Benchmark.row("Check of everything-curl " + from, "%.2f s", Benchmark.median(times, x -> x), 0);
        }
    }

    private void export(Path uv) throws Exception {
        // Debian has neither uv's plugins nor what its theme's options need.
        Path config = Files.writeString(
                bench.work.resolve("mkdocs.yml"),
                "INHERIT: " + uv.resolve("mkdocs.yml") + "\ndocs_dir: " + uv.resolve("docs")
                        + "\nplugins: [search]\ntheme: {custom_dir: " + bench.work.resolve("data")
                        + ", palette: []}\nextra: {analytics: null, social: []}\n");
        Files.createDirectories(bench.work.resolve("data"));
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int i = 0; i < Benchmark.RUNS; i++) {
            ours.add(bench.seconds(
                    bench.command(uv, Benchmark.GALLEY, "build", "--from", "mkdocs", ".", bench.newOutput())));
            theirs.add(bench.seconds(bench.command(uv, "mkdocs", "build", "-f", config, "-d", bench.newOutput())));
        }
        Benchmark.row(
                "Export of uv's docs, against MkDocs",
                "%.2f s",
                Benchmark.median(ours, x -> x),
                Benchmark.median(theirs, x -> x));
    }

    /** Fifty pages, and perhaps a folder of other files, 20 to a subfolder. */
    private BenchSite repository(String name, String crowded) throws IOException {
        BenchSite site = new BenchSite(bench.work.resolve("repository-" + name), false, 0);
        site.put(".gitignore", "target/\n*.log\n");
        for (int i = 0; i < 50; i++) site.put("s0/p" + i + ".md", BenchSite.text(i, "start"));
        for (int i = 0; i < OTHER_FILES && !crowded.isEmpty(); i++)
            site.put(crowded + "/a" + i / 1000 + "/b" + i / 20 + "/f" + i + ".rs", "");
        return site;
    }
}
