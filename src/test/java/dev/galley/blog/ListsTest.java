package dev.galley.blog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListsTest {
    private static final String SHOWN =
            "{{ list.title }}|{{ list.number }}/{{ list.count }}|{{ list.previous }}|{{ list.next }}|{{ list.term }}|{{ content | striptags }}|"
                    + "{{ list.pages | join(',', 'title') }}|{% for t in list.terms %}{{ t.name }}={{ t.url }}:{{ t.count }} {% endfor %}";

    @TempDir
    Path folder;

    private TestSite blog(String settings, String... frontMatters) {
        TestSite site = new TestSite(folder, "_galley.toml", settings, "_shown.html", SHOWN);
        for (int i = 0; i < frontMatters.length; i++)
            site.write(
                    "blog/p" + i + ".md",
                    "---\ndate: " + (2020 + i / 2) + "-0" + (1 + i % 2) + "-01\n" + frontMatters[i] + "\n---\ntext "
                            + i);
        return site;
    }

    @Test
    void pagesAListUnderItsOwnHeading() {
        TestSite site = blog(
                        "base_url = 'https://a.test/'\nsitemap = true\n[[lists]]\npath = 'blog/'\npages = 'blog/**'\nper_page = 2\ntemplate = '_shown.html'\n[[lists]]\npath = 'y'\npages = 'blog/**'\nby = 'year'\ntemplate = '_shown.html'",
                        "",
                        "",
                        "",
                        "draft: true")
                .write("blog/index.md", "---\ntitle: News\n---\nHead");
        assertThat(site.built())
                .containsEntry("blog/index.html", "News|1/2|None|/blog/page/2/|None|Head|P2,P1|")
                .containsEntry("blog/page/2/index.html", "News|2/2|/blog/|None|None||P0|")
                .containsEntry("y/2020/index.html", "2020|1/1|None|None|2020||P1,P0|2021=/y/2021/:1 2020=/y/2020/:2 ")
                .extractingByKey("sitemap.xml")
                .asString()
                .contains("/blog/page/2/<", "/y/<", "/y/2021/<")
                .containsOnlyOnce("/blog/<");
    }

    @Test
    void everyTermHasASafePageOfItsOwn() {
        List<String> terms = List.of(
                "CI/CD",
                "ci cd",
                "../up",
                "up",
                "<b>",
                "con",
                "1.10",
                "7",
                "🎉",
                "❤️",
                "café",
                "cafe",
                "page",
                "..",
                "x".repeat(300));
        TestSite site = blog(
                "base_url = 'https://a.test/'\n[[lists]]\npath = 'tags/'\npages = 'blog/**'\nby = 'tags'\nfeed = true",
                "tags:\n- " + String.join("\n- ", terms),
                "tags: UP, con");
        Map<String, String> built = site.built();
        Elements links = Jsoup.parse(built.get("blog/p0.html")).select(".terms a");
        assertThat(links.eachText()).isEqualTo(terms);
        assertThat(links.eachAttr("href"))
                .doesNotHaveDuplicates()
                .contains("../tags/up/", "../tags/cafe/", "../tags/con_/")
                .allMatch(url -> url.matches("\\.\\./tags/[\\w-]{1,60}/"));
        for (Element link : links)
            assertThat(Jsoup.parse(built.get(link.attr("href").substring(3) + "index.html"))
                            .select("h1")
                            .text())
                    .isEqualTo(link.text());
        assertThat(built.get("tags/up/atom.xml")).containsSubsequence("p1.html", "p0.html");
        assertThat(site.check().err()).isEmpty();
    }

    @Test
    void postsGoByDateInTheMenuAndThePager() {
        Document page = Jsoup.parse(blog("[[lists]]\npath = 'blog/'\npages = 'blog/**'", "", "", "")
                .built()
                .get("blog/p1.html"));
        assertThat(page.select(".menu a").eachText()).containsExactly("Blog", "P2", "P1", "P0");
        assertThat(page.select(".pager a").eachAttr("href")).containsExactly("p2.html", "./", "p0.html");
    }

    @Test
    void aNewTermIsServedAtOnceAndGoesWithItsLastUse() throws Exception {
        TestSite site =
                blog("[[lists]]\npath = 't/'\npages = '**'\nby = 'tags'\ntemplate = '_shown.html'", "tags: old");
        try (Served served = new Served(site)) {
            site.write("blog/p0.md", "---\ntags: New\n---\n");
            served.awaitBody("/t/new/", "New|1/1|None|None|New||P0|New=/t/new/:1 ");
            assertThat(served.get("/t/old/").statusCode()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            §# T¶¶One [a](#h)[^1].¶¶Two¶¶[^1]: n§         => §<p>One <a href="/d/a.html#h">a</a>.</p>§
            §## H¶- a ![](p.png) <!--more--> b¶- c§       => §<h2>H</h2><ul><li>a <img src="/d/p.png" alt=""> </li></ul>§
            §> [!NOTE]¶> n¶¶`<!-- more -->`§              => <p><code>&lt;!-- more --&gt;</code></p>
            §---¶excerpt: mine¶---¶text§                  => mine
            """)
    void anExcerptIsWholeAndHoldsAnywhere(String markdown, String excerpt) {
        TestSite site = new TestSite(
                folder, "a.txt", "{{ (pages | last).excerpt }}", "d/a.md", markdown.replace('¶', '\n'), "d/p.png", "");
        assertThat(site.built().get("a.txt").replace("\n", "")).isEqualTo(excerpt);
    }

    @Test
    void aPathInFrontMatterCanBeUsedFromAnotherPage() {
        TestSite site = blog(
                        "[[lists]]\npath = 'l/'\npages = 'blog/**'\ntemplate = '_l.html'",
                        "image: a b.svg\nother: no.svg")
                .write(
                        "blog/a b.svg",
                        "<svg viewBox='0 0 4 2'/>",
                        "_l.html",
                        "{{ list.pages[0].image }} {{ list.pages[0].other }} {{ (list.pages[0].image | image).height }}",
                        "x/a.txt",
                        "{% for p in pages if p.image %}{{ p.image }} {{ p.image | relative_url }} {{ (p.image | image).url }} {{ p.words }}{% endfor %}");
        assertThat(site.built())
                .containsEntry("l/index.html", "/blog/a%20b.svg no.svg 2")
                .containsEntry("x/a.txt", "a b.svg ../blog/a%20b.svg /blog/a%20b.svg 2");
    }
}
