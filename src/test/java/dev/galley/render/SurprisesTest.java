package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites that would be published wrongly without a word, unless Galley mends or reports them. */
class SurprisesTest {
    private static final String HEAD = "<!doctype html><html lang=en><meta charset=utf-8><title>t</title>";

    @TempDir
    Path folder;

    private TestSite site(String files) {
        return new TestSite(folder, files.replace('¶', '\n').split(" § ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § [redirects]¶a = '/b'¶b = '/a'                  => _galley.toml:2:6: error: this redirect leads to itself: /b/ -> /a/
            _galley.toml § [redirects]¶'a?x=1' = '/'                      => a query or fragment cannot be redirected
            _galley.toml § [bundles]¶'all.js' = ['_a.css'] § _a.css § a{} => a bundle is all CSS or all JavaScript
            _galley.toml § [bundles]¶'all.css' = ['_a.css'] § _a.css § @import '_b.css'; § _b.css § a{} => list it among the bundle's parts
            master-doc.txt § ---¶title: Введение¶part: part¶---           => master-doc.txt:2:1: error: no address can be made from this title
            master-doc.txt § <!-- c -->¶lost¶---¶title: A¶part: part¶---  => master-doc.txt:2:1: error: this text is above the first header
            a.md § ---¶Draft: true¶---                                    => in lower case
            """)
    void refuses(String files, String said) {
        assertThat(site(files).refused()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § ¶copy = ['raw/**']                             => _galley.toml:2:10: warning: 'raw/**' matches no file
            _galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['blgo/*'] => _galley.toml:4:11: warning: no page matches
            articles/menu § A § articles/A/index.md § a § articles/A/b.md § b => A/b.md: warning: the menu does not list this file
            a.html § {{ page.titel }}                                     => 'title'
            a.html § {% if 1 %}{% set draft = 1 == 1 %}{% endif %}        => this does not make a.html a draft
            a.html § <meta charset=windows-1252><script>x='{{ "%c" % 10003 }}'</script> => declare UTF-8
            """)
    void warns(String files, String said) {
        TestSite.Run run = site(files).build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            404.md § ![](i.png) § i.png § x                               => 404.html => src="/i.png"
            a.md § <a href="b.md">b</a> § b.md § b                        => a.html   => <a href="b.html">
            a.md § *x* § _layout.html § {% autoescape true %}{{ content }}{% endautoescape %} => a.html => <em>x</em>
            b/p.md § ![](i.png) § index.html § {{ (pages | last).content }} => index.html => src="/b/i.png"
            _galley.toml § [redirects]¶'my%20page' = 'b.md' § b.md § b    => my page/index.html => /b.html
            _galley.toml § order_prefixes = true § a.css § a{b:url(1_d/i.png)} § 1_d/i.png § x => a.css => url(d/i.png)
            _galley.toml § order_prefixes = true § _layout.html § <img src="/1_d/i.png"> § index.md § a § 1_d/i.png § x => index.html => "/d/i.png"
            master-doc.txt § ---¶title: A¶part: part¶--- § source/css/common.css § a{} => a/index.html => css/common.css
            _galley.toml § one_page = 'all.html' § a.md § ---¶title: T¶---¶# Other¶#### Deep => all.html => <h3 id="deep">
            _galley.toml § one_page = 'all.html' § a.md § <svg><g id=g /></svg> § b.md § <svg><g id=g fill="url(#g)" /></svg> => all.html => url(#b-g)
            _galley.toml § csp = true § a.html § <head></head><script type=module src=m.js></script> § m.js § import './n.js' § n.js § 1 => a.html => <link rel="modulepreload" href="n.js" integrity="sha384-
            _galley.toml § csp = true § a.html § <script type=importmap>{"imports":{"n":"./n.js"}}</script><script type=module>import "n"</script> § n.js § 1 => a.html => <link rel="modulepreload" href="n.js"
            _galley.toml § base_url = 'https://a.test/p/' § a.html § <iframe srcdoc="<img src=/i.png>"></iframe> => a.html => /p/i.png
            _galley.toml § one_page = 'all.html' § a.md § <p id=abc>a</p> § b.md § <style>#abc{color:#abc}</style><p id=abc>b</p> => all.html => #b-abc{color:#abc}
            _galley.toml § [redirects]¶a = '/my page.html' § my page.md § b => a/index.html => url=/my%20page.html
            _galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['a.md'] § a.md § ---¶date: 2026-01-01¶author: [A, B]¶--- => f.xml => <name>A, B</name>
            master-doc.txt § ---¶title: A¶part: part¶link: a¶--- § uri_to_fix.txt § old | @@a#x // why | not => old/index.html => /a/#x"
            _galley.toml § csp = true § a.html § <svg><use href="s.svg#a"/></svg> § s.svg § <svg/> => a.html => img-src 'self'
            """)
    void publishes(String files, String output, String held) {
        assertThat(site(files).built().get(output)).contains(held);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            m.js § ¶import './gone.js'                                    => m.js:2: => broken-link
            i.svg § <svg xmlns="http://www.w3.org/2000/svg">¶<image href="gone.png" width="1" height="1"/></svg> => i.svg:2: => broken-link
            s.css § ¶a { color: red¶b { color: red }                      => s.css:2: => css
            a.html § HEAD¶<p onclick="f(">a</p>                           => a.html:2: => js-syntax
            a.md § See gone.html, at¶[this](gone.html)                    => a.md:2: => broken-link
            a.html § HEAD¶<script type=module>import "./gone.js"</script> => a.html:2: => broken-link
            a.html § HEAD¶<iframe srcdoc="<a href=gone.html>a</a>"></iframe> => a.html:2: => broken-link
            a.md § ¶![](file:///home/a.png)                               => a.md:2: => broken-link
            a.html § HEAD<meta http-equiv=content-security-policy content="default-src 'none'; object-src 'self'">¶<embed src=a.html> => a.html:2: => csp
            """)
    void checkFinds(String files, String place, String rule) {
        assertThat(site(files.replace("HEAD", HEAD)).check().err()).contains(place, "[" + rule + "]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.md § <a name=\"install\"></a>¶¶[x](#install)",
                "_galley.toml § csp = true § google1.html § google-site-verification: google1.html",
                "_galley.toml § base_url = 'https://a.test/p/' § a.md § [b](../p/b.html) § b.md § b",
                "a.md § ## Intro¶x[^1]¶¶[^1]: a § b.md § ## Intro¶x[^1]¶¶[^1]: b § index.html § HEAD{% for p in pages if p.url != '/' %}{{ p.content }}{% endfor %}"
            })
    void checkPasses(String files) {
        assertThat(site(files.replace("HEAD", HEAD)).check().err()).isEmpty();
    }

    @Test
    void aFindingPassesOverTheSameTextInCode() {
        assertThat(site("a.md § `[x](gone.md)`¶```¶[x](gone.md)¶```¶[x](gone.md)")
                        .check()
                        .err())
                .contains("a.md:5:");
    }

    @Test
    void eachQuotedPostKeepsItsOwnFootnotes() {
        Document index = Jsoup.parse(site("a.md § x[^1]¶¶[^1]: first § b.md § y[^1]¶¶[^1]: second"
                        + " § index.html § {% for p in pages if p.url != '/' %}{{ p.content }}{% endfor %}")
                .built()
                .get("index.html"));
        assertThat(index.select("sup a").eachAttr("href").stream()
                        .map(href -> index.selectFirst(href).text().split(" ", -1)[0]))
                .containsExactly("first", "second");
    }

    @Test
    void whatIsNoPageGetsNoPolicy() {
        assertThat(site("_galley.toml § csp = true § token.html § key: value § row.html § <li><a href=/>a</a></li>")
                        .built())
                .containsEntry("token.html", "key: value")
                .containsEntry("row.html", "<li><a href=/>a</a></li>");
    }

    @Test
    void thePdfKeepsWordsWholeAndPrintsOnlyWhatShows() throws IOException {
        TestSite site = site(
                "master-doc.txt § ---¶title: A¶part: part¶pdf-exclude: no¶---¶<div><style>.x{top:0}</style></div><p hidden>unseen</p>"
                        + "<table><tr><td>integer<td>Default<td>" + "some words ".repeat(60) + "</table>"
                        + "<table><tr><td>" + "w".repeat(200) + "<td>last</table>");
        site.built("--pdf");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("integer", "Default", "last")
                    .doesNotContain("top:0", "unseen", "w".repeat(200));
        }
    }

    @Test
    void aFeedKeepsWhatStandsBesideAnArticle() {
        Map<String, String> files =
                site("_galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['a.html']"
                                + " § a.html § {% set date = '2026-01-02' %}<main><nav>menu</nav><p>before</p><article>card</article></main>")
                        .built();
        assertThat(files.get("f.xml")).contains("before", "card").doesNotContain("menu");
    }

    @Test
    void thePdfHasSearchableTextAndTellsOfADamagedImage() throws IOException {
        TestSite site = site(
                "master-doc.txt § ---¶title: A¶part: part¶---¶<p>official file <kbd class=c>S</kbd><img alt=cat src=/i.png></p>"
                        + " § source/i.png § no image § source/css/common.css § .c:before { content: 'Ctrl '; }");
        assertThat(site.build("--pdf").err()).contains("the image '/i.png' is left out");
        try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("official file", "Ctrl S", "[image: cat]");
        }
    }
}
