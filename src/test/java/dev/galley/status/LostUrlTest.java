package dev.galley.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warning of a URL that a build removes. */
class LostUrlTest {
    private static final String FERNS = "Ferns like rain water, given little and often, in the cool of the morning.";
    private static final String CACTI = "A cactus wants a drink once a month, and none at all during its winter rest.";

    private static final String DATED = "---\ndate: 2020-01-01\n---\n";
    private static final String BLOG = """
            base_url = 'https://a.test/p/'
            lists = [{ path = 'blog/', pages = 'blog/**', feed = true }, { path = 'tags/', pages = 'blog/**', by = 'tags', feed = true }]
            """;

    @TempDir
    Path folder;

    private TestSite without(TestSite site, String... files) throws IOException {
        site.built();
        for (String file : files) Files.delete(site.file(file));
        return site;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<ul>{% for p in pages %}<li>The page that is called {{ p.title }}{% endfor %}</ul>{{ content }}"
            })
    void eachLostPageIsPairedWithItsHeir(String layout) throws IOException {
        TestSite site = new TestSite(
                folder, "a.md", FERNS, "b.md", CACTI, "c.md", "Nothing like the others at all.", "index.md", "Home");
        if (!layout.isEmpty()) site.write("_layout.html", layout);
        without(site, "a.md", "b.md", "c.md")
                .write("y.md", "---\ntitle: Y\n---\n" + CACTI + " More.", "z.md", FERNS.replace("cool", "chill"));
        assertThat(site.build().err())
                .contains(
                        "content/z.md:1:1: warning: links to /a.html will lead nowhere, and that page seems to have become /z.html",
                        "links to /b.html will lead nowhere, and that page seems to have become /y.html",
                        "docs/c.html: warning: links to /c.html will lead nowhere: unless that is meant");
        assertThat(site.build().err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md § 蕨类植物喜欢雨水，少量多次，最好在清晨浇水。 => z.md § 蕨类植物喜欢雨水，少量多次，最好在傍晚浇水。 => seems to have become /z.html
            a.md § Old words                    => d/a.md § Quite rewritten        => seems to have become /d/a.html
            a.md § # Same¶Old words about baking bread => z.md § # Same¶Quite another matter of law   => unless that is meant
            a.md § one two three four five => z.md § ---¶redirect_from: /y¶---¶one two three four five => add /a.html to its redirect_from
            a.md § ---¶date: 2020-01-01¶---¶one two three four five § _galley.toml § base_url = 'https://a.test/'¶feeds = [{path = 'f.xml', pages = '*'}] => z.md § ---¶date: 2020-01-01¶---¶one two three four five => 'feed_id: /a.html'
            a.md § x § b.md § x                 => c.txt § c                       => unless that is meant
            a.md § one two three four five      => y.md § one two three four five § z.md § one two three four five => unless that is meant
            a.md § x                            => a.md § ---¶publish_at: 2099-01-01¶--- => content/a.md: warning: links to /a.html will lead nowhere: it was published, and is now held back, since it waits
            a.md § x § _galley.toml § [redirects]¶'old/' = 'a.html' => a.md § x § _galley.toml § # => links to /old/ will lead nowhere, and that page seems to have become /a.html
            a.md § x § _galley.toml § pdf = true => a.md § x § _galley.toml § #     => links to /manual.pdf will lead nowhere: set pdf = true
            """)
    void itSaysWhatBecameOfThePage(String before, String after, String expected) throws IOException {
        TestSite site = without(TestSite.ofLine(folder, before), "a.md");
        TestSite.ofLine(folder, after);
        assertThat(site.build().err()).contains(expected, "[lost-url]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z.md § ---¶redirect_from: /a.html¶---",
                "_galley.toml § [redirects]¶'a.html' = 'https://a.test/'",
                "_galley.toml § silence = ['lost-url']",
                "_galley.toml § outside = ['a.html']",
                "a.html § the same URL"
            })
    void aUrlThatIsProvidedForIsNotLost(String after) throws IOException {
        TestSite site = without(new TestSite(folder, "a.md", FERNS, "b.md", "b", "p.svg", "<svg/>"), "a.md", "p.svg");
        TestSite.ofLine(folder, after);
        assertThat(site.build().err()).isEmpty();
    }

    @Test
    void aPreviewThatKeepsTheExportCurrentTellsOfItUntilItIsMended() throws IOException {
        TestSite site = new TestSite(folder, "a.md", FERNS, "b.md", CACTI, "index.md", "Home");
        try (Served served = new Served(site, site.docs.toString(), "--http")) {
            Files.move(site.file("a.md"), site.file("z.md"));
            served.awaitLog("links to /a.html will lead nowhere, and that page seems to have become /z.html");
            Files.delete(site.file("b.md"));
            served.awaitLog("links to /b.html will lead nowhere");
            site.write("index.md", "[x](gone)");
            Await.until(() -> assertThat(served.fetch("/.galley/"))
                    .contains("gone", "/a.html will")
                    .doesNotContain("/b.html will"));
            site.write("z.md", "---\nredirect_from: /a.html\n---\n");
            Await.until(() -> assertThat(served.fetch("/.galley/")).doesNotContain("lost-url"));
        }
    }

    private static String status(TestSite site) {
        return site.galley("status", site.content, site.docs).err();
    }

    /** The lines of front matter that the warnings advise, as they are shown. */
    private static String advised(String warnings) {
        return Pattern.compile("'((?:redirect_from|feed_id): [^']*)'")
                .matcher(warnings)
                .results()
                .map(found -> found.group(1) + "\n")
                .distinct()
                .reduce("", String::concat);
    }

    @ParameterizedTest
    @CsvSource({"false, /blog/a.html", "true, /blog/a/", "'\"keep\"', /blog/a.html"})
    void aPostKeepsTheIdThatTheExportedFeedGaveIt(String cleanUrls, String id) throws IOException {
        TestSite site =
                new TestSite(folder, "_galley.toml", BLOG + "clean_urls = " + cleanUrls, "blog/a.md", DATED + FERNS);
        String advice = advised(status(without(site, "blog/a.md").write("blog/c.md", DATED + FERNS)));
        assertThat(advice).contains("feed_id: " + id + "\n");
        site.write("blog/c.md", "---\ndate: 2020-01-01\nfeed_id: " + id + "\n---\n" + FERNS);
        assertThat(status(site)).contains("lost-url").doesNotContain("feed readers");
        site.write("blog/c.md", "---\ndate: 2020-01-01\n" + advice + "---\n" + FERNS);
        assertThat(status(site)).isEmpty();
        assertThat(site.built().get("blog/atom.xml")).contains("<id>https://a.test/p" + id + "</id>");
    }

    @Test
    void aPageWithOldUrlsIsRenamedByHand() throws IOException {
        TestSite site = new TestSite(
                folder, "_galley.toml", "clean_urls = 'keep'", "a.md", "---\nredirect_from: /old/\n---\n" + FERNS);
        String told = status(without(site, "a.md").write("c.md", FERNS));
        for (String url : new String[] {"/a.html", "/a/", "/old/"})
            assertThat(told).contains(url + " will lead nowhere, and that page seems to have become /c/");
        assertThat(advised(told)).isEqualTo("redirect_from: [/a.html, /a/, /old/]\n");
        site.write("c.md", "---\nredirect_from: /a/\n---\n" + FERNS);
        assertThat(status(site)).contains("add /a.html to its redirect_from", "add /old/ to its redirect_from");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c#", "x%20y", "a, b #c", "it's [so]", "蕨类"})
    void theAdviceKeepsTheUrlWhenTypedAsShown(String name) throws IOException {
        TestSite site =
                without(new TestSite(folder, name + ".md", FERNS), name + ".md").write("z.md", FERNS);
        site.write("z.md", "---\n" + advised(status(site)) + "---\n" + FERNS);
        assertThat(site.build().err()).isEmpty();
        assertThat(TestSite.read(site.docs).get(name + ".html")).contains("url=/z.html");
    }

    @Test
    void noRedirectIsAdvisedWhereNoneCanStand() throws IOException {
        TestSite site =
                without(new TestSite(folder, "a, b: c.md", FERNS), "a, b: c.md").write("z.md", FERNS);
        assertThat(status(site)).contains("put the page back").doesNotContain("redirect_from", "[redirects]");
    }

    @Test
    void aFeedThatIsRemovedIsToldOfAsAFeed() {
        String post = "---\ndate: 2020-01-01\ntags: [ferns]\n---\nx";
        TestSite site = new TestSite(folder, "_galley.toml", BLOG, "blog/a.md", post);
        site.built();
        site.write("blog/a.md", post.replace("ferns", "plants"));
        assertThat(status(site))
                .contains("those who follow the feed /tags/ferns/atom.xml will get no more posts")
                .doesNotContain("redirect_from: /tags/ferns/atom.xml");
        site.write("_galley.toml", BLOG + "feeds = [{ path = 'tags/ferns/atom.xml', pages = 'blog/**' }]");
        assertThat(status(site)).doesNotContain("atom.xml");
    }

    @Test
    void aBuildThatKeepsGoingTellsWhatItsErrorsRemove() {
        TestSite site = new TestSite(folder, "a.md", "---\nredirect_from: /old/\n---\n", "b.md", "b");
        site.built();
        assertThat(site.write("a.md", "---\nredirect_from: [/old/\n---\n")
                        .build("--keep-going")
                        .err())
                .contains(
                        "/a.html will lead nowhere: an error keeps it out",
                        "/old/ will lead nowhere: an error keeps it out")
                .doesNotContain("another page");
    }

    @Test
    void aPreviewFollowsAPageThroughRenamesAndAnAbsence() throws IOException {
        TestSite site = new TestSite(folder, "a.md", FERNS, "b.md", CACTI, "index.md", "Home");
        String became = " will lead nowhere, and that page seems to have become ";
        try (Served served = new Served(site, site.docs.toString(), "--http")) {
            Await.until(() -> assertThat(site.docs.resolve("a.html")).exists());
            Files.move(site.file("a.md"), site.file("a2.md"));
            served.awaitLog("/a.html" + became + "/a2.html");
            Files.move(site.file("a2.md"), site.file("a3.md"));
            served.awaitLog("/a.html" + became + "/a3.html");
            served.awaitLog("/a2.html" + became + "/a3.html");
            Files.delete(site.file("b.md"));
            served.awaitLog("/b.html will lead nowhere: unless");
            site.write("y.md", CACTI);
            served.awaitLog("/b.html" + became + "/y.html");
        }
    }

    @Test
    void aPreviewOfAnotherFolderSaysNothingOfTheUsualExport() {
        TestSite site = new TestSite(folder, "a.md", FERNS, "../notes/b.md", CACTI);
        site.built();
        try (Served served = Served.inItsFolder(site, "notes")) {
            site.write("../notes/b.md", "saved");
            served.awaitLog("b.md: ");
            assertThat(served.log()).doesNotContain("lost-url");
        }
    }

    @Test
    void switchingOnCleanUrlsIsOneWarningWithOneRemedy() {
        TestSite site = new TestSite(folder, "a.md", "x", "b.md", "x", "c.md", "---\nslug: sea\n---\n" + FERNS);
        site.built();
        site.write("_galley.toml", "clean_urls = true");
        assertThat(site.galley("status", site.content, site.docs).err())
                .startsWith(
                        "content/_galley.toml:1:14: warning: links to /a.html and 2 more will lead nowhere: write clean_urls = \"keep\"")
                .containsOnlyOnce("lost-url");
        assertThat(site.write("_galley.toml", "clean_urls = 'keep'").build().err())
                .isEmpty();
    }

    @Test
    void aBuildThatFailsLosesNothing() throws IOException {
        TestSite site = without(new TestSite(folder, "a.md", FERNS), "a.md").write("b.txt", "{% if");
        assertThat(site.refused()).doesNotContain("lost-url");
    }
}
