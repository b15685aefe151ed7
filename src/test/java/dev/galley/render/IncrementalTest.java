package dev.galley.render;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.export.Exporter;
import dev.galley.graph.Graph;
import dev.galley.platform.Threads;
import dev.galley.site.FileNames;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Never stale, and no more work than a change calls for. */
class IncrementalTest {
    /** For each file, what it may hold. {@code N} stands for a number that changes with each write. */
    private static final Map<String, List<String>> FILES = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "_galley.toml",
                    List.of(
                            "title = 'TN'",
                            "integrity = true\ncsp = true",
                            "base_url = 'https://a.test/pN/'\nsitemap = true\n[[feeds]]\npath = 'f.xml'\npages = '**'",
                            "drafts = 'omit'\nhtml = 'pretty'\none_page = 'all.html'",
                            "order_prefixes = true\nminify = true",
                            "copy = ['d/**']\n[bundles]\n'b.css' = ['**/*.css']\n[redirects]\n'old/' = '@@x'",
                            "wrong")),
            Map.entry(
                    "_a.toml",
                    List.of("A = N", "A = {x = 1, y = 2}", "A = {y = 2, x = 1}", "B = N", "page = N", "A =")),
            Map.entry("d/b.toml", List.of("B = N", "A = 1.0", "A = 1")),
            Map.entry(
                    "_layout.html",
                    List.of(
                            "N{{ content }}{{ A }}",
                            "{% extends 'base.html' %}{% block b %}{{ nav.next.title }}{{ super() }}{% endblock %}",
                            "{{ 's.css' | asset }}{{ page.toc }}",
                            "{% if")),
            Map.entry(
                    "d/_layout.html",
                    List.of(
                            "<link rel=stylesheet href=/s.css><script src=/s.js></script>{{ content }}N",
                            "{% include '_part.html' ignore missing %}{{ content }}")),
            Map.entry(
                    "../templates/base.html",
                    List.of(
                            "N{% block b %}{{ content }}{% endblock %}",
                            "{% block b %}{{ site.title }}{% endblock %}")),
            Map.entry("../templates/s.css", List.of("t{top:Npx}")),
            Map.entry("base.html", List.of("near N{% block b %}{% endblock %}")),
            Map.entry(
                    "index.html",
                    List.of(
                            "{% for p in pages %}{{ p.title }}{{ p.url }}{% endfor %}",
                            "{{ 's.css' | sha }}{{ B }}",
                            "{{ '_t.md' | markdown }}<a href='@@x'>",
                            "{% set draft = true %}N{{ 'd/e.txt' | sha }}")),
            Map.entry("d/e.txt", List.of("{{ '/index.html' | sha }}", "{% include '_part.html' %}", "N")),
            Map.entry("d/_part.html", List.of("part N {{ A }}", "{{ nope.x }}")),
            Map.entry("_t.md", List.of("*N* [a](a.md)")),
            Map.entry(
                    "a.md",
                    List.of(
                            "# A N\ntext",
                            "# A\ntext N [c](d/01_c.md)",
                            "---\nlink: x\ndate: 2026-01-01\nweight: N\n---\n$x$",
                            "---\ndraft: true\n---\nN",
                            "---\ndate: no\n---\n")),
            Map.entry("a.html", List.of("clash N")),
            Map.entry(
                    "d/01_c.md",
                    List.of(
                            "## C N\n![](p.png)",
                            "---\nlink: x\ndate: 2026-02-02\n---\n[a](@@x)",
                            "---\nlayout: base\n---\nN")),
            Map.entry("d/p.png", List.of("N")),
            Map.entry("s.css", List.of("a { top: Npx; b: url(d/p.png) }", "a { b: url(/d/p.png) }")),
            Map.entry("s.js", List.of("let a = N;")),
            Map.entry("uri_to_fix.txt", List.of("goneN | @@x"))));

    private static final Map<String, List<String>> MANUALS = new TreeMap<>(Map.of(
            "master-doc.txt",
            List.of(
                    "---\ntitle: MN\nlink: x\npart: part\n---\nN",
                    "---\ntitle: M\nlink: x\npart: part\n---\n---\ntitle: I\ninclude: i.html\npart: chapter\n---\n"),
            "include/i.html",
            List.of("<h2 id=a>N</h2>"),
            "source/x.css",
            List.of("N"),
            "articles/menu",
            List.of("T\n  A\n", "T\n  *A\n"),
            "articles/T/index.md",
            List.of("N"),
            "articles/T/A",
            List.of("---\nlink: x\n---\nN")));

    @TempDir
    Path folder;

    private final List<String> made = Collections.synchronizedList(new ArrayList<>());

    private Site live(TestSite site) {
        return new Site(SiteOptions.defaults(site.content), Graph.incremental((rule, key) -> {
            if (rule.equals("output")) made.add(key.toString());
        }));
    }

    /** Each output's bytes, and which outputs fail. Which link of a cycle reports it depends on where it was entered. */
    private static Map<String, String> everything(Site site) {
        return site.read(snapshot -> {
            Map<String, String> all = new ConcurrentSkipListMap<>();
            SitePass.Result result = SitePass.of(snapshot)
                    .including(path -> true)
                    .run(output -> all.put(output.path().value(), output.text()));
            all.put(
                    "problems",
                    result.report().problems().stream()
                            .map(problem -> problem.message().contains("own hash") ? "cycle" : problem.headline())
                            .distinct()
                            .sorted()
                            .collect(joining("\n")));
            return all;
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void afterAnyEditsItEqualsACleanBuild(long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, List<String>> files = new TreeMap<>(FILES);
        if (seed > 4) files.putAll(MANUALS);
        List<String> names = List.copyOf(files.keySet());
        TestSite site = new TestSite(folder);
        Site live = live(site);
        Exporter exporter = new Exporter(live, new Exporter.Options(site.docs, true, false));
        for (int step = 0; step < 120; step++) {
            Set<Path> hints = new HashSet<>();
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) edit(site, random, names, files, hints);
            live.sources()
                    .apply(
                            step % 5 == 0
                                    ? live.sources().lookEverywhere()
                                    : live.sources().look(hints));
            if (random.nextInt(4) == 0) continue;
            SiteOptions options = SiteOptions.defaults(site.content);
            assertThat(everything(live)).as("step %d", step).isEqualTo(everything(Site.once(options)));
            live.tidy();
            Path clean = folder.resolve("clean" + step);
            if (new Exporter(Site.once(options), new Exporter.Options(clean, true, false))
                    .run((done, total) -> {}, () -> {})
                    .applied()) {
                exporter.run((done, total) -> {}, () -> {});
                assertThat(TestSite.read(site.docs))
                        .as("export at step %d", step)
                        .isEqualTo(TestSite.read(clean));
            }
        }
    }

    private static void edit(
            TestSite site, Random random, List<String> names, Map<String, List<String>> files, Set<Path> hints)
            throws IOException {
        String name = names.get(random.nextInt(names.size()));
        Path file = site.file(name);
        int action = random.nextInt(12);
        if (action < 3) {
            Files.deleteIfExists(file);
        } else if (action == 3) {
            // A file, or its whole folder, moves away or comes back.
            file = name.startsWith("d/") && random.nextBoolean() ? site.file("d") : file;
            Path other = file.resolveSibling("moved-" + file.getFileName());
            if (Files.exists(file) != Files.exists(other))
                Files.move(Files.exists(file) ? file : other, Files.exists(file) ? other : file);
            hints.add(FileNames.real(other));
        } else {
            List<String> choices = files.get(name);
            site.write(
                    name, choices.get(random.nextInt(choices.size())).replace("N", String.valueOf(random.nextInt(10))));
        }
        hints.add(FileNames.real(file));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md      => `# A¶¶new paragraph` => a.html
            a.md      => `# New title¶¶text`  => a.html b.html list.html
            _d.toml   => X = 2¶Y = 1          => x.txt
            _d.toml   => Y = 1¶X = 1 # moved  =>
            s.css     => changed              => hash.txt s.css
            _part.txt => appeared             => y.txt
            _unused   => anything             =>
            """)
    void redoesOnlyWhatReadTheChange(String file, String text, String expected) {
        TestSite site = new TestSite(
                folder,
                "a.md",
                "# A\n\ntext",
                "b.md",
                "# B",
                "list.html",
                "{{ pages | join(',', 'title') }}",
                "_d.toml",
                "X = 1\nY = 1",
                "x.txt",
                "{{ X }}",
                "y.txt",
                "{{ Y }}{% include '_part.txt' ignore missing %}",
                "s.css",
                "",
                "hash.txt",
                "{{ 's.css' | sha }}");
        Site live = live(site);
        everything(live);
        made.clear();
        site.write(file, text.replace('¶', '\n'));
        live.sources().apply(live.sources().look(Set.of(FileNames.real(site.file(file)))));
        everything(live);
        assertThat(made.stream().sorted().collect(joining(" "))).isEqualTo(requireNonNullElse(expected, ""));
    }

    @Test
    void aParagraphOfAMasterDocumentRedoesOnePage() {
        String document = "---\ntitle: A\npart: part\n---\nTEXT\n---\ntitle: B\npart: part\n---\nb";
        TestSite site = new TestSite(folder, "master-doc.txt", document);
        Site live = live(site);
        everything(live);
        made.clear();
        site.write("master-doc.txt", document.replace("TEXT", "more\nlines"));
        live.sources().apply(live.sources().lookEverywhere());
        everything(live);
        assertThat(made).containsExactly("a/index.html");
    }

    @Test
    void noReaderSeesAHashForAnotherVersionOfItsScript() {
        TestSite site = new TestSite(folder, "a.js", "0", "a.txt", "{{ 'a.js' | sha }}");
        Site live = live(site);
        CompletableFuture<Boolean> writer = Threads.supply("writer", () -> {
            for (int i = 1; i <= 500; i++) {
                site.write("a.js", "v" + i);
                live.sources().apply(live.sources().look(Set.of(FileNames.real(site.file("a.js")))));
            }
            return true;
        });
        do {
            List<String> both = live.read(snapshot -> List.of(
                    snapshot.output(new SitePath("a.txt")).text(),
                    snapshot.output(new SitePath("a.js")).text()));
            assertThat(both.get(0)).isEqualTo(TestSite.sha(384, both.get(1)));
        } while (!writer.isDone());
        assertThat(writer.join()).isTrue();
    }
}
