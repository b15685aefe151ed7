package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The old URLs that pages name in {@code redirect_from} and {@code aliases}. */
class OldUrlsTest {
    @TempDir
    Path folder;

    private static String target(String redirect) {
        Matcher url = Pattern.compile("0; url=([^\"]*)").matcher(redirect);
        assertThat(url.find()).as(redirect).isTrue();
        return url.group(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        p.md § ---¶redirect_from: /old/place/¶---¶x                                   | old/place/index.html | /p.html
        p.md § ---¶redirect_from: [old, /b.htm]¶---¶x                                 | old/index.html       | /p.html
        p.md § +++¶aliases = ["A name", "/caf%C3%A9.html"]¶+++¶x                      | café.html            | /p.html
        p.md § ---¶redirect_from: /¶---¶x                                             | index.html           | /p.html
        p.md § ---¶redirect_from: /p/¶---¶x                                           | p/index.html         | /p.html
        p.md § ---¶draft: true¶redirect_from: /o.html¶---¶x                           | o.html               | /p.html
        articles/menu § T¶  A § articles/T/index.md § t § articles/T/A.md § ---¶redirect_from: /o/¶---¶x | o/index.html | /T/A
        p.html § {% set redirect_from = ['/o.html'] %}x                               | o.html               | /p.html
        01_p.md § ---¶redirect_from: /p.html¶---¶x § _galley.toml § order_prefixes = true | p.html           | /p/
        p.md § ---¶redirect_from: /o/¶---¶x § _galley.toml § base_url = "https://a.example/n/"¶csp = true | o/index.html | /n/p.html
        docs/p.md § ---¶redirect_from: /o/¶---¶x § mkdocs.yml § site_name: a § _galley.toml § from = 'mkdocs' | o/index.html         | /p/
        p.md § ---¶aliases: [/o/]¶---¶x § _galley.toml § from = 'obsidian'            | o/index.html         | /p.html
        p.html § ---¶redirect_from: /o¶---¶x § _galley.toml § from = 'jekyll'         | o.html               | /p.html
        _t.html § x § _r.csv § name,redirect_from¶a,/o/ § _galley.toml § [[records]]¶data = "_r.csv"¶path = "r/{name}/"¶template = "_t.html" | o/index.html | /r/a/
        """)
    void leadsToThePage(String files, String old, String url) {
        TestSite site = TestSite.ofLine(folder, files);
        assertThat(site.build().err()).doesNotContain("warning");
        assertThat(target(site.built().get(old))).isEqualTo(url);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        /../x.html            | leads out of the site
        /%2e%2e/x.html        | leads out of the site
        '/..\\x.html'         | does not publish
        "/a\\0b"              | does not publish
        /%FF/                 | not UTF-8
        https://a.example/x   | no scheme or host
        //a.example/x         | no scheme or host
        /.git/config          | does not publish
        /.galley-manifest     | does not publish
        /.nojekyll            | does not publish
        /404.html             | Galley needs
        /galley-assets/a.html | Galley needs
        /x.html?a=1           | query or fragment
        {a: 1}                | must be a path
        true                  | must be a path
        /a.html               | publishes a.html there
        /a                    | publishes a.html there
        /A.html               | differs only in case
        /P.html               | differs only in case
        /a.html/x/            | cannot both be
        /f.txt                | publishes f.txt there
        /Guide/x.html         | cannot both be
        /d.html               | cannot both be
        /sitemap.xml/         | cannot both be
        /v1/x.html            | 'outside'
        /taken/               | a.md, which names it too
        /taken.html           | a.md, which names it too
        """)
    void whatCannotBePublishedIsNamedAndChangesNothing(String value, String reason) {
        TestSite site = TestSite.ofLine(
                folder,
                "a.md § ---¶redirect_from: [/taken/, /taken.html]¶---¶a § p.md § p § f.txt § f § guide/g.md § g § d.html/e.txt § e"
                        + " § _galley.toml § outside = ['v1/**']¶sitemap = true¶base_url = 'https://a.example/'");
        Map<String, String> before = site.built();
        site.write("p.md", "---\nredirect_from:\n  - " + value + "\n---\np");
        assertThat(site.build().err()).containsPattern("p\\.md:3:5: warning: .*" + reason + ".*\\[old-url]");
        assertThat(site.built()).isEqualTo(before);
        assertThat(folder.resolve("x.html")).doesNotExist();
    }

    @Test
    void aNameThatNoDiskHoldsIsAWarning() {
        TestSite site = new TestSite(folder, "p.html", "\n{% set aliases = ['/" + "é".repeat(200) + "/'] %}");
        assertThat(site.build().err()).containsPattern("p\\.html:2:\\d+: warning: .*too long");
    }

    @Test
    void aUrlThatLeadsToThePageAlreadyIsPassedOver() {
        TestSite site =
                TestSite.ofLine(folder, "p.md § ---¶redirect_from: [/p.html, /p, /o.html, /o, /o.html, '', ~]¶---¶x");
        assertThat(site.build().err()).isEmpty();
        assertThat(TestSite.own(site.built())).containsExactly("index.html", "o.html", "p.html");
    }

    @Test
    void aPageThatTheExportLeavesOutHasNoRedirectAndTakesNoneFromAnother() {
        TestSite site = TestSite.ofLine(
                folder,
                "a.md § ---¶draft: true¶redirect_from: [/o/, /secret/]¶---¶x § p.md § ---¶redirect_from: /o/¶---¶x § _galley.toml § drafts = 'omit'");
        assertThat(site.build().err()).isEmpty();
        assertThat(site.built()).doesNotContainKey("secret/index.html");
        assertThat(target(site.built().get("o/index.html"))).isEqualTo("/p.html");
    }

    @Test
    void givesWayToTheUsersOwnFilesInTheExport() throws IOException {
        TestSite site =
                TestSite.ofLine(folder, "p.md § ---¶redirect_from: [/CNAME, /mine.html, /dir.html, /free/]¶---¶x");
        Files.createDirectories(site.docs.resolve("dir.html"));
        List<String> own = List.of("CNAME", "mine.html", "dir.html/a");
        for (String name : own) Files.writeString(site.docs.resolve(name), "mine");
        for (Map<String, String> built : List.of(site.built(), site.built("--force"))) {
            for (String name : own) assertThat(built).containsEntry(name, "mine");
            assertThat(built).containsKey("free/index.html");
        }
    }

    @Test
    void aFragmentOfAnOldUrlIsLookedForInThePage() {
        TestSite site = TestSite.ofLine(
                folder, "p.md § ---¶redirect_from: /o/¶---¶# P¶## Part § a.md § # A¶[a](/o/#part) [b](/o/#none)");
        TestSite.Run run = site.check();
        assertThat(run.out() + run.err()).contains("p.html has no id 'none'").doesNotContain("id 'part'");
    }

    @Test
    void staysOutOfTheSitemapTheSearchAndFeeds() {
        TestSite site = TestSite.ofLine(
                folder,
                "p.md § ---¶date: 2020-01-01¶redirect_from: /quokka/¶---¶x § _galley.toml § base_url = 'https://a.example/'¶sitemap = true¶search = true"
                        + "¶[[feeds]]¶path = 'f.xml'¶pages = '**'");
        assertThat(site.built()).containsKeys("quokka/index.html", "f.xml", "sitemap.xml");
        assertThat(site.built().values()).noneMatch(text -> text.contains("quokka"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        p.md   | # T¶x                                         | ---¶redirect_from:¶  - /o.html¶---¶# T¶x
        p.md   | ---¶---¶x                                     | ---¶redirect_from:¶  - /o.html¶---¶x
        p.md   | ---¶  a: 1 # c¶---¶x                          | ---¶  a: 1 # c¶  redirect_from:¶    - /o.html¶---¶x
        p.md   | ---¶redirect_from:¶a: 1¶---¶x                 | ---¶redirect_from: [/o.html]¶a: 1¶---¶x
        p.md   | ---¶redirect_from: '/a/' # c¶---¶x            | ---¶redirect_from: ['/a/', /o.html] # c¶---¶x
        p.md   | ---¶redirect_from: /a,b/¶---¶x                | ---¶redirect_from: ["/a,b/", /o.html]¶---¶x
        p.md   | ---¶redirect_from: []¶---¶x                   | ---¶redirect_from: [/o.html]¶---¶x
        p.md   | ---¶redirect_from: [/a/, ]¶---¶x              | ---¶redirect_from: [/a/, /o.html, ]¶---¶x
        p.md   | ---¶redirect_from:¶- /a/ # c¶b: 1¶---¶x       | ---¶redirect_from:¶- /a/ # c¶- /o.html¶b: 1¶---¶x
        p.md   | ---¶redirect_from:¶    - "/a/"¶---¶x          | ---¶redirect_from:¶    - "/a/"¶    - "/o.html"¶---¶x
        p.md   | ---¶{"a": 1}¶---¶x                            | ---¶{"redirect_from": ["/o.html"], "a": 1}¶---¶x
        p.md   | +++¶[extra]¶a = 1¶+++¶x                       | +++¶redirect_from = ["/o.html"]¶[extra]¶a = 1¶+++¶x
        p.md   | +++¶redirect_from = '/a/'¶+++¶x               | +++¶redirect_from = ['/a/', "/o.html"]¶+++¶x
        p.md   | +++¶redirect_from = [¶ "/a/",¶]¶+++¶x         | +++¶redirect_from = [¶ "/a/", "/o.html",¶]¶+++¶x
        p.html | <p>x                                          | {% set redirect_from = ["/o.html"] -%}¶<p>x
        p.html | ¶<p>x                                         | {% set redirect_from = ["/o.html"] %}¶<p>x
        p.html | {% set redirect_from = '/a/' %}x              | {% set redirect_from = ["/a/", "/o.html"] %}x
        p.html | {% set redirect_from = [] %}x                 | {% set redirect_from = ["/o.html"] %}x
        p.md   | ---¶a: &a [/a/]¶redirect_from: *a¶---¶x       |
        p.md   | ---¶redirect_from: /o.html¶---¶x              |
        p.md   | ---¶a: [¶---¶x                                |
        """)
    void anEditAddsAnOldUrlInThePagesOwnStyle(String name, String before, @Nullable String after) {
        String text = before.replace('¶', '\n');
        TestSite site = new TestSite(folder, name, text);
        Optional<String> edited = Site.once(SiteOptions.defaults(site.content))
                .read(snapshot -> snapshot.addOldUrl(new SitePath("p.html"), new SitePath("o.html")))
                .map(edit -> text.substring(0, edit.at().start())
                        + edit.replacement()
                        + text.substring(edit.at().end()));
        assertThat(edited).isEqualTo(Optional.ofNullable(after).map(meant -> meant.replace('¶', '\n')));
    }

    @Test
    void aBareUrlInJekyllCannotTakeThe404Page() {
        TestSite site =
                TestSite.ofLine(folder, "_galley.toml § from = 'jekyll' § a.md § ---¶redirect_from: /404¶---¶a");
        assertThat(site.build().err()).contains("'/404' gets no redirect");
        assertThat(site.built().get("404.html")).doesNotContain("http-equiv=\"refresh\"");
    }

    @Test
    void aPageThatRedirectsKeepsItsOldUrlsButMakesNoLoop() {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § from = 'jekyll' § b.md § ---¶---¶b"
                        + " § a.md § ---¶redirect_to: https://a.test/¶redirect_from: [/old/, /b.html]¶---");
        assertThat(site.build().err()).contains("a.md:3:", "'/b.html' gets no redirect");
        assertThat(site.built().get("old/index.html")).contains("url=/a.html");
        site.write("a.md", "---\nredirect_to: /old/\nredirect_from: /old/\n---\n");
        assertThat(site.refused()).contains("leads to itself");
    }
}
