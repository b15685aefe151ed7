package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.Served;
import dev.galley.TestSite;
import dev.galley.cli.Main;
import dev.galley.cli.Terminal;
import dev.galley.platform.UserFolders;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages that wait for their time. */
class ScheduleTest {
    private static final String BLOG =
            "base_url = 'https://a.test/'\nsitemap = true\n[[lists]]\npath = 'b/'\npages = 'b/**'\nfeed = true\n";

    @TempDir
    Path folder;

    private static String all(Map<String, String> built) {
        return built.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            b/quokka.md § ---¶publish_at: 2030-03-01¶---¶quokka
            b/quokka.md § ---¶publishDate: 1 March 2030¶draft: false¶---¶quokka
            b/quokka.md § +++¶publish_at = 2030-03-01T09:00:00+09:00¶+++¶quokka
            b/quokka.md § ---¶publish_at: 2020-01-01¶publishDate: 2030-03-01¶---¶quokka
            quokka.md § ---¶publish-at: 2030-03-01¶---¶quokka
            quokka.md § ---¶publsh_at: 2030-03-01¶---¶quokka
            quokka.md § ---¶publishdate: 2030-03-01¶---¶quokka
            quokka.html § {% set publish_at = '2030-03-01' %}quokka
            quokka.html § ---¶publish_at: 2030-03-01¶---¶quokka
            quokka.md § --¶publish_at: 2030-03-01¶--¶quokka
            b/quokka.md § ---¶date: 2030-03-01¶---¶quokka § _galley.toml § future = 'hold'
            _galley.toml § [[records]]¶data = '_r.csv'¶path = '{n}/'¶template = '_t.html' § _t.html § {{ record.n }} § _r.csv § n,publish_at¶quokka,2030-03-01¶
            _galley.toml § from = 'github' § README.md § ---¶publish_at: 2030-03-01¶---¶quokka
            _galley.toml § from = 'github' § a.md § ---¶title: [¶publish_at: 2030-03-01¶---¶quokka
            _galley.toml § from = 'mkdocs' § mkdocs.yml § site_name: A § docs/quokka.md § ---¶publish_at: 2030-03-01¶---¶quokka
            _galley.toml § from = 'jekyll' § index.md § ---¶layout: home¶---¶ § _posts/2030-03-01-quokka.md § ---¶---¶quokka
            _galley.toml § from = 'jekyll' § index.md § ---¶layout: home¶---¶ § _posts/2020-03-01-quokka.md § ---¶publish_at: 2030-03-01¶redirect_from: /old/¶---¶quokka
            _galley.toml § from = 'obsidian' § A.md § [[B]] ![[B]] § B.md § ---¶publish_at: 2030-03-01¶---¶quokka
            """)
    void aPageIsInNoOutputUntilItsTime(String files) {
        TestSite site = new TestSite(folder, "_galley.toml", BLOG)
                .write(files.replace('¶', '\n').split(" § ", -1));
        assertThat(all(site.built("--as-of", "2030-02-28T23:59:59Z"))).doesNotContain("quokka");
        assertThat(site.build("--as-of", "2030-02-28").err()).doesNotContain("with the words of");
        assertThat(all(site.built("--as-of", "2030-03-01"))).contains("quokka");
    }

    @Test
    void aWaitingDraftIsInNoExportThoughDraftsAre() {
        TestSite site = TestSite.ofLine(folder, "a.md § ---¶draft: true¶publish_at: 2030-03-01¶---¶a");
        assertThat(site.built("--drafts", "unlisted", "--as-of", "2030-01-01")).doesNotContainKey("a.html");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tomorrow",
                "1/3/2030",
                "2030-13-01",
                "true",
                "01.03.31 09:00 +0100",
                "Friday 1800",
                "Spring 2020"
            })
    void aTimeThatCannotBeReadHoldsThePageBack(String time) {
        TestSite site = new TestSite(folder, "a.md", "---\npublish_at: " + time + "\n---\na");
        assertThat(site.build("--as-of", "2030-12-31").err())
                .containsPattern(
                        "a.md:2:13: warning: this page is held back, since 'publish_at' must be (a date|clear)");
        assertThat(site.docs.resolve("a.html")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "publishAt: 2099-03-04 09:00 CET, false",
        "publish-at: 03/04/2099, false",
        "publishdate: soon, false",
        "publishdate: Spring 2020, true",
        "publish-at:, true"
    })
    void aMistypedKeyHoldsThePageBackUnlessItsTimeHasSurelyCome(String line, boolean published) {
        TestSite site = new TestSite(folder, "a.md", "---\n" + line + "\n---\na");
        assertThat(site.built("--as-of", "2030-01-01").containsKey("a.html")).isEqualTo(published);
    }

    @Test
    void aWaitingPageWithAnEarlierDateIsNamedWhileItWaits() {
        TestSite site = TestSite.ofLine(folder, "a.md § ---¶date: 2030-01-08¶publish_at: 2030-02-01 09:00¶---¶a");
        assertThat(site.build("--as-of", "2030-01-09").err()).contains("a.md:2:7: warning: this page waits");
        assertThat(site.build("--as-of", "2030-02-02").err()).isEmpty();
        site.write("a.md", "---\ndate: 2031-02-01\npublish_at: 2031-02-01 23:00 -08:00\n---\na");
        assertThat(site.build("--as-of", "2030-02-02").err()).doesNotContain("this page waits");
    }

    @Test
    void aPastTimeInWordsIsLeftToTheTemplates() {
        TestSite site = TestSite.ofLine(
                folder, "a.md § ---¶publishDate: Spring 2020¶--- § _layout.html § {{ page.publishDate }}");
        site.write(
                "b.md", "---\npublishDate: 1577836800\n---\n", "c.md", "---\npublishDate: 01.03.99 09:00 +0100\n---\n");
        assertThat(site.built())
                .containsEntry("a.html", "Spring 2020")
                .containsKey("b.html")
                .doesNotContainKey("c.html");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 2030-03-01, 2030-02-01, true",
        "'', 2030-03-01, 2030-02-28T11:00Z, false",
        "'', 2030-03-01T00:00:00Z, 2030-02-28T11:00Z, true",
        "future = \"publish\", 2030-03-01, 2030-02-01, false",
        "silence = [\"future-date\"], 2030-03-01, 2030-02-01, false"
    })
    void aListedPostFromTheFutureIsNamed(String setting, String date, String now, boolean named) {
        String post = "---\ndate: " + date + "\n---\na";
        TestSite site = new TestSite(folder, "_galley.toml", setting + "\n" + BLOG, "b/a.md", post, "event.md", post);
        String said = site.build("--as-of", now).err();
        assertThat(said.contains("b/a.md:2:7: warning: this date has not come"))
                .as(said)
                .isEqualTo(named);
        assertThat(said).doesNotContain("event");
        assertThat(site.docs.resolve("b/a.html")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"publish_on", "publish_date", "pubdate", "published_at"})
    void aSlipInTheKeyIsNamed(String key) {
        TestSite site = new TestSite(folder, "a.md", "---\n" + key + ": 2030-03-01\n---\na");
        assertThat(site.build("--as-of", "2030-01-01").err())
                .contains("a.md:2:1: warning: '" + key + "' does not make a page wait");
        assertThat(site.build("--as-of", "2031-01-01").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.html § {% set publish_at = '2099-' ~ '01-01' %}  => a.html:1:1: warning: this does not make a.html wait
            a.html § {% include 'w.md' %}                      => content/a.html: warning: this page is published with the words of content/w.md, though it waits
            _galley.toml § from = 'mdbook' § book.toml § [book]¶src = '.' § SUMMARY.md § - [A](a.md)¶- [W](w.md) § a.md § {{#include w.md}} => with the words of content/w.md
            w.md § ---¶publish_at: 2099-01-01¶---¶![](p.svg) § p.svg § <svg/> => only pages that wait use it
            """)
    void whatGoesOutEarlyIsNamed(String files, String expected) {
        new TestSite(folder, "w.md", "---\npublish_at: 2099-01-01\n---\nw");
        assertThat(TestSite.ofLine(folder, files).build().err()).contains(expected);
    }

    @Test
    void aPostWithNoDateTakesItsTime() {
        TestSite site =
                new TestSite(folder, "_galley.toml", BLOG, "b/a.md", "---\npublish_at: 2020-03-01 09:30\n---\na");
        assertThat(site.built().toString()).contains("<published>2020-03-01T09:30:00");
    }

    @Test
    void aLinkToAWaitingPageSaysUntilWhen() {
        TestSite site =
                TestSite.ofLine(folder, "a.md § ---¶publish_at: 2030-03-01 09:30¶--- § index.md § # H¶[a](a.md)");
        assertThat(site.check("--as-of", "2030-01-01").err())
                .contains("index.md:2:", "waits until 2030-03-01 09:30 UTC");
    }

    @Test
    void theEnvironmentGivesTheTimeUnlessTheCallDoes() throws Exception {
        TestSite site = TestSite.ofLine(folder, "a.txt § {% set publish_at = '2099-01-01' %}a");
        UserFolders user = new UserFolders(Map.of("SOURCE_DATE_EPOCH", "4070908800"), "Linux");
        StringWriter said = new StringWriter();
        Terminal terminal = new Terminal(said, said, false, Map.of());
        Main.run(terminal, user, "build", site.content.toString(), site.docs.toString());
        assertThat(site.docs.resolve("a.txt")).exists();
        assertThat(said.toString()).contains("Taking 2099-01-01 00:00 UTC for now");
        Main.run(terminal, user, "build", site.content.toString(), site.docs.toString(), "--as-of", "2098-12-31");
        assertThat(site.docs.resolve("a.txt")).doesNotExist();
        assertThat(site.build("--as-of", "soon").err()).contains("--as-of must be a date");
    }

    @Test
    void aRunningPreviewAndItsExportGetThePageWithNoSave() {
        TestSite site = new TestSite(folder, "list.txt", "{{ pages | length }}");
        try (Served served = new Served(site, site.docs.toString(), "--http")) {
            Instant due = Instant.now().plusSeconds(2);
            site.write("a.md", "---\npublish_at: " + due + "\n---\na");
            Await.until(() -> assertThat(site.docs.resolve("a.html")).exists());
            assertThat(Instant.now()).isAfterOrEqualTo(due);
            served.awaitBody("/list.txt", "1");
            site.write("b.md", "---\npublish_at: 2099-01-01\n---\nb");
            served.awaitLog("content/b.md: ");
            site.write("b.md", "b");
            served.awaitLog("content/b.md no longer waits");
        }
    }
}
