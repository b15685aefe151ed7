package dev.galley.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestSite;
import dev.galley.source.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a command does in a project's folder, and that a project gets all that a site does. */
class OpeningTest {
    @TempDir
    Path folder;

    private static TestSite.Run runIn(TestSite site, Object... arguments) throws Exception {
        return TestSite.finish(site.process(List.of(), arguments).directory(site.content.toFile()));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            mkdocs.yml,      site_name: a,                mkdocs
            SUMMARY.md,      * [a](docs/a.md),            mdbook
            _config.yml,     title: a,                    jekyll
            _config.yml,     theme: jekyll-theme-primer,  github
            .obsidian/a,     '',                          obsidian
            """)
    void findsTheKindByItsMarker(String marker, String text, String kind) throws IOException {
        TestSite site = new TestSite(folder, marker, text, "docs/a.md", "a");
        assertThat(Tools.any(site.content).orElseThrow().tool().name()).isEqualToIgnoringCase(kind);
        assertThat(site.built("--from", kind)).containsKey("index.html");
    }

    @Test
    void aFolderInsideASiteOrAProjectIsNotTakenForTheWhole() throws Exception {
        TestSite site = new TestSite(folder.resolve("site"), "_galley.toml", "", "a.md", "a");
        assertThat(runIn(site, "build").out()).contains("this folder is a part of the site in ");
        assertThat(site.file("_site")).doesNotExist();
        TestSite project = new TestSite(folder.resolve("project"), "../mkdocs.yml", "docs_dir: content", "a.md", "a");
        assertThat(runIn(project, "build").out()).contains("--from github. For the whole project, run galley in ");
    }

    @Test
    void aSiteAtTheRootOfARepositoryIsNotTakenForItsReadme() throws Exception {
        TestSite site = new TestSite(
                folder, "_galley.toml", "", "index.html", "{{ 1 + 1 }}", "README.md", "a", ".git/HEAD", "");
        assertThat(runIn(site, "build").status()).isZero();
        assertThat(site.file("_site/index.html")).hasContent("2");
    }

    @ParameterizedTest
    @CsvSource({
        "mkdocs.yml, 'site_name: é', mkdocs",
        "_config.yml, 'title: é', jekyll",
        "book.toml, 'book.title = \"é\"', mdbook"
    })
    void aConfigThatIsNotUtf8IsNamed(String name, String text, String kind) {
        TestSite site = new TestSite(folder, "docs/a.md", "a", "src/SUMMARY.md", "- [a](a.md)", "src/a.md", "a")
                .write(name, text.getBytes(ISO_8859_1));
        assertThat(site.build("--from", kind).err()).contains(name + ":1:", "not UTF-8");
    }

    @Test
    void writesNothingButItsOutputAndDoesNotReadThat() throws Exception {
        TestSite site = new TestSite(folder, "mkdocs.yml", "site_name: a", "docs/index.md", "a");
        assertThat(runIn(site, "build").out()).contains("Found mkdocs.yml", "--from mkdocs", "to _site");
        assertThat(runIn(site, "build", ".", "_out", "--from", "github").status())
                .isZero();
        assertThat(runIn(site, "build", ".", "_out", "--from", "github").out()).contains(" 0 written");
        assertThat(runIn(site, "build", ".", "out", "--from", "github").status())
                .isEqualTo(2);
        assertThat(TestSite.read(site.content).keySet())
                .filteredOn(path -> !path.matches("_(site|out)/.*"))
                .containsExactly("docs/index.md", "mkdocs.yml");
    }

    @Test
    void aFolderThatIsNamedIsReadAsBeforeAndItsMarkerMentioned() {
        TestSite site = new TestSite(folder, "mkdocs.yml", "site_name: a", "docs/a.md", "a", "a.toml", "a = 1");
        for (int run = 0; run < 2; run++) {
            TestSite.Run built = site.galley("build", site.content, site.file("_site"));
            assertThat(built.status()).as(built.err()).isZero();
            assertThat(built.err()).contains("has mkdocs.yml: pass --from mkdocs");
        }
        assertThat(TestSite.read(site.file("_site"))).containsKeys("docs/a.html", "mkdocs.yml");
    }

    @Test
    void oneFileBringsOnlyWhatItLinksTo() {
        TestSite site = new TestSite(
                folder,
                "a.md",
                "[b](d/b.md)",
                "d/b.md",
                "![](p.png) [a](../a.md) [r](../README.md)",
                "d/p.png",
                "x",
                "README.md",
                "r",
                "c.md",
                "c",
                "a.toml",
                "=");
        assertThat(site.galley("build", site.file("a.md"), site.docs).err()).isEmpty();
        assertThat(TestSite.read(site.docs))
                .containsKeys("index.html", "d/b.html", "d/p.png", "README.md.html")
                .doesNotContainKeys("c.html", "a.toml");
    }

    @Test
    void worksUnderEverySetting() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "from = 'github'\ncsp = true\nintegrity = true\norder_prefixes = true\none_page = 'all.html'\nbase_url = 'https://a.test/p/'\nsitemap = true\nsilence = []",
                "README.md",
                "# R\n[a](01_d/02_a.md#h)",
                "01_d/02_a.md",
                "# A\n## H\n![p](p.svg) [r](../README.md)",
                "01_d/p.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
        assertThat(site.built("--pdf")).containsKeys("d/a/index.html", "01_d/p.svg", "manual.pdf");
        assertThat(site.check().err()).isEmpty();
    }

    @Test
    void editsToItsFilesAreLive() throws Exception {
        TestSite site = new TestSite(
                folder,
                "mkdocs.yml",
                "markdown_extensions: [pymdownx.snippets]",
                "docs/index.md",
                "--8<-- \"far/.away/a.txt\"",
                "far/.away/a.txt",
                "one",
                "docs/b.md",
                "b",
                "_layout.html",
                "{{ content | striptags }}{{ nav.tree | join(',', 'title') }}",
                "../certs/keep",
                "");
        try (Served served = new Served(site, "--from", "mkdocs")) {
            served.awaitBody("/", "oneB");
            site.write("far/.away/a.txt", "two");
            served.awaitBody("/", "twoB");
            site.write("mkdocs.yml", "nav: [Named: new/c.md]", "docs/index.md", "three", "docs/new/c.md", "c");
            served.awaitBody("/", "threeNamed");
            site.write("docs/new/c.md", "four");
            served.awaitBody("/new/c/", "fourNamed");
            assertThat(served.get("/mkdocs.yml").statusCode()).isEqualTo(404);
            assertThat(served.log()).doesNotContain("polling");
        }
        assertThat(TestSite.read(folder.resolve("certs"))).containsOnlyKeys("keep");
    }

    @Test
    void thePreviewServesAFileOnlyWhileAPageRefersToIt() throws Exception {
        TestSite site = new TestSite(folder, "README.md", "a", "src/a.rs", "code");
        try (Served served = new Served(site, "--from", "github")) {
            assertThat(served.get("/src/a.rs").statusCode()).isEqualTo(404);
            site.write("README.md", "[a](src/a.rs)");
            served.awaitBody("/src/a.rs", "code");
        }
    }
}
