package dev.galley.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a mistake costs: the processor time of a site that has it, against that of the same site without it. */
record MistakeBenchmark(Benchmark bench) {

    /** Writes a site of some size, with or without the mistake. */
    private interface Maker {
        void write(BenchSite site, boolean mistaken) throws IOException;
    }

    void run() throws Exception {
        System.out.println(
                "\n| Site | 1,000 | Without | Ratio | 4,000 | Without | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
        row("Ten broken links in the layout", "build", (site, mistaken) -> inLayout(site, false, links(mistaken)));
        row("The same in the default layout", "build", (site, mistaken) -> inLayout(site, true, links(mistaken)));
        row(
                "One flat folder of dated names, a broken link on each page",
                "build",
                (site, mistaken) -> dated(site, mistaken, false));
        row("The same in the default layout", "build", (site, mistaken) -> dated(site, mistaken, true));
        row("`check` of one page with that many broken fragments", "check", MistakeBenchmark::fragments);
        row("A layout that prints a missing key of a 1,000-key table", "build", MistakeBenchmark::missingKey);
        row(
                "A layout that shows the five newest posts, against one that does not",
                "build",
                (site, shown) -> inLayout(site, false, !shown ? "" : """
                {% for p in (pages | selectattr('date') | sort(attribute='date', reverse=true))[:5] %}
                <a href="{{ p.url }}">{{ p.title | e }}</a>{% endfor %}"""));
    }

    private static String links(boolean mistaken) {
        return IntStream.range(0, 10)
                .mapToObj(i -> "<a href=\"{{ '/s0/" + (mistaken ? "q" : "p") + i + ".html' | relative_url }}\">a</a>\n")
                .collect(joining());
    }

    private static void inLayout(BenchSite site, boolean usual, String html) throws IOException {
        site.write(usual);
        if (usual)
            site.put(
                    "content/_layout.html",
                    "{% extends 'page.html' %}{% block content %}{{ super() }}" + html + "{% endblock %}");
        else site.put(site.layout(), site.layout(html));
    }

    private static void dated(BenchSite site, boolean mistaken, boolean usual) throws IOException {
        new BenchSite(site.root(), false, 0).write(usual);
        for (int i = 0; i < site.pages(); i++) {
            String next = datedName((i + 1) % site.pages());
            site.put(
                    "content/posts/" + datedName(i),
                    BenchSite.text(i, "[next](" + (mistaken ? next.replace("notes", "ntoe") : next) + ")"));
        }
    }

    private static String datedName(int number) {
        return LocalDate.of(2010, 1, 1).plusDays(number) + "-notes.md";
    }

    private static void fragments(BenchSite site, boolean mistaken) throws IOException {
        site.put(
                "content/index.md",
                IntStream.range(0, site.pages())
                        .mapToObj(i -> "## Section " + i + "\n\nSee [this](#" + (mistaken ? "sectoin-" : "section-") + i
                                + ").\n\n")
                        .collect(joining("", "# Notes\n\n", "")));
    }

    private static void missingKey(BenchSite site, boolean mistaken) throws IOException {
        inLayout(site, false, mistaken ? "{{ words.word_50O }}" : "{{ words.word_500 }}");
        site.put(
                "content/_data.toml",
                IntStream.range(0, 1000).mapToObj(i -> "word_" + i + " = 'w'\n").collect(joining("", "[words]\n", "")));
    }

    private void row(String name, String command, Maker maker) throws Exception {
        StringBuilder row = new StringBuilder("| " + name + " |");
        for (int size : List.of(1000, 4000)) {
            BenchSite with = new BenchSite(bench.newOutput(), false, size);
            BenchSite without = new BenchSite(bench.newOutput(), false, size);
            maker.write(with, true);
            maker.write(without, false);
            List<double[]> times = new ArrayList<>();
            // The short runs vary the most.
            for (int i = 0; i < (size == 1000 ? 7 : 3); i++)
                times.add(new double[] {processorSeconds(with, command), processorSeconds(without, command)});
            double slow = Benchmark.median(times, pair -> pair[0]);
            double quick = Benchmark.median(times, pair -> pair[1]);
            row.append(String.format(Locale.ROOT, " %.2f s | %.2f s | %.2f |", slow, quick, slow / quick));
        }
        System.out.println(row);
    }

    private double processorSeconds(BenchSite site, String command) throws Exception {
        Path times = bench.work.resolve("times");
        List<Object> words = new ArrayList<>(
                List.of("/usr/bin/time", "-q", "-f", "%U %S", "-o", times, Benchmark.GALLEY, command, "content"));
        if (command.equals("build")) words.add(bench.newOutput());
        int status = bench.command(site.root(), words.toArray()).start().waitFor();
        if (status > (command.equals("check") ? 1 : 0))
            throw new IOException(Files.readString(bench.work.resolve("log")));
        return Stream.of(Files.readString(times).strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .sum();
    }
}
