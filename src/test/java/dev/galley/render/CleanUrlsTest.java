package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code clean_urls} and {@code slug}. */
class CleanUrlsTest {
    private static final String ON = "_galley.toml § clean_urls = true";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        01_g/02_a.md § x                                  | 01_g/02_a/index.html
        g/index.md § x                                    | g/index.html
        g/a.html § x                                      | g/a/index.html
        g/a.xml § {% set slug = 'b' %}<a/>                | g/a.xml
        g/a.md § ---¶slug: Bees é¶---¶x                   | g/Bees é/index.html
        g/a.md § ---¶slug: 1.10¶---¶x                     | g/1.10/index.html
        g/a.md § +++¶slug = 'b'¶+++¶x                     | g/b/index.html
        g/a.md § ---¶slug:¶---¶x                          | g/a/index.html
        g/a.html § {% set slug = 'b' %}x                  | g/b/index.html
        g/h/index.md § ---¶slug: b¶---¶x                  | g/b/index.html
        index.md § ---¶slug: b¶---¶x                      | index.html
        404.md § ---¶slug: b¶---¶x                        | 404.html
        g/README.md § x                                   | g/index.html
        google0123456789abcdef.html § x                   | google0123456789abcdef.html
        """)
    void publishesAPageInAFolder(String file, String output) {
        assertThat(TestSite.ofLine(folder, ON + " § " + file).built()).containsKey(output);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        order_prefixes = true | 01_g/02_a.md § ---¶slug: 03_b¶---¶x                                  | g/03_b/index.html
        from = 'github'       | README.md § [a](g/a.md) § g/a.md § ---¶slug: b¶---¶x                 | g/b/index.html
        from = 'mdbook'       | src/SUMMARY.md § - [I](i.md)¶- [A](a.md) § src/i.md § [a](a.html) § src/a.md § x | a/index.html
        from = 'jekyll'       | _posts/2020-01-02-a.md § ---¶slug: B c¶---¶[a]({% post_url 2020-01-02-a %}) | 2020/01/02/B-c/index.html
        """)
    void worksWithOtherSettingsAndKinds(String setting, String files, String output) {
        TestSite site = TestSite.ofLine(folder, ON + "¶" + setting + " § " + files);
        assertThat(site.build().err()).isEmpty();
        assertThat(site.built()).containsKey(output);
    }

    @Test
    void withoutTheSettingASlugMovesNothingAndMayBeAnything() {
        assertThat(TestSite.ofLine(
                                folder,
                                "a.md § ---¶slug: ../b¶---¶x § 01_c.md § ---¶slug: d¶---¶x § _galley.toml § order_prefixes = true")
                        .built())
                .containsKeys("a/index.html", "c/index.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "..", "a/b", "'a\\b'", ".git", "'C:x'", "[a]", "\"a\\0\"", "node_modules"})
    void aSlugThatIsNoNameIsAnError(String slug) {
        assertThat(TestSite.ofLine(folder, ON + " § a.md § ---¶slug: " + slug + "¶---¶x")
                        .refused())
                .contains("a.md:2:7: error: a slug must be");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.md | m    | m/index.html is made both from this file and from content/m.md
        z.md | m    | m/index.html is made both from this file and from content/m.md
        a.md | M    | differ only in case
        a.md | f.js | needs a folder
        a.md | D    | differ only in case
        """)
    void aClashIsReportedAtTheSlug(String file, String slug, String message) {
        assertThat(TestSite.ofLine(
                                folder,
                                ON + " § m.md § m § f.js § 1 § d/e.js § 1 § " + file + " § ---¶slug: " + slug
                                        + "¶---¶x")
                        .refused())
                .contains(file + ":2:7: error: ", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    ../manual.pdf#page=2 | ../../manual.pdf#page=2
    ../blog/             | ../../blog/
    ../gone.html         | ../../gone.html
    r/                   | ../r/
    r/README.html        | ../r/
    ../                  | ../../
    ../../b.html#x       | ../../b/#x
    ../../blog/          | ../../blog/
    """)
    void aRelativeLinkLeadsWhereItDidWithoutTheSetting(String written, String published) {
        TestSite site = TestSite.ofLine(
                folder,
                ON
                        + "¶pdf = true¶[[lists]]¶path = 'blog/'¶pages = 'b.md'¶[redirects]¶'gone.html' = '/' § b.md § b § g/r/README.md § r § g/a.md § [link]("
                        + written + ")");
        Site opened = Site.once(SiteOptions.defaults(site.content));
        assertThat(opened.<String>read(snapshot ->
                        snapshot.output(new SitePath("g/a/index.html")).text()))
                .contains("href=\"" + published + "\">link<");
    }

    @Test
    void aClashIsAnErrorInAProjectToo() {
        assertThat(TestSite.ofLine(folder, ON + "¶from = 'obsidian' § m.md § m § a.md § ---¶slug: m¶---¶x")
                        .refused())
                .contains("a.md:2:7: error: m/index.html is made both");
    }

    @Test
    void aSlugThatIsAnotherFilesNameMisleadsNoLink() {
        Map<String, String> built = TestSite.of(folder, """
                -- _galley.toml
                clean_urls = true
                -- _layout.html
                {{ content }}
                -- a.md
                ---
                slug: b
                ---
                [b](b.md) [url](/b/)
                -- b.md
                ---
                slug: c
                ---
                -- g/b.md
                -- g/t.html
                <a href="{{ '/g/b/' | relative_url }}"></a><a href="{{ '/b/' }}"></a><a href="b.md"></a>
                """).built();
        assertThat(built.get("b/index.html")).contains("href=\"../c/\">b<", "href=\"/b/\">url<");
        assertThat(built.get("g/t/index.html"))
                .contains("<a href=\"/g/b/\"></a><a href=\"/b/\"></a><a href=\"../b/\"></a>");
    }

    @Test
    void everyLinkHoldsWhereverAPageIsShown() throws IOException {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                title = "T"
                base_url = "https://a.example/n/"
                clean_urls = true
                csp = true
                sitemap = true
                search = true
                pdf = true
                one_page = "all.html"
                images = { widths = [20] }
                [[lists]]
                path = "blog/"
                pages = "blog/**"
                feed = true
                -- index.md
                # Home

                [post](blog/a.md#part) [[a]] [html](blog/a.html) [PDF](manual.pdf)
                -- 404.md
                # Gone

                [post](blog/a.md) ![p](blog/p.png)
                -- blog/a.md
                ---
                title: Quokka
                slug: bees
                date: 2020-01-01
                image: p.png
                redirect_from: /blog/a.html
                ---
                ![p](p.png) [home](../index.md) <img alt="p" src="p.png" srcset="p.png 2x">

                ## Part
                """);
        ImageIO.write(
                new BufferedImage(400, 400, BufferedImage.TYPE_INT_RGB),
                "png",
                site.file("blog/p.png").toFile());
        assertThat(site.build().err()).isEmpty();
        assertThat(site.check())
                .extracting(TestSite.Run::status, TestSite.Run::err)
                .containsExactly(0, "");
        Map<String, String> built = site.built();
        assertThat(built.get("blog/bees/index.html"))
                .contains(
                        "src=\"../p.png\" srcset=\"../p.png 2x\"", "href=\"../../\"", "https://a.example/n/blog/p.png");
        assertThat(built.get("404.html")).contains("href=\"/n/blog/bees/\">post", "src=\"/n/blog/p.png\"");
        assertThat(built.get("blog/index.html")).contains("bees/");
        assertThat(built.get("sitemap.xml")).contains("<loc>https://a.example/n/blog/bees/</loc>");
        assertThat(built.get("all.html")).contains("/n/blog/p.png").doesNotContain("bees/#part");
        assertThat(built.get("manual.pdf")).startsWith("%PDF").contains("/Image");
        assertThat(built.values())
                .filteredOn(text -> text.contains("<feed"))
                .singleElement()
                .asString()
                .contains("<id>https://a.example/n/blog/bees/</id>", "https://a.example/n/blog/p.png");
        assertThat(built).anySatisfy((path, text) -> {
            assertThat(path).startsWith("galley-assets/search/");
            assertThat(text).contains("Quokka", "blog/bees/");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        pdf = false           | g/a.md § ---¶date: 2020-01-02¶slug: b¶---¶x         | g/a.html          | /g/b/
        pdf = false           | a.html § {% set date = '2020-01-02' %}<p>x          | a.html            | /a/
        pdf = false           | g/README.md § ---¶date: 2020-01-02¶slug: b¶---¶x    | g/index.html      | /g/b/
        order_prefixes = true | 01_a.md § ---¶date: 2020-01-02¶slug: b¶---¶x        | a/index.html      | /b/
        from = 'jekyll'       | _posts/2020-01-02-a.md § ---¶title: A¶---¶x         | 2020/01/02/a.html | /2020/01/02/a/
        """)
    void keepsThePlainUrlsAndTheIdsOfEntries(String setting, String file, String old, String now) {
        String rest = "¶base_url = 'https://a.test/'¶" + setting + "¶[[feeds]]¶path = 'f.xml'¶pages = '**' § " + file;
        Map<String, String> plain = TestSite.ofLine(folder.resolve("plain"), "_galley.toml § clean_urls = false" + rest)
                .built();
        Map<String, String> kept = TestSite.ofLine(folder.resolve("kept"), "_galley.toml § clean_urls = 'keep'" + rest)
                .built();
        assertThat(kept.keySet())
                .containsAll(plain.keySet().stream()
                        .filter(path -> path.endsWith(".html"))
                        .toList());
        assertThat(kept.get(old)).contains("url=" + now + "\"");
        String id = "<id>https://a.test" + new SitePath(old).url() + "</id>";
        assertThat(plain.get("f.xml")).contains(id);
        assertThat(kept.get("f.xml")).contains(id, "https://a.test" + now);
    }

    @Test
    void keepsNoPlainUrlOfAnOmittedPageOrOverARealFile() {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § clean_urls = 'keep'¶drafts = 'omit'¶copy = ['b.html'] § a.md § ---¶draft: true¶---¶x"
                        + " § w.md § ---¶publish_at: 2999-01-01¶---¶x § b.md § x § b.html § real");
        assertThat(site.built()).doesNotContainKeys("a.html", "w.html");
        assertThat(site.built().get("b.html")).startsWith("real");
    }
}
