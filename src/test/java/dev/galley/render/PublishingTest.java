package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishingTest {
    private static final String BASE = "base_url = 'https://me.test/notes'\n";
    private static final String[] BLOG = {
        "_layout.html", "{{ content }}",
        "index.html",
                "{% set title = 'Home' %}{{ site.title }}:{% for p in pages | selectattr('date') | sort(attribute='date') %} {{ p.title }}={{ p.url }}{% endfor %}",
        "blog/old.md", "---\ntitle: Old <&>\ndate: 2026-01-01\nlink: old\n---\n![](pic.png) [n](#note) \u0001",
        "blog/new.html",
                "{% set title = 'New' %}{% set date = '2026-02-01T10:00:00+01:00' %}<nav>menu</nav><main><a href='@@old'>old</a></main>",
        "blog/wip.md", "---\ndraft: true\ndate: 2026-03-01\n---\nsecret"
    };

    @TempDir
    Path folder;

    @Test
    void draftsAreUnlistedEverywhereOrOmitted() {
        TestSite site = new TestSite(folder, BLOG)
                .write(
                        "_galley.toml",
                        BASE + "title = 'T'\nsitemap = true\n[[feeds]]\npath = 'atom.xml'\npages = 'blog/**'");
        assertThat(site.build().out()).contains("unlisted draft: blog/wip.html");
        Map<String, String> built = site.built();
        assertThat(built.get("index.html")).isEqualTo("T: Old <&>=/blog/old.html New=/blog/new.html");
        assertThat(built.get("sitemap.xml"))
                .contains("<loc>https://me.test/notes/</loc>", "<lastmod>2026-01-01</lastmod>")
                .doesNotContain("wip");
        assertThat(built.get("robots.txt")).contains("Sitemap: https://me.test/notes/sitemap.xml");
        assertThat(built.get("atom.xml")).doesNotContain("secret");
        assertThat(site.built("--drafts", "omit")).doesNotContainKey("blog/wip.html");
    }

    @Test
    void aFeedHasFullContentAbsoluteLinksAndThePagesOwnDates() {
        TestSite site = new TestSite(folder, BLOG)
                .write(
                        "_galley.toml",
                        BASE
                                + "silence = ['html', 'broken-link', 'broken-fragment']\n[[feeds]]\npath = 'blog/atom.xml'\npages = 'blog/**'");
        Document feed = Jsoup.parse(site.built().get("blog/atom.xml"), Parser.xmlParser());
        assertThat(feed.select("feed > updated").text()).isEqualTo("2026-02-01T10:00:00+01:00");
        assertThat(feed.select("entry > title").eachText()).containsExactly("New", "Old <&>");
        assertThat(feed.select("entry > id").eachText())
                .containsExactly("https://me.test/notes/blog/new.html", "https://me.test/notes/blog/old.html");
        assertThat(feed.select("content").get(0).text())
                .isEqualTo("<a href=\"https://me.test/notes/blog/old.html\">old</a>");
        assertThat(feed.select("content").get(1).text())
                .contains(
                        "src=\"https://me.test/notes/blog/pic.png\"",
                        "href=\"https://me.test/notes/blog/old.html#note\"");
        assertThat(site.check().err()).isEmpty();
    }

    @Test
    void aSiteCanOverrideWhatIsGenerated() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                BASE + "sitemap = true",
                "robots.txt",
                "mine",
                "a.html",
                "",
                "../templates/sitemap.xml",
                "{{ entries[0].url }}");
        assertThat(site.built())
                .containsEntry("robots.txt", "mine")
                .containsEntry("sitemap.xml", "https://me.test/notes/a.html");
    }

    @Test
    void theBasePathIsAddedExactlyOnce() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                BASE + "[redirects]\n'old/' = '@@a#x'\n'far.html' = 'https://far.test/?a=\"&b'",
                "a.html",
                "{% set link = 'a' %}<a href=/b><a href='/notes/b.html'><a href=\"/notes/real.txt\"><a href=\"//cdn.test/x\"><a href=\"@@a\">"
                        + "<img srcset=\"/1.png 1x,/2,b.png 2x\" style=\"background:url(/s.png)\"><style>@import '/i.css';</style><code>href=\"/text\"</code>{{ page.url }}",
                "notes/real.txt",
                "",
                "s.css",
                "a{b:url( \"/x.png\" );c:url(y.png);content:'url(/no)'}/* url(/no) */");
        Map<String, String> built = site.built();
        assertThat(built.get("a.html"))
                .isEqualTo(
                        "<a href=\"/notes/b\"><a href='/notes/b.html'><a href=\"/notes/notes/real.txt\"><a href=\"//cdn.test/x\"><a href=\"/notes/a.html\">"
                                + "<img srcset=\"/notes/1.png 1x,/notes/2,b.png 2x\" style=\"background:url(/notes/s.png)\"><style>@import '/notes/i.css';</style><code>href=\"/text\"</code>/a.html");
        assertThat(built.get("s.css"))
                .isEqualTo("a{b:url( \"/notes/x.png\" );c:url(y.png);content:'url(/no)'}/* url(/no) */");
        assertThat(built.get("old/index.html"))
                .contains("content=\"0; url=/notes/a.html#x\"", "href=\"https://me.test/notes/a.html#x\"");
        assertThat(built.get("far.html")).contains("href=\"https://far.test/?a=%22&amp;b\"");
    }

    @Test
    void thePolicyAllowsJustWhatThePageUses() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "integrity = true\ncsp = true\nminify = true",
                "a.js",
                "let a  =  1;",
                "a.css",
                "@font-face { src: url(https://fonts.test/f.woff2) }",
                "a.html",
                "<!doctype html><meta charset=\"utf-8\"><link rel=stylesheet href=a.css><script src=\"/a.js\"></script><script>go()</script><script type=application/ld+json>{}</script>"
                        + "<p style=\"top:0\"><img src=\"https://img.test/a.png\"><iframe src=\"//video.test/x\"></iframe>\n<script src=\"https://cdn.test/x.js\"></script>");
        assertThat(site.build().err()).contains("a.html:2:14: warning: 'https://cdn.test/x.js' cannot be hashed");
        Map<String, String> built = site.built();
        Document page = Jsoup.parse(built.get("a.html"));
        String script = "sha384-" + TestSite.sha(384, built.get("a.js"));
        String style = "sha384-" + TestSite.sha(384, built.get("a.css"));
        assertThat(built.get("a.js")).isEqualTo("let a=1");
        assertThat(page.select("[integrity]").eachAttr("integrity")).containsExactly(style, script);
        assertThat(page.head().child(1).attr("content").split("; "))
                .containsExactlyInAnyOrder(
                        "default-src 'none'",
                        "base-uri 'self'",
                        "form-action 'self'",
                        "style-src 'self' '" + style + "'",
                        "script-src '" + script + "' 'sha384-" + TestSite.sha(384, "go()") + "'",
                        "style-src-attr 'unsafe-hashes' 'sha384-" + TestSite.sha(384, "top:0") + "'",
                        "img-src https://img.test 'self'",
                        "frame-src https://video.test",
                        "font-src https://fonts.test");
    }

    @Test
    void aPolicyOfOnesOwnGainsOnlyTheHashes() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "csp = \"default-src 'self'\"",
                "a.html",
                "<script>a</script><img src=https://x.test/a>");
        assertThat(site.built().get("a.html"))
                .startsWith(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'self'; script-src 'self' 'sha384-"
                                + TestSite.sha(384, "a") + "'\">");
    }

    @Test
    void bundlesJoinInOrderAndMendTheirUrls() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "[bundles]\n'css/site.css' = ['_style/z.css', '_style/*.css']\n'app.js' = ['_js/*.js']",
                "_style/z.css",
                "z{a:url(dot.png)}",
                "_style/a.css",
                "@charset \"utf-8\";@import '../x.css';a{b:url('../img/big.png?v#f')}",
                "_style/dot.png",
                "dot",
                "img/big.png",
                "x".repeat(4097),
                "_js/1.js",
                "a() // no newline",
                "_js/2.js",
                "(b)()\n");
        assertThat(site.built())
                .containsEntry(
                        "css/site.css",
                        "@import '../x.css';\nz{a:url(data:image/png;base64,ZG90)}\na{b:url('../img/big.png?v#f')}\n")
                .containsEntry("app.js", "a() // no newline\n;\n(b)()\n");
        assertThat(site.write("_style/dot.png", "x".repeat(4097)).refused())
                .contains("z.css:1:9: error: 'dot.png' is not published");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.css => a , b > c { color : red ; margin: 0px ; }       => a,b>c{color:red;margin:0px}
            a.css => a { --x: 0px; transition: top 0s; color: hsl(0, 0%, 50%); rotate: 0deg } => a{--x:0px;transition:top 0s;color:hsl(0,0%,50%);rotate:0deg}
            a.css => @import "b.css"; a { top: 0 }                   => @import "b.css";a{top:0}
            a.css => a { content: "/*! no */" } /* @license A */ /* b */ => /* @license A */¶a{content:"/*! no */"}
            a.js  => /** @license A */ f("/*! no */"); /*! B */ g(); // c => /** @license A */¶/*! B */¶f("/*! no */");g()
            a.css => @layer x { a:has(> b) { top: 1px } }            => @layer x{a:has(>b){top:1px}}
            a.css => a { color: red; b { top: 0 } > c { top: 1px } } => a{color:red;b{top:0}>c{top:1px}}
            a.css => @import url(b.css) layer(x); a { top: 0 }       => @import url(b.css) layer(x);a{top:0}
            a.css => a { top: 0                                      =>
            a.js  => function f( name ) { return name ; } // note    => function f(name){return name}
            a.js  => class A { #hidden = 1; }                        =>
            """)
    void minifiesOrPublishesAsWrittenWithAWarning(String file, String source, String minified) {
        TestSite site = new TestSite(folder, "_galley.toml", "minify = true", file, source);
        assertThat(site.build().err().contains("published as written")).isEqualTo(minified == null);
        assertThat(site.built().get(file)).isEqualTo(minified == null ? source : minified.replace('¶', '\n'));
    }

    @Test
    void prettyIndentsAndMinifiedDoesTheOpposite() {
        TestSite site = new TestSite(
                folder,
                "a.html",
                "<!doctype html><html><head><title>a  b</title></head>\n<body><!-- c --><ul><li> one <b>two</b><i>three</i>  <li><p>four</p></ul>\n\n<pre>\n a\n  b</pre><script>\n a  b</script></body></html>");
        assertThat(site.built("--html", "pretty").get("a.html")).isEqualTo("""
                <!doctype html>
                <html>
                  <head>
                    <title>a  b</title>
                  </head>
                  <body>
                    <!-- c -->
                    <ul>
                      <li>one <b>two</b><i>three</i>
                      <li>
                        <p>four</p>
                    </ul>
                    <pre>
                 a
                  b</pre>
                    <script>
                 a  b</script>
                  </body>
                </html>
                """);
        assertThat(site.built("--html", "minified").get("a.html"))
                .isEqualTo(
                        "<!doctype html><html><head><title>a  b</title></head><body><ul><li>one <b>two</b><i>three</i><li><p>four</p></ul><pre>\n a\n  b</pre><script>\n a  b</script></body></html>");
    }
}
