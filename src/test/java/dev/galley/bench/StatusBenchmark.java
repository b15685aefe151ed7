package dev.galley.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code status} takes, against the build that it tells of. Both start from the same export. */
record StatusBenchmark(Benchmark bench) {
    private static final int PAGES = 1000;
    private static final int RUNS = 7;

    private interface Edit {
        void make(BenchSite site) throws IOException;
    }

    void run() throws Exception {
        System.out.println("\n| Since the last export | `status` | `build` | Ratio |\n|---|--:|--:|--:|");
        row("Nothing has changed", site -> {});
        row(
                "A new section, so that every menu changes",
                site -> site.put("content/new/index.md", BenchSite.text(PAGES, "New")));
        row(
                "A folder of 100 pages is renamed by hand",
                site -> Files.move(
                        site.root().resolve("content/s1"), site.root().resolve("content/t1")));
    }

    private void row(String name, Edit edit) throws Exception {
        BenchSite site = new BenchSite(bench.newOutput(), false, PAGES).write(true);
        Path before = bench.newOutput();
        seconds(site, "build", before);
        edit.make(site);
        List<double[]> times = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
            Path copy = bench.newOutput();
            bench.command(site.root(), "cp", "-a", before, copy).start().waitFor();
            times.add(new double[] {seconds(site, "status", copy), seconds(site, "build", copy)});
        }
        double status = Benchmark.median(times, pair -> pair[0]);
        double build = Benchmark.median(times, pair -> pair[1]);
        System.out.printf(Locale.ROOT, "| %s | %.2f s | %.2f s | %.2f |%n", name, status, build, status / build);
    }

    private double seconds(BenchSite site, String command, Path output) throws Exception {
        long began = System.nanoTime();
        if (bench.command(site.root(), Benchmark.GALLEY, command, "content", output)
                        .start()
                        .waitFor()
                != 0) throw new IOException(Files.readString(bench.work.resolve("log")));
        return (System.nanoTime() - began) / 1e9;
    }
}
