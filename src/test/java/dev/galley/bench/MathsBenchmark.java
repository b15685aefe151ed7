package dev.galley.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What maths costs: 200 pages in the default layout, each with 20 formulas that no other has, against the same pages without. */
record MathsBenchmark(Benchmark bench) {
    private static final int PAGES = 200;
    private static final int RUNS = 7;
    private static final int COLD_RUNS = 3;

    /** In each, N stands for the page's number and K for that of the section. */
    private static final List<String> FORMULAS = List.of(
            "$x_{N} + K$",
            "$f(t) = t^{K} + N$",
            "$\\alpha_K \\le \\frac{1}{N}$",
            "$v \\in \\mathbb{R}^{K \\times N}$",
            "\n\n$$\n\\sum_{k=K}^{N} \\frac{x_k^2}{\\sqrt{k+1}} = \\int_0^\\infty e^{-t}\\,dt\n$$\n");

    void run() throws Exception {
        System.out.println("\n| Maths | Galley | Against | Ratio |\n|---|--:|--:|--:|");
        BenchSite with = site(false, true);
        BenchSite without = site(false, false);
        BenchSite hugo = site(true, true);
        List<double[]> cold = new ArrayList<>();
        seconds(without, false);
        for (int i = 0; i < COLD_RUNS; i++) cold.add(new double[] {seconds(with, true), seconds(hugo, true)});
        row("Export with an empty cache, against Hugo's `transform.ToMath`", cold);
        warm("Export with a warm cache, against the same pages without formulas", with, without);
        for (BenchSite site : List.of(with, without)) site.put("content/_galley.toml", "csp = true\nintegrity = true");
        warm("The same under `csp` and `integrity`", with, without);
        // The mark is typed inside the displayed formula, so KaTeX sets that anew for each key.
        double key = bench.keyToScreen(with, mark -> text(0, true).replaceFirst("\\\\,dt", "\\\\text{" + mark + "}"));
        Benchmark.row("Key inside a formula to screen", "%.0f ms", key, 0);
    }

    private void warm(String name, BenchSite with, BenchSite without) throws Exception {
        List<double[]> times = new ArrayList<>();
        seconds(with, false);
        for (int i = 0; i < RUNS; i++) times.add(new double[] {seconds(with, false), seconds(without, false)});
        row(name, times);
    }

    private static void row(String name, List<double[]> times) {
        Benchmark.row(
                name, "%.2f s", Benchmark.median(times, pair -> pair[0]), Benchmark.median(times, pair -> pair[1]));
    }

    private BenchSite site(boolean hugo, boolean formulas) throws IOException {
        BenchSite site = new BenchSite(bench.newOutput(), hugo, PAGES).write(!hugo);
        for (int i = 0; i < PAGES; i++) site.put(BenchSite.page(i), text(i, formulas));
        if (!hugo) return site;
        site.put("config.toml", """
                baseURL = '/'
                disableKinds = ['taxonomy', 'term', 'RSS', 'sitemap', 'section']
                [markup.goldmark.extensions.passthrough]
                enable = true
                delimiters = {block = [['$$', '$$']], inline = [['$', '$']]}
                """);
        site.put(
                "layouts/_markup/render-passthrough.html",
                "{{ transform.ToMath .Inner (dict \"output\" \"htmlAndMathml\" \"displayMode\" (eq .Type \"block\")) }}");
        return site;
    }

    private static String text(int page, boolean formulas) {
        String text = BenchSite.text(page, "start");
        for (int section = 1; formulas && section <= 4; section++) {
            String heading = "## Section " + section + "\n\n";
            String maths =
                    String.join(" and ", FORMULAS).replace("N", "" + page).replace("K", "" + section);
            text = text.replace(heading, heading + maths + "\n");
        }
        return text;
    }

    private double seconds(BenchSite site, boolean cold) throws Exception {
        if (cold)
            bench.seconds(bench.command(
                    site.root(),
                    "rm",
                    "-rf",
                    bench.work.resolve("cache/galley/maths"),
                    bench.work.resolve("cache/hugo_cache")));
        return bench.seconds(
                site.hugo()
                        ? bench.command(site.root(), "hugo", "--destination", bench.newOutput())
                        : bench.command(site.root(), Benchmark.GALLEY, "build", "content", bench.newOutput()));
    }
}
