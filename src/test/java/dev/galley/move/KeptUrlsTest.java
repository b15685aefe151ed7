package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A move keeps the URLs that the export holds. */
class KeptUrlsTest {
    @TempDir
    Path folder;

    private static TestSite.Run moved(TestSite site, String from, String to) {
        TestSite.Run run = MoveTest.move(site, from, to);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private TestSite built(String files) {
        TestSite site = TestSite.ofLine(folder, files);
        site.built();
        return site;
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void addsTheOldUrlInTheFilesOwnLineEndsAndDropsItOnTheWayBack(String end) {
        String page = "\uFEFF# A\n\n[b](b.md)\n".replace("\n", end);
        TestSite site = new TestSite(folder, "a.md", page, "b.md", "b");
        site.built();
        TestSite.Run run = moved(site, "a.md", "in/c.md");
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("/a.html will redirect to /in/c.html", "rewrote 1 link in 1 file");
        assertThat(TestSite.read(site.content).get("in/c.md"))
                .isEqualTo("\uFEFF---\nredirect_from:\n  - /a.html\n---\n# A\n\n[b](../b.md)\n".replace("\n", end));
        moved(site, "in/c.md", "a.md");
        assertThat(TestSite.read(site.content).get("a.md")).isEqualTo(page);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        md   | ---¶redirect_from: [/x/, /a.html, /y/]¶---¶x      | ---¶redirect_from: [/x/, /y/]¶---¶x
        md   | ---¶redirect_from:¶- /x/ # c¶- /a.html¶---¶x      | ---¶redirect_from:¶- /x/ # c¶---¶x
        md   | ---¶aliases: [Name, /a.html]¶---¶x                | ---¶aliases: [Name]¶---¶x
        md   | +++¶redirect_from = "/a.html"¶title = "T"¶+++¶x   | +++¶title = "T"¶+++¶x
        html | {% set redirect_from = ["/a.html"] -%}¶<p>x       | <p>x
        """)
    void dropsTheUrlThatAPageMovesTo(String extension, String before, String after) {
        TestSite site = TestSite.ofLine(folder, "b." + extension + " § " + before);
        assertThat(moved(site, "b." + extension, "a." + extension).err()).isEmpty();
        assertThat(site.file("a." + extension)).hasContent(after.replace('¶', '\n'));
    }

    @Test
    void addsNothingForAPageThatWasNeverExported() throws IOException {
        TestSite site = built("a.md § a § d.md § ---¶draft: true¶---¶d § _galley.toml § drafts = 'omit'");
        site.write("new.md", "new");
        Files.writeString(site.docs.resolve("new.html"), "the user's own");
        moved(site, "new.md", "newer.md");
        moved(site, "d.md", "e.md");
        assertThat(TestSite.read(site.content).values()).noneMatch(text -> text.contains("redirect"));
    }

    @Test
    void takesTheExportThatIsNamed() {
        TestSite site = TestSite.ofLine(folder, "a.md § a");
        Path output = folder.resolve("public");
        site.galley("build", site.content, output);
        site.galley("move", "--content", site.content, "--output", output, site.file("a.md"), site.file("b.md"));
        assertThat(site.file("b.md")).content().contains("/a.html");
        assertThat(site.galley(
                                "move",
                                "--content",
                                site.content,
                                "--output",
                                folder.resolve("no"),
                                site.file("b.md"),
                                site.file("c.md"))
                        .err())
                .contains("there is no folder");
    }

    @Test
    void aManifestThatCannotBeReadIsAWarning() throws IOException {
        TestSite site = built("a.md § a");
        Files.writeString(site.docs.resolve(".galley-manifest"), "<<<<<<< ours\n");
        assertThat(moved(site, "a.md", "b.md").err()).contains("warning", "get no redirects");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n[redirects]", "\n[redirects]\n'x/' = '/'\n\n[words]\n"})
    void theSettingsHoldTheUrlOfAPageThatCannot(String rest) {
        TestSite site = built("index.md § i § api/a.html § <p>a § _galley.toml § copy = ['**/*.html']" + rest);
        assertThat(moved(site, "api/a.html", "api/b.html").err()).isEmpty();
        assertThat(site.built().get("api/a.html")).contains("url=/api/b.html");
        assertThat(moved(site, "api/b.html", "api/a.html").err()).isEmpty();
        assertThat(site.built()).containsEntry("api/a.html", "<p>a");
        assertThat(site.built().get("api/b.html")).contains("url=/api/a.html");
    }

    @Test
    void anIncludedPageGetsNoFrontMatter() {
        TestSite site = built(
                "_galley.toml § from = 'mdbook' § src/SUMMARY.md § - [A](a.md)¶- [B](b.md) § src/a.md § {{#include b.md}} § src/b.md § b");
        assertThat(moved(site, "src/b.md", "src/c.md").err()).isEmpty();
        assertThat(site.file("src/c.md")).hasContent("b");
        assertThat(site.built().get("b.html")).contains("url=/c.html");
    }

    @Test
    void aUrlThatCannotBeKeptIsNamed() {
        TestSite site = built("a.md § a");
        assertThat(moved(site, "a.md", "A.md").err()).contains("'/a.html' gets no redirect", "[old-url]");
        assertThat(site.file("A.md")).hasContent("a");
    }

    @Test
    void aFolderTakesAlongTheUrlsOfItsListAndTheIdsOfItsFeed() {
        TestSite site = built(
                "blog/a.md § ---¶date: 2020-01-01¶---¶a § blog/b.html § {% set date = '2020-01-02' %}b § blog/c/README.md § c"
                        + " § _galley.toml § base_url = 'https://a.example/'¶[[lists]]¶path = 'blog/'¶pages = 'blog/*'¶per_page = 1¶feed = true");
        Map<String, String> before = site.built();
        assertThat(moved(site, "blog", "posts").err())
                .containsOnlyOnce("warning")
                .contains("'/blog/atom.xml' gets no redirect");
        assertThat(site.build().err()).containsOnlyOnce("warning").contains("those who follow the feed /blog/atom.xml");
        Map<String, String> after = site.built();
        assertThat(before.keySet().stream().filter(path -> path.matches("blog/.*html")))
                .hasSize(6)
                .allSatisfy(path -> assertThat(after.get(path)).contains("url=/posts/"));
        String feed = after.keySet().stream()
                .filter(path -> path.endsWith(".xml"))
                .findFirst()
                .orElseThrow();
        assertThat(after.get(feed))
                .contains("<id>https://a.example/blog/a.html</id>", "<id>https://a.example/blog/b.html</id>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{% extends '_base.html' %}{% block b %}x{% endblock %}", "<!doctype html>¶x", "¶ x"})
    void aTemplateGivesTheSameOutputWithItsOldUrl(String template) {
        TestSite site = built("_base.html § <p>{% block b %}{% endblock %} § a.html § " + template);
        String before = site.built().get("a.html");
        moved(site, "a.html", "b.html");
        assertThat(site.built()).containsEntry("b.html", before);
        assertThat(site.built().get("a.html")).contains("url=/b.html");
    }

    @Test
    void theHomePageKeepsItsUrl() {
        TestSite site = built("index.md § home § a.md § a");
        moved(site, "index.md", "guide/index.md");
        assertThat(site.built().get("index.html")).contains("url=/guide/");
    }

    @Test
    void warningsHaveTheLinesOfTheRewrittenFileAndAnOldProblemIsNotNew() {
        TestSite site = built("a.md § [x](nowhere.md)¶¶![](p.svg) § p.svg § <svg/>");
        assertThat(moved(site, "a.md", "b.md").err()).isEmpty();
        site.write("d/c.md", "\n[p](../p.svg)\n")
                .write("d/e.html", "\n\n<a href=\"{{ 'c' ~ '.html' }}\">c</a>")
                .built();
        assertThat(moved(site, "d/e.html", "e.html").err()).contains("content/e.html:3:");
    }

    @Test
    void aMoveIntoAHiddenFolderIsRefusedForThatReason() {
        TestSite site = TestSite.ofLine(folder, "a.md § [b](b.md) § b.md § b");
        TestSite.Run run = MoveTest.move(site, "a.md", ".old/a.md");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("does not read what is named '.old'", "starts with _");
    }
}
