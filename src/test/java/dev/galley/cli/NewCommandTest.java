package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
    private static final String NOW = "2026-03-01T23:30:00Z";

    @TempDir
    Path folder;

    private static TestSite.Run start(TestSite site, String title, Object... options) {
        List<Object> call = new ArrayList<>(List.of("new", "--content", site.content, "--as-of", NOW));
        call.addAll(List.of(options));
        call.addAll(List.of("--", title));
        return site.galley(call.toArray());
    }

    private static Page pageOf(TestSite site, TestSite.Run run) {
        SourceRef source = SourceRef.content(run.out().strip().substring("content/".length()));
        return Site.once(SiteOptions.defaults(site.content))
                .read(snapshot -> snapshot.outputOf(source).flatMap(snapshot::page))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            posts/**          =>                       => posts/a.md              => posts/rye.md
            posts/**          =>                       => posts/2020/a.md         => posts/rye.md
            posts/            =>                       => about.md                => posts/rye.md
            /posts/*.md       =>                       => about.md                => posts/rye.md
            posts/*.html      =>                       => about.md                => posts/rye.md
            **                =>                       => posts/a.md              => rye.md
            posts/*/*.md      =>                       => posts/2020/a.md         => posts/2020/rye.md
            posts/*/index.md  =>                       => posts/a/index.md        => posts/rye/index.md
            posts/20*.md      =>                       => posts/2020-01-01-a.md   => posts/2026-03-01-rye.md
            **/news/*         =>                       => en/news/a.md            => en/news/rye.md
            posts/**          => order_prefixes = true => 02_posts/01_a.md        => 02_posts/rye.md
            02_posts/**       => order_prefixes = true => about.md                => 02_posts/rye.md
            _posts/**         => from = 'jekyll'       => _posts/2020-01-01-a.md  => _posts/2026-03-01-rye.md
            _posts/**         => from = 'jekyll'       => about.md                => _posts/2026-03-01-rye.md
            20*/**            => from = 'jekyll'       => _posts/2020-01-01-a.md  => _posts/2026-03-01-rye.md
            news/**           => from = 'github'       => README.md               => news/rye.md
            """)
    void itIsADraftThatTheFirstListTakesOnceItsMarkIsGone(
            String pattern, String setting, String other, String expected) {
        String settings = requireNonNullElse(setting, "") + "\n[[lists]]\npath = 'all/'\npages = '" + pattern + "'";
        TestSite site = new TestSite(folder, "_galley.toml", settings, other, "---\ndate: 2020-01-01\n---\nx");

        TestSite.Run run = start(site, "Rye");

        assertThat(run).isEqualTo(new TestSite.Run(0, "content/" + expected + "\n", ""));
        assertThat(pageOf(site, run).draft()).isTrue();
        assertThat(site.built("--as-of", NOW).get("all/index.html")).doesNotContain("Rye");

        site.write(
                expected,
                TestSite.read(site.content).get(expected).replaceFirst("draft: true\n|published: false\n", ""));
        assertThat(site.built("--as-of", NOW).get("all/index.html")).contains("Rye</a></h2>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            index.md § x                                                      => rye.md                   => draft: true
            index.md § x § log/a.md § ---¶date: 2020-01-01¶---                => log/rye.md               => draft: true
            _galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'a.xml'¶pages = 'news/*' => news/rye.md => draft: true
            _galley.toml § from = 'jekyll' § _config.yml § title: T           => _posts/2026-03-01-rye.md => published: false
            _galley.toml § from = 'jekyll' § _config.yml § source: s¶collections_dir: c § s/a.md § x => s/c/_posts/2026-03-01-rye.md => published: false
            _galley.toml § from = 'mkdocs' § mkdocs.yml § site_name: T § docs/index.md § x => docs/rye.md => draft: true
            _galley.toml § from = 'obsidian' § a.md § x                       => rye.md                   => publish: false
            """)
    void withNoListItGoesWhereTheSiteKeepsSuchPages(String files, String expected, String mark) {
        TestSite site = TestSite.ofLine(folder, files);

        TestSite.Run run = start(site, "Rye");

        assertThat(run).isEqualTo(new TestSite.Run(0, "content/" + expected + "\n", ""));
        assertThat(site.file(expected)).hasContent("---\ntitle: \"Rye\"\ndate: " + NOW + "\n" + mark + "\n---\n\n");
        assertThat(pageOf(site, run).draft()).isTrue();
    }

    static Stream<Arguments> titles() {
        return Stream.of(
                Arguments.of("Rye: a \"story\" #5", "rye-a-story-sharp-5"),
                Arguments.of("one\n---\ndraft: false\r\ttwo\u2028\\n", "one-draft-false-two-n"),
                Arguments.of("日本語の題", "日本語の題"),
                Arguments.of("🌱", "u1f331"),
                Arguments.of("../../up", "up"),
                Arguments.of("CON", "con_"),
                Arguments.of("- [a], {{ b }} *c* ", "a-b-c"),
                Arguments.of("1.10", "1-10"),
                Arguments.of("Index", "index-page"),
                Arguments.of("404", "404-page"),
                Arguments.of("𠮷".repeat(200), "𠮷".repeat(50) + "-"));
    }

    @ParameterizedTest
    @MethodSource("titles")
    void anyTitleReadsBackAsTyped(String title, String name) {
        TestSite site = new TestSite(folder, "index.md", "x");

        TestSite.Run run = start(site, title);

        assertThat(run.out()).as(run.err()).startsWith("content/" + name);
        assertThat(pageOf(site, run).title()).isEqualTo(title);
        assertThat(pageOf(site, run).draft()).isTrue();
        assertThat(site.build().err()).isEmpty();
    }

    @Test
    void takesNoFileAndNoAddressThatIsTaken() {
        TestSite site = new TestSite(folder, "a.md", "mine", "b.html", "mine", "C.md", "mine");
        Map<String, String> before = TestSite.read(folder);

        assertThat(start(site, "A").err()).contains("content/a.md: error: this file is there already");
        assertThat(start(site, "B").err()).contains("the site has /b.html already");
        assertThat(start(site, "C").status()).isEqualTo(1);
        assertThat(start(site, " ").status()).isEqualTo(2);
        assertThat(start(site, "D", "--in", folder.resolve("elsewhere")).err())
                .contains("is not in the content folder");
        assertThat(start(site, "D", "--in", site.file("a.md")).err()).contains("is a file");
        assertThat(TestSite.read(folder)).isEqualTo(before);
    }

    @Test
    void saysIfThePageIsNotWhereItWillBeSeen() {
        TestSite site = new TestSite(folder, "_galley.toml", "[[lists]]\npath = 'all/'\npages = 'x-*.md'");

        assertThat(start(site, "A").err()).contains("does not match this page");
        assertThat(start(site, "B", "--in", site.file("_ideas")).err())
                .contains("does not show this page yet", "working");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Kiritimati", "Etc/GMT+12"})
    void aPostOfTodayIsNotInTheFutureInAnyZone(String zone) throws IOException, InterruptedException {
        TestSite site = new TestSite(folder, "index.md", "x");

        TestSite.Run run =
                TestSite.finish(site.process(List.of("-Duser.timezone=" + zone), "new", "Rye", "--in", "content/a/b"));

        assertThat(run.out()).isEqualTo("content/a/b/rye.md\n");
        OffsetDateTime date = pageOf(site, run).moment("date").orElseThrow();
        assertThat(date.toInstant()).isBeforeOrEqualTo(Instant.now());
        assertThat(date.getOffset()).isEqualTo(ZoneId.of(zone).getRules().getOffset(date.toInstant()));
    }

    /** A file is no OUTPUT, so that call of {@code serve} ends before it starts a server. */
    @Test
    void givesWayToAFolderOfItsNameUnlessATitleIsPlainlyMeant() throws IOException, InterruptedException {
        TestSite site = new TestSite(folder, "index.md", "x", "../new/index.md", "x", "../out", "a file");

        assertThat(TestSite.finish(site.process(List.of(), "new", "out")).out())
                .contains("There is a folder named new, so it is served");
        assertThat(TestSite.finish(site.process(List.of(), "new", "Two words")).out())
                .isEqualTo("content/two-words.md\n");
        assertThat(TestSite.read(site.content)).containsOnlyKeys("index.md", "two-words.md");
    }

    @Test
    void saysHowToMendATitleOrAPlace() {
        TestSite site = TestSite.ofLine(folder.resolve("plain"), "a.md § a");
        assertThat(site.galley("new", "Two", "words").err()).contains("galley new \"Two words\"");
        assertThat(start(site, "Hid", "--in", site.file(".x")).err()).contains("does not read what is named '.x'");
        TestSite book = TestSite.ofLine(
                folder.resolve("book"), "_galley.toml § from = 'mdbook' § src/SUMMARY.md § - [A](a.md) § src/a.md § a");
        assertThat(start(book, "Rye").err()).contains("add it to SUMMARY.md");
    }
}
