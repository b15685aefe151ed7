package dev.galley.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A manual of 200 pages with navigation and coloured code, in Galley's default layout, in Hugo and in MkDocs Material. */
record RealisticBenchmark(Benchmark bench) {
    private static final int PAGES = 200;
    private static final String CODE = """

            ```python
            def count(pages, limit=10):
                # Only the first few matter.
                return {page.title: len(page.text) for page in pages[:limit] if "draft" not in page.tags}
            ```

            ```sh
            for file in content/*.md; do wc -w "$file"; done
            ```
            """;

    void run() throws Exception {
        BenchSite galley = write(false);
        galley.put(
                "mkdocs.yml",
                "site_name: Manual\ndocs_dir: content\ntheme: {name: material}\nmarkdown_extensions: [pymdownx.highlight, pymdownx.superfences]\n");
        BenchSite hugo = write(true);
        hugo.put(
                hugo.layout(),
                hugo.layout(
                        "{{ range .Site.RegularPages }}{{ if eq .Section $.Section }}<a href='{{ .RelPermalink }}'>{{ .Title }}</a>{{ end }}{{ end }}{{ .TableOfContents }}"));
        List<double[]> runs = new ArrayList<>();
        for (int i = 0; i < Benchmark.RUNS; i++) {
            runs.add(new double[] {
                bench.seconds(bench.command(galley.root(), Benchmark.GALLEY, "build", "content", bench.newOutput())),
                bench.seconds(bench.command(hugo.root(), "hugo", "--destination", bench.newOutput())),
                bench.seconds(bench.command(galley.root(), "mkdocs", "build", "-d", bench.newOutput()))
            });
        }
        double ours = Benchmark.median(runs, run -> run[0]);
        Benchmark.row(
                "Export of a 200-page manual, beside Hugo", "%.2f s", ours, Benchmark.median(runs, run -> run[1]));
        Benchmark.row("The same, beside MkDocs Material", "%.2f s", ours, Benchmark.median(runs, run -> run[2]));
    }

    private BenchSite write(boolean hugo) throws IOException {
        BenchSite site = new BenchSite(bench.work.resolve("realistic-" + hugo), hugo, PAGES).write(!hugo);
        for (int i = 0; i < PAGES; i++) site.put(BenchSite.page(i), BenchSite.text(i, "start") + CODE);
        return site;
    }
}
