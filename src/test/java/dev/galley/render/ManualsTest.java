package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManualsTest {
    private static final String NAV =
            "{{ nav.breadcrumbs | join('>', 'title') }}|{{ nav.previous.title }}|{{ nav.up.title }}|{{ nav.next.title }}|{{ nav.children | join(',', 'title') }}";
    private static final String MASTER = """
            <!-- exploded -->

            ---
            title: Q &amp; A -- Basics
            part: part
            ---

            ---
            title: First steps
            menu_title: First
            include: first.html
            link: first
            style: extra
            part: chapter
            ---

            ---
            title: Tables
            include: tables.html
            exclude: yes
            pdf-exclude: yes
            uri: ref/tables
            link: tables
            part: section
            ---

            ---
            title: Last
            include: last.html
            part: chapter
            ---
            """;

    @TempDir
    Path folder;

    private TestSite master() {
        return new TestSite(
                folder,
                "master-doc.txt",
                MASTER,
                "uri_to_fix.txt",
                "// old\nwas/here/\t|@@tables#t\n",
                "README.md",
                "not published",
                "source/css/extra.css",
                "{{ a }}",
                "include/first.html",
                "<h2 id=\"t\">Ünïcode Ελληνικά Кириллица</h2><a href=\"@@tables#t\">{{ as is }}</a>\n",
                "include/tables.html",
                "<h3 id=\"t\">Huge</h3>",
                "include/last.html",
                "<p>End</p>\n\n");
    }

    @Test
    void aFolderTreeIsOrderedByWeightThenName() {
        TestSite site = new TestSite(
                folder,
                "_layout.html",
                NAV,
                "index.md",
                "# Home",
                "b/index.md",
                "# B",
                "b/p10.md",
                "",
                "b/p2.md",
                "",
                "b/wip.md",
                "---\ndraft: true\n---\n",
                "a/only.md",
                "",
                "z.md",
                "---\nweight: 1\n---\n",
                "404.md",
                "",
                "tree.txt",
                "{% for i in nav.tree recursive %}{{ i.title }}({{ loop(i.children) }}){% endfor %}");
        assertThat(site.built())
                .containsEntry("tree.txt", "Z()A(Only())B(P2()P10())")
                .containsEntry("index.html", "|||Z|Z,A,B")
                .containsEntry("a/only.html", "Home>A|Z|Home|B|")
                .containsEntry("b/p2.html", "Home>B|B|B|P10|")
                .containsEntry("b/wip.html", "Home>B||B||");
    }

    @Test
    void orderPrefixesLeaveTheUrlsAndLinksFollow() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "order_prefixes = true",
                "_layout.html",
                "{{ content }}",
                "index.md",
                "",
                "01_intro/pic.png",
                "",
                "01_intro/02_setup.md",
                "![](pic.png) [a](../02_use/index.md) <a href=\"03_more.md#x\">b</a>",
                "01_intro/03_more.md",
                "",
                "02_use/index.md",
                "");
        assertThat(site.built())
                .containsOnlyKeys(
                        "index.html",
                        "intro/pic.png",
                        "intro/setup/index.html",
                        "intro/more/index.html",
                        "use/index.html")
                .extractingByKey("intro/setup/index.html")
                .asString()
                .contains("src=\"../pic.png\"", "href=\"../../use/\"", "href=\"../more/#x\"");
    }

    @Test
    void theSidebarOpensOneBranchAndDoesNotGrowWithTheSite() {
        TestSite site = new TestSite(folder, "index.md", "", "other/hidden.md", "");
        for (int i = 0; i < 300; i++) site.write("many/p" + i + ".md", "");
        Document page = Jsoup.parse(site.built().get("many/p150.html"));
        assertThat(page.select(".sidebar [aria-current]").text()).isEqualTo("P150");
        assertThat(page.select(".sidebar nav a").eachText())
                .contains("Other …", "P130", "P170", "130 earlier", "129 more")
                .doesNotContain("Hidden")
                .hasSizeLessThan(50);
    }

    @Test
    void namedLinksMustExistAndBeUnique() {
        TestSite site = new TestSite(
                folder,
                "a.md",
                "---\nlink: setup\n---\n",
                "b.md",
                "x\n[y](@@stup#z) `@@code`",
                "c.md",
                "---\nlink: setup\n---\n");
        assertThat(site.refused())
                .contains(
                        "b.md:2:5: error: no page has the link name 'stup' (did you mean 'setup'?)",
                        "c.md:2:7: error: the link 'setup' is already used by content/a.md");
    }

    @Test
    void aMasterDocumentGivesItsPagesContentsAndRedirects() {
        TestSite site = master();
        Map<String, String> built = site.built("--devmode");
        assertThat(TestSite.own(built))
                .containsOnly(
                        "index.html",
                        "toc/index.html",
                        "was/here/index.html",
                        "q-amp-a--basics/index.html",
                        "q-amp-a--basics/first-steps/index.html",
                        "ref/tables/index.html",
                        "q-amp-a--basics/last/index.html",
                        "css/extra.css");
        assertThat(built).containsEntry("css/extra.css", "{{ a }}");
        assertThat(built.get("q-amp-a--basics/first-steps/index.html"))
                .contains(
                        "<a href=\"/ref/tables/#t\">{{ as is }}</a>",
                        "href=\"../../css/extra.css\"",
                        "<h1>First steps</h1>",
                        "<code>include/first.html</code>",
                        "@@first");
        assertThat(Jsoup.parse(built.get("toc/index.html"))
                        .select(".contents a")
                        .eachText())
                .containsExactly("Q & A -- Basics", "First", "Tables", "Last");
        assertThat(built.get("was/here/index.html")).contains("url=/ref/tables/#t");
        assertThat(site.write("_layout.html", NAV).built())
                .containsEntry("ref/tables/index.html", "Q & A -- Basics>First|First|First|Last|");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            part: section        => part: sektion      => 24:7: error: unknown part 'sektion'
            link: tables         => link: first        => 23:1: error: the link 'first' is already used
            uri: ref/tables      => uri: ../out        => 22:1: error: the uri '../out' leads out of the site
            uri: ref/tables      => uri: q-amp-a--basics/ => 22:1: error: the uri 'q-amp-a--basics/' is already used
            include: last.html   => include: lost.html => 29:10: error: no such file: include/lost.html (did you mean 'include/last.html'?)
            include: last.html   => include: ../README.md => 29:10: error: no such file
            menu_title: First    => menu title First   => 10:1: error: expected 'key: value'
            menu_title: First    => menu_titel: First  => 10:1: error: unknown key 'menu_titel' (did you mean 'menu_title'?)
            """)
    void aWrongHeaderIsAnErrorWithItsLine(String right, String wrong, String expected) {
        assertThat(master().write("master-doc.txt", MASTER.replace(right, wrong))
                        .refused())
                .contains("master-doc.txt:" + expected);
    }

    @Test
    void implodingAndExplodingChangeNeitherTheSiteNorTheFiles() {
        TestSite site = master();
        Map<String, String> sources = TestSite.read(site.content);
        Map<String, String> built = site.built();
        assertThat(site.galley("implode", site.content).out()).contains("Moved 2 pages");
        assertThat(TestSite.read(site.file("include"))).containsOnlyKeys("tables.html");
        assertThat(site.built()).isEqualTo(built);

        Map<String, String> imploded = TestSite.read(site.write("include/last.html", "newer work").content);
        assertThat(site.galley("explode", site.content).err()).contains("include/last.html already holds other text");
        assertThat(TestSite.read(site.content)).isEqualTo(imploded);

        assertThat(site.file("include/last.html").toFile().delete()).isTrue();
        assertThat(site.galley("explode", site.content).status()).isZero();
        assertThat(TestSite.read(site.content)).isEqualTo(sources);
    }

    @Test
    void aMenuShowsItsDraftsOnlyToDrafts() {
        TestSite site = new TestSite(
                folder,
                "articles/menu",
                "Getting started\n  What is it?\n  *Soon\n*Hidden\n  Deep\n",
                "lit/logo.svg",
                "<svg/>",
                "omit/x.md",
                "",
                "articles/Getting_started/index.html",
                "*one*",
                "articles/Getting_started/What_is_it",
                "two",
                "articles/Getting_started/Soon.md",
                "",
                "articles/Hidden/index.md",
                "",
                "articles/Hidden/Deep",
                "");
        Map<String, String> built = site.built();
        assertThat(TestSite.own(built))
                .containsOnly(
                        "index.html",
                        "logo.svg",
                        "Getting_started/index.html",
                        "Getting_started/What_is_it.html",
                        "Getting_started/Soon.html",
                        "Hidden/index.html",
                        "Hidden/Deep.html");
        assertThat(built.get("Getting_started/index.html"))
                .contains("<em>one</em>", "href=\"What_is_it\"")
                .doesNotContain("Soon", "Hidden");
        assertThat(Jsoup.parse(built.get("Getting_started/Soon.html"))
                        .select(".sidebar a.draft")
                        .eachText())
                .containsExactly("Soon", "Hidden", "Deep");
        assertThat(built.get("Hidden/Deep.html")).contains("noindex", "watermark");
        assertThat(site.write("articles/menu", "Hidden\n  Gone\n").refused())
                .contains("articles/menu:2:3: error: 'Gone' has no file");
    }

    @Test
    void onePageHasNumberedChaptersUniqueIdsAndAnchors() {
        Document book = Jsoup.parse(
                master().write("_galley.toml", "one_page = 'all.html'").built().get("all.html"));
        assertThat(book.select(".chapter").stream().map(heading -> heading.tagName() + " " + heading.text()))
                .containsExactly("h1 1 Q & A -- Basics", "h2 1.1 First steps", "h3 1.1.1 Tables", "h2 1.2 Last");
        assertThat(book.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
        assertThat(book.selectFirst("h4#tables-t").text()).isEqualTo("Huge");
        assertThat(book.selectFirst("a:contains(as is)").attr("href")).isEqualTo("#tables-t");
    }

    @Test
    void thePdfHasContentsBookmarksImagesAndLinksAndIsTheSameEachTime() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB), "png", png);
        try (ServerSocketChannel outside =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            String remote = "http://127.0.0.1:" + outside.socket().getLocalPort();
            TestSite site = master().write("source/a b.png", png.toByteArray())
                    .write(
                            "_galley.toml",
                            "title = 'Book'\nbase_url = 'https://me.test/m/'",
                            "source/v.svg",
                            "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' width='9' height='9'><image xlink:href='"
                                    + remote + "/c.png' width='9' height='9'/></svg>",
                            "include/last.html",
                            "<img src='/a b.png'><img src='/v.svg'><img src='" + remote + "/a.png'><style>@import '"
                                    + remote + "/a.css'; p{background:url(" + remote
                                    + "/b.png)}</style><p>x<video></video>");
            assertThat(site.build("--pdf").err()).contains("a.png' is left out");
            outside.configureBlocking(false);
            assertThat(outside.accept()).isNull();
            try (PDDocument pdf = Loader.loadPDF(site.docs.resolve("manual.pdf").toFile())) {
                assertThat(new PDFTextStripper().getText(pdf))
                        .contains("Book", "Ünïcode Ελληνικά Кириллица", "https://me.test/m/ref/tables/", "[video]")
                        .containsPattern("Last[ .]+3")
                        .doesNotContain("Huge");
                assertThat(pdf.getDocumentCatalog()
                                .getDocumentOutline()
                                .getLastChild()
                                .getFirstChild()
                                .getTitle())
                        .endsWith("First steps");
                assertThat(pdf.getPage(2).getResources().getXObjectNames()).isNotEmpty();
                assertThat(pdf.getPage(2).getAnnotations()).hasSizeGreaterThanOrEqualTo(2);
            }
            assertThat(site.build("--pdf").out()).contains("0 written");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            master-doc.txt § ---¶title: Введение¶part: part¶---          => master-doc.txt:2:1: error: no address can be made from this title
            master-doc.txt § <!-- c -->¶lost¶---¶title: A¶part: part¶--- => master-doc.txt:2:1: error: this text is above the first header
            """)
    void aMasterDocumentRefusesTextThatWouldHaveNoAddress(String files, String said) {
        assertThat(TestSite.ofLine(folder, files).refused()).contains(said);
    }

    @Test
    void theLayoutLoadsAMasterDocumentsCommonStylesheet() {
        assertThat(TestSite.ofLine(folder, "master-doc.txt § ---¶title: A¶part: part¶--- § source/css/common.css § a{}")
                        .built()
                        .get("a/index.html"))
                .contains("css/common.css");
    }

    @Test
    void anArticleThatTheMenuLacksIsAWarning() {
        TestSite.Run run = TestSite.ofLine(folder, "articles/menu § A § articles/A/index.md § a § articles/A/b.md § b")
                .build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains("A/b.md: warning: the menu does not list this file");
    }
}
