package dev.galley.render;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.platform.Threads;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import dev.galley.soak.RandomEdits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Never stale, and no more work than a change calls for. */
@Tag("slow")
class IncrementalTest {
    @TempDir
    Path folder;

    private final List<String> made = Collections.synchronizedList(new ArrayList<>());

    private Site live(TestSite site) {
        return new Site(SiteOptions.defaults(site.content), Graph.incremental((rule, key) -> {
            if (rule.equals("output") && !key.toString().contains("/search/")) made.add(key.toString());
        }));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    @Execution(ExecutionMode.CONCURRENT)
    void afterAnyEditsItEqualsACleanBuild(long seed) throws IOException {
        RandomEdits.run(folder, seed, 120, false);
    }

    @Test
    void aProjectSeesFoldersComeAndGoWhenOnlyAFileInThemIsNamed() throws IOException {
        TestSite site = new TestSite(folder, "_galley.toml", "from = 'github'", "README.md", "# A");
        Site live = live(site);
        assertThat(RandomEdits.everything(live)).doesNotContainKey("d/e/b.html");

        site.write("d/e/b.md", "# B").write("d/c.md", "# C");
        Set<Path> hints = Set.of(FileNames.real(site.file("d/e/b.md")));
        live.sources().apply(live.sources().look(hints));
        assertThat(RandomEdits.everything(live)).containsKeys("d/e/b.html", "d/c.html");

        Files.move(site.file("d"), folder.resolve("away"));
        live.sources().apply(live.sources().look(hints));
        assertThat(RandomEdits.everything(live)).doesNotContainKeys("d/e/b.html", "d/c.html");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md      => `# A¶¶new paragraph` => a.html
            a.md      => `# New title¶¶text`  => 404.html a.html b.html index.html list.html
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
        RandomEdits.everything(live);
        made.clear();
        site.write(file, text.replace('¶', '\n'));
        live.sources().apply(live.sources().look(Set.of(FileNames.real(site.file(file)))));
        RandomEdits.everything(live);
        assertThat(made.stream().sorted().collect(joining(" "))).isEqualTo(requireNonNullElse(expected, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md    => `# V {{ V }}¶¶new {{ pages | length }}` => a.html
            _p.md   => other                                   => a.html
            _d.toml => V = 1¶W = 2                             => a.html
            _d.toml => V = 2¶W = 1                             => 404.html a.html b.html index.html list.html
            """)
    void jinjaInAPageRedoesListingsOnlyForItsTitle(String file, String text, String expected) {
        TestSite site = TestSite.ofLine(folder, """
                _galley.toml § jinja = true § _d.toml § V = 1¶W = 1 § b.md § # B § _p.md § part \
                § list.html § {{ pages | join(',', 'title') }} \
                § a.md § # V {{ V }}¶¶{{ W }} {% include '_p.md' %} {% for p in pages %}{{ p.title }}{% endfor %}""");
        Site live = live(site);
        RandomEdits.everything(live);
        made.clear();
        site.write(file, text.replace('¶', '\n'));
        live.sources().apply(live.sources().lookEverywhere());
        RandomEdits.everything(live);
        assertThat(made.stream().sorted().collect(joining(" "))).isEqualTo(expected);
    }

    @Test
    void aParagraphOfAMasterDocumentRedoesOnePage() {
        String document = "---\ntitle: A\npart: part\n---\nTEXT\n---\ntitle: B\npart: part\n---\nb";
        TestSite site = new TestSite(folder, "master-doc.txt", document);
        Site live = live(site);
        RandomEdits.everything(live);
        made.clear();
        site.write("master-doc.txt", document.replace("TEXT", "more\nlines"));
        live.sources().apply(live.sources().lookEverywhere());
        RandomEdits.everything(live);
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

    @Test
    void aFileThatIsReadAgainJustAfterItChangedLeavesNothingStale() {
        TestSite site = new TestSite(folder, "a.md", "one", "b.md", "b", "_layout.html", "{{ content }}");
        Site live = new Site(SiteOptions.defaults(site.content), Graph.incremental(0, (rule, key) -> {}));
        SitePath page = new SitePath("a.html");
        String before = live.read(snapshot -> snapshot.summary(page).version());
        RandomEdits.everything(live);
        site.write("a.md", "two");
        RandomEdits.everything(live);
        live.sources().apply(live.sources().look(Set.of(FileNames.real(site.file("a.md")))));
        assertThat(live.<String>read(snapshot -> snapshot.summary(page).version()))
                .isNotEqualTo(before);
    }

    @Test
    void aParagraphsEditRedoesNeitherThePlanNorTheRoutes() {
        String page = "---\nslug: b\nredirect_from: [/old/, /.., /t/]\n---\n";
        String template = "{% set slug = 't' %}{% set redirect_from = '/older/' %}";
        TestSite site = new TestSite(
                folder, "_galley.toml", "clean_urls = true", "a.md", page + "one", "c.html", template + "one");
        Site live = new Site(SiteOptions.defaults(site.content), Graph.incremental((rule, key) -> made.add(rule)));
        RandomEdits.everything(live);
        assertThat(made).contains("plan", "routes");
        made.clear();
        site.write("a.md", page + "two\n\nthree", "c.html", "two\n" + template);
        live.sources().apply(live.sources().lookEverywhere());
        assertThat(RandomEdits.everything(live)).containsKeys("b/index.html", "old/index.html", "older/index.html");
        assertThat(made).contains("output").doesNotContain("plan", "routes");
    }

    @Test
    void onePageIsServedWithoutReadingTheOldUrlsOfAll() {
        TestSite site = TestSite.ofLine(
                folder,
                "_layout.html § <link href=/s.css>{{ content }} § s.css §  § a.md § [b](b.html) § b.md § b § c.md § ---¶redirect_from: /old/¶---");
        Site live = new Site(
                SiteOptions.defaults(site.content), Graph.incremental((rule, key) -> made.add(rule + " " + key)));
        live.read(snapshot -> snapshot.output(snapshot.serve("/a.html").orElseThrow()));
        assertThat(made).noneMatch(work -> work.contains("c.md"));
        assertThat(live.<Optional<SitePath>>read(snapshot -> snapshot.serve("/old/")))
                .contains(new SitePath("old/index.html"));
    }

    @Test
    void missingAddressesAreNotRemembered() {
        Graph graph = Graph.incremental();
        Site live = new Site(SiteOptions.defaults(new TestSite(folder, "a.md", "a").content), graph);
        RandomEdits.everything(live);
        int before = graph.size();
        for (String url : List.of("/x", "/x/", "/galley-assets/x.css", "/sitemap-7.xml"))
            assertThat(live.<Optional<SitePath>>read(snapshot -> snapshot.serve(url)))
                    .isEmpty();
        assertThat(graph.size()).isEqualTo(before);
    }

    @Test
    void askingWhetherAnAssetIsUsedDrawsNoPdf() {
        SiteOptions plain = SiteOptions.defaults(
                new TestSite(folder, "a.md", "a", "../templates/pdf.html", "{{ 'pdf.css' | asset }}").content);
        Site live = new Site(
                new SiteOptions(
                        plain.content(),
                        plain.templates(),
                        plain.working(),
                        plain.templateExtensions(),
                        Map.of(),
                        true,
                        false),
                Graph.incremental((rule, key) -> made.add(rule + " " + key)));
        assertThat(Stream.of("maths.js", "page.css", "pdf.css")
                        .filter(name ->
                                live.read(snapshot -> snapshot.isPublished(new SitePath("galley-assets/" + name)))))
                .containsExactly("page.css", "pdf.css");
        assertThat(made).doesNotContain("output manual.pdf");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            tags: [x]¶---¶start¶¶more    => b/a.html t/x/atom.xml
            tags: [x]¶---¶other          => b/a.html b/page/2/index.html t/x/atom.xml t/x/index.html
            """)
    void aPostsEditRedoesOnlyTheListsThatShowIt(String rest, String expected) {
        String head = "---\ndate: 2026-01-01\n";
        TestSite site = new TestSite(
                folder,
                "_layout.html",
                "{{ content }}",
                "b/a.md",
                head + "tags: [x]\n---\nstart",
                "b/c.md",
                "---\ndate: 2026-02-01\ntags: [y]\n---\nc",
                "_galley.toml",
                "base_url = 'https://a.test/'\n[[lists]]\npath = 'b/'\npages = 'b/**'\nper_page = 1\n[[lists]]\npath = 't/'\npages = 'b/**'\nby = 'tags'\nfeed = true");
        Site live = live(site);
        RandomEdits.everything(live);
        made.clear();
        site.write("b/a.md", head + rest.replace('¶', '\n'));
        live.sources().apply(live.sources().lookEverywhere());
        RandomEdits.everything(live);
        assertThat(made.stream().sorted().collect(joining(" "))).isEqualTo(expected);
    }
}
