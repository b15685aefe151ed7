package dev.galley.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warning of a URL that a build removes. */
class LostUrlTest {
    private static final String FERNS = "Ferns like rain water, given little and often, in the cool of the morning.";
    private static final String CACTI = "A cactus wants a drink once a month, and none at all during its winter rest.";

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
            a.md § one two three four five § _galley.toml § base_url = 'https://a.test/'¶feeds = [{path = 'f.xml', pages = '*'}] => z.md § ---¶date: 2020-01-01¶---¶one two three four five => 'feed_id: /a.html'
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
