package dev.galley.soak;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.export.Exporter;
import dev.galley.graph.Graph;
import dev.galley.platform.EnumNames;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.path.FileNames;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.settings.Tool;
import dev.galley.source.disk.Changes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Edits a site at random, and compares it with a clean build. */
public final class RandomEdits {
    /** For each file, what it may hold. {@code N} stands for a number that changes with each write. */
    private static final Map<String, List<String>> FILES = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "_galley.toml",
                    List.of(
                            "title = 'TN'",
                            "future = 'hold'\nbase_url = 'https://a.test/'\nsitemap = true\n[[lists]]\npath = 'd/'\npages = '**'\nfeed = true",
                            "integrity = true\ncsp = true",
                            "base_url = 'https://a.test/pN/'\nsitemap = true\n[[feeds]]\npath = 'f.xml'\npages = '**'",
                            "drafts = 'omit'\nhtml = 'pretty'\none_page = 'all.html'",
                            "order_prefixes = true\nminify = true",
                            "macros = {m = 'N'}\none_page = 'all.html'\n[[lists]]\npath = 'd/'\npages = '**'",
                            "clean_urls = true",
                            "jinja = true\ntitle = 'TN'",
                            "jinja = true\nclean_urls = true\nmarkdown_off = ['maths']",
                            "clean_urls = true\norder_prefixes = true\noutside = ['oN/**']",
                            "copy = ['d/**']\n[bundles]\n'b.css' = ['**/*.css']\n[redirects]\n'old/' = '@@x'",
                            "base_url = 'https://a.test/'\nsitemap = true\nimages = {widths = [1N]}\n[[lists]]\npath = 'd/'\npages = '**'\nper_page = 1\n[[lists]]\npath = 't/'\npages = '**'\nby = 'tags'\nfeed = true",
                            "[[records]]\ndata = '_r.csv'\npath = 'r/{n}/'\ntemplate = 'd/_part.html'\n[[lists]]\npath = '/'\npages = '**'\nby = 'year'",
                            "wrong")),
            Map.entry("_r.csv", List.of("n,date\naN,2026-01-01\nb1,", "n;m\na1;N\naN;x", "\"")),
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
            Map.entry("_t.md", List.of("*N* [a](a.md)", ":::box\nN\n:::")),
            Map.entry(
                    "a.md",
                    List.of(
                            "# A N\ntext",
                            "# A\ntext N [c](d/01_c.md)",
                            "---\nlink: x\ndate: 2026-01-01\nweight: N\n---\n$x$",
                            "$$\\def\\m{N}$$\n\n$\\m \\ref{e}$\n\n## $\\m$\n\n$$a \\tag{N}$$ (e)",
                            "---\ntitle: $\\m^2$\n---\n![$\\m$](d/p.png) N",
                            "---\ndraft: true\n---\nN",
                            "---\npublish_at: 2026-03-1N\nlink: x\n---\nN",
                            "--\npublish_at: 2026-03-1N\n--\nN",
                            "---\ntags: [tN, T1]\ndate: 2026-03-1N\n---\nN [c](d/01_c.md)\n\nN",
                            ":::box k=N\n[[01_c]] ![[p.png]]\n:::\n> [!NOTE]\n> [[README]]\n\n```js file=s.js\n```",
                            "---\nslug: sN\nredirect_from: [/oN/, /d/c/, /a.html]\n---\nN [c](d/01_c.md)",
                            "---\nslug: d/\naliases: [/o1/, /..]\n---\nN",
                            "---\ndate: no\n---\n")),
            Map.entry(
                    "a.html",
                    List.of("clash N", "{% set slug = 'sN' %}{% set redirect_from = '/oN/' %}<a href='a.md'>")),
            Map.entry("d/README.md", List.of("# R N\n[[a]]")),
            Map.entry(
                    "j.md",
                    List.of(
                            "# J {{ A }}\n\n{% for p in pages %}- {{ p.title }}\n{% endfor %}N",
                            "---\njinja: true\n---\n{% include 'd/_n.md' %}\n\n{{ page.toc }} $x^{{N}} {{B}}$",
                            "---\njinja: true\n---\n# {{ site.title }}{{ B }}\n\n{% include 'a.md' %}{{ nav.next.title }}",
                            "---\njinja: true\n---\n# {{ pages | length }}",
                            "# J N\n\n{% if")),
            Map.entry(
                    "d/_n.md",
                    List.of(
                            "# In N {{ A }}\n[c](01_c.md) ![](p.png)",
                            "---\njinja: false\n---\n{{ N }}",
                            "{{ no.x }}")),
            Map.entry(
                    "_components/box.html",
                    List.of("N{{ args.k }}{{ content }}", "{{ '_t.md' | markdown(full=true) }}")),
            Map.entry("_components/callout.html", List.of("N{{ args.kind }}{{ content }}")),
            Map.entry(
                    "d/01_c.md",
                    List.of(
                            "## C N\n![](p.png)",
                            "---\nlink: x\ndate: 2026-02-02\n---\n[a](@@x)",
                            "+++\nslug = 'sN'\nredirect_from = ['/oN/', '/', '/a']\n+++\n![](p.png)",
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

    /** Its settings change the kind, so that a folder is read in each way in turn. */
    private static final Map<String, List<String>> PROJECTS = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "_galley.toml",
                    Stream.of(Tool.values())
                            .map(tool -> "from = '" + EnumNames.spelling(tool) + "'")
                            .flatMap(kind -> Stream.of(kind, kind + "\nclean_urls = true"))
                            .toList()),
            Map.entry(
                    "mkdocs.yml",
                    List.of(
                            "docs_dir: d\nmarkdown_extensions: [pymdownx.snippets]",
                            "docs_dir: d\nnav: [TN: b.md]",
                            "docs_dir: d\ndraft_docs: p.png\nexclude_docs: README.md",
                            ": [")),
            Map.entry("SUMMARY.md", List.of("- [AN](a.md)\n  - [B](d/b.md)", "- [B](d/)")),
            Map.entry("_config.yml", List.of("title: TN", "permalink: pretty", "exclude: [d/b, '*.png']", "source: d")),
            Map.entry(".obsidian/publish.json", List.of("{\"excluded\": [\"d\"]}", "{\"included\": [\"d\"]}")),
            Map.entry(".gitignore", List.of("d/", "*.png", "b.md")),
            Map.entry(
                    "a.md",
                    List.of(
                            "---\n---\nN ![[b]] [f](d/) ![](d/p.png) {{ site.title }}",
                            "{{#include d/.part}} %%N%% [[alias]]")),
            Map.entry("index.md", List.of("---\nlayout: home\n---\nN")),
            Map.entry(
                    "d/b.md",
                    List.of(
                            "--8<-- \"d/.part\"\n![[a]]",
                            "---\naliases: alias\npermalink: /pN/\n---\n![](p.png)",
                            "---\nslug: sN\nredirect_from: [/oN, /a.html, /d/p.png]\n---\n![](p.png)")),
            Map.entry(
                    "d/README.md",
                    List.of(
                            "# RN",
                            "---\npublishDate: 2026-03-1N\n---\nN",
                            "<!-- -->\n---\ndraft: true\n---\nN",
                            "---\npublish: true\n---\nN")),
            Map.entry("d/.part", List.of("# PN")),
            Map.entry("d/p.png", List.of("N")),
            Map.entry(
                    "_posts/2020-01-01-p.md",
                    List.of("---\ntitle: PN\n---\n", "---\ndate: 2026-03-1N\n---\n", "---\npublished: false\n---\n"))));

    private static final Instant FIRST_DAY = Instant.parse("2026-03-08T12:00:00Z");

    private RandomEdits() {}

    /** Each output's bytes, and which outputs fail. Which link of a cycle reports it depends on where it was entered. */
    public static Map<String, String> everything(Site site) {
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

    /**
     * Seeds also choose whether manuals or other tools' projects are among the files, and whether there is room to keep any large result.
     *
     * @param oneByOne whether each edit is compared by itself, and the export only now and then
     */
    public static void run(Path folder, long seed, int steps, boolean oneByOne) throws IOException {
        Random random = new Random(seed);
        Map<String, List<String>> files = new TreeMap<>(seed % 8 == 7 || seed % 8 == 0 ? PROJECTS : FILES);
        if (seed % 8 == 5 || seed % 8 == 6) files.putAll(MANUALS);
        List<String> names = List.copyOf(files.keySet());
        TestSite site = new TestSite(folder);
        // The time goes round among the days that the pages wait for.
        AtomicReference<Instant> now = new AtomicReference<>(FIRST_DAY);
        SiteOptions options = SiteOptions.defaults(site.content).withClock(now::get);
        Site live = new Site(options, Graph.incremental(seed % 2 == 0 ? 1000 : Long.MAX_VALUE, (rule, key) -> {}));
        Exporter exporter = new Exporter(live, new Exporter.Options(site.docs, true, false));

        for (int step = 0; step < steps; step++) {
            if (step % 18 == 0) now.set(FIRST_DAY);
            Set<Path> hints = new HashSet<>();
            for (int edits = oneByOne ? 1 : 1 + random.nextInt(2); edits > 0; edits--)
                edit(site, random, names, files, hints);
            live.sources()
                    .apply(
                            step % 5 == 0
                                    ? live.sources().lookEverywhere()
                                    : live.sources().look(hints));
            if (step % 3 == 0) {
                everything(live);
                now.set(now.get().plus(Duration.ofDays(2)));
                Changes due = live.sources().lookAtClock();
                if (!due.isEmpty()) live.sources().apply(due);
            }
            if (!oneByOne && random.nextInt(4) == 0) continue;

            assertThat(everything(live)).as("seed %d, step %d", seed, step).isEqualTo(everything(Site.once(options)));
            live.tidy();
            if (oneByOne && step % 25 != 0) continue;
            Path clean = folder.resolve("clean" + step);
            if (new Exporter(Site.once(options), new Exporter.Options(clean, true, false))
                    .run((done, total) -> {}, () -> {})
                    .applied()) {
                live.read(exporter::update);
                assertThat(TestSite.read(site.docs))
                        .as("export at seed %d, step %d", seed, step)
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
}
