package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.source.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a move keeps of a site that others can see already. */
class MoveOfPublishedSiteTest {
    private static final String FEED = "base_url = 'https://a.test/n/'¶[[feeds]]¶path = 'f.xml'¶pages = '**'";
    private static final String POST = "---¶date: 2020-01-02¶---¶x";

    @TempDir
    Path folder;

    private TestSite committed(String files, boolean withWorkflow) throws IOException {
        TestRepository repository = new TestRepository(folder);
        TestSite site = TestSite.ofLine(repository.root, files);
        if (withWorkflow) site.galley("init", "--github", repository.root);
        repository.git("add", "-A");
        repository.commit("2020-01-01T00:00:00Z");
        return site;
    }

    @Test
    void underAWorkflowATrackedPageThatIsPublishedKeepsItsUrl() throws IOException {
        TestSite site = committed(
                "_galley.toml § " + FEED + " § a.md § " + POST + " § w.md § ---¶publish_at: 2999-01-01¶---", true);
        site.write("new.md", "new");
        assertThat(MoveTest.move(site, "a.md", "b.md").out())
                .contains("/n/a.html will redirect to /n/b.html")
                .doesNotContain("No export", "rewrote");
        MoveTest.move(site, "w.md", "w2.md");
        MoveTest.move(site, "new.md", "newer.md");
        assertThat(site.file("w2.md")).content().doesNotContain("redirect_from");
        assertThat(site.file("newer.md")).hasContent("new");
        Map<String, String> built = site.built("--base-url", "https://real.test/");
        assertThat(built.get("a.html")).contains("url=/b.html");
        assertThat(built.get("f.xml")).contains("<id>https://real.test/a.html</id>");
    }

    @Test
    void underAWorkflowASecondMoveDoesNotSayThatNothingIsKept() throws IOException {
        TestSite site = committed("a.md § a", true);
        MoveTest.move(site, "a.md", "b.md");
        assertThat(MoveTest.move(site, "b.md", "c.md").out()).contains("Moved").doesNotContain("No export");
        assertThat(site.built().get("a.html")).contains("url=/c.html");
    }

    @Test
    void aPostWhoseSlugKeepsItsPlaceKeepsItsFeedIdToo() {
        TestSite site = TestSite.ofLine(
                folder, "_galley.toml § clean_urls = 'keep'¶" + FEED + " § b.md § ---¶date: 2020-01-02¶slug: s¶---¶x");
        site.built();
        assertThat(MoveTest.move(site, "b.md", "d.md").err()).isEmpty();
        assertThat(site.built().get("f.xml")).contains("<id>https://a.test/n/b.html</id>");
    }

    @Test
    void withNoExportAndNoWorkflowItSaysThatNothingIsKept() throws IOException {
        TestSite site = committed("a.md § a", false);
        assertThat(MoveTest.move(site, "a.md", "b.md").out()).contains("No export was found, so no old URL is kept.");
        assertThat(site.file("b.md")).hasContent("a");
    }

    @Test
    void filesThatAreNoPagesLoseTheirUrlsWithOneWarning() {
        TestSite site = TestSite.ofLine(folder, "index.md § i § d/x.pdf § x § d/y.zip § y");
        site.built();
        assertThat(MoveTest.move(site, "d", "e").err())
                .contains("e/x.pdf", "'/d/x.pdf' and 1 more get no redirect", "[old-url]");
        assertThat(MoveTest.move(site, "e", "f").err()).isEmpty();
    }

    @Test
    void aPostThatGitDatesKeepsItsEntryWithNoWarning() throws IOException {
        TestSite site = committed("_galley.toml § updated = 'git'¶" + FEED + " § a.md § a", true);
        assertThat(MoveTest.move(site, "a.md", "b.md").err()).isEmpty();
        assertThat(site.file("b.md")).hasContent("---\nredirect_from:\n  - /a.html\nfeed_id: \"/a.html\"\n---\na");
    }

    @Test
    void aPostThatIsCommittedAheadOfItsDateIsNotUpdatedBeforeIt() throws IOException {
        Map<String, String> built = committed(
                        "_galley.toml § updated = 'git'¶sitemap = true¶" + FEED + " § a.md § " + POST, false)
                .built();
        assertThat(built.get("f.xml")).contains("<updated>2020-01-02").doesNotContain("2020-01-01");
        assertThat(built.get("sitemap.xml")).contains("<lastmod>2020-01-02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        pdf = false         | a.html                 | b.html                 | a.html            | {% extends '_p.html' %}{% set date = '2020-01-02' %}
        pdf = false         | a.md                   | b.md                   | a.html            | ---¶date: 2020-01-02¶layout: _p.html¶---¶x
        clean_urls = 'keep' | a.md                   | b.md                   | a.html            | ---¶date: 2020-01-02¶layout: _p.html¶---¶x
        from = 'jekyll'     | _posts/2020-01-02-a.md | _posts/2020-01-02-b.md | 2020/01/02/a.html | x
        """)
    void anEntryKeepsItsIdAndThePageGetsNone(String setting, String from, String to, String old, String text) {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § " + setting + "¶" + FEED + " § " + from + " § " + text
                        + " § _p.html § <body id=\"{{ id | default('post') }}{{ page.id | default('') }}\">x");
        site.built();
        assertThat(MoveTest.move(site, from, to).err()).isEmpty();
        site.built();
        assertThat(MoveTest.move(site, to, to.replace("b.", "c.")).err()).isEmpty();
        Map<String, String> built = site.built();
        assertThat(built.get("f.xml")).contains("<id>https://a.test/n/" + old + "</id>");
        assertThat(built.get(old)).containsPattern("url=/n/[\\d/]*c");
        assertThat(built.values())
                .noneMatch(page -> page.contains("<body id=\"") && !page.contains("<body id=\"post\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mdbook | src/ | src/SUMMARY.md § - [I](i.md)¶- [A](a.md) § src/i.md § i
        github | ''   | README.md § i
        """)
    void aToolThatShowsFrontMatterGetsNone(String tool, String source, String files) {
        TestSite site = TestSite.ofLine(
                folder, "_galley.toml § from = '" + tool + "' § " + files + " § " + source + "a.md § a");
        site.built();
        assertThat(MoveTest.move(site, source + "a.md", source + "b.md").err()).isEmpty();
        assertThat(site.file(source + "b.md")).hasContent("a");
        assertThat(site.built().get("a.html")).contains("url=/b.html");
    }
}
