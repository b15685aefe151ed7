package dev.galley.blog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedMetadataTest {
    private static final String BLOG = """
            -- _galley.toml
            base_url = "https://me.example/site/"
            author = "Me"
            [[lists]]
            path = "series/"
            pages = "*.md"
            by = "series"
            [[lists]]
            path = "years/"
            pages = "*.md"
            by = "year"
            [[feeds]]
            path = "atom.xml"
            pages = "a.md"
            -- index.md
            Home
            -- a.md
            ---
            date: 2020-01-01
            series: { name: Ferns }
            tags: ['a & "b"', 1.10, ferns]
            author:
              - { name: Ann <A>, email: ann@example.org, url: / }
              - { name: Bo, email: bo at example.org, uri: "https://bo.example/" }
              - Cy
            ---
            Text
            """;

    @TempDir
    Path folder;

    private static List<String> authors(Document feed, String of) {
        return feed.select(of + " > author").stream()
                .map(author -> String.join(" | ", author.children().eachText()))
                .toList();
    }

    @Test
    void anEntryHasItsAuthorsAndTerms() {
        TestSite site = TestSite.of(folder, BLOG);
        Document feed = Jsoup.parse(site.built().get("atom.xml"), Parser.xmlParser());
        assertThat(authors(feed, "feed")).containsExactly("Me");
        assertThat(authors(feed, "entry"))
                .containsExactly(
                        "Ann <A> | ann@example.org | https://me.example/site/", "Bo | https://bo.example/", "Cy");
        assertThat(feed.select("category").eachAttr("term")).containsExactly("Ferns", "a & \"b\"", "1.10");
        assertThat(site.check().status()).isZero();
    }

    @Test
    void aSitesOwnTemplateStillHasEachAuthorAsText() {
        TestSite site = TestSite.of(folder, BLOG)
                .write("../templates/atom.xml", "<feed>{{ feed.author }}: {{ entries[0].author | e }}</feed>");
        assertThat(site.built().get("atom.xml")).contains("Me: Ann &lt;A&gt;, Bo, Cy");
    }

    @Test
    void jekyllsAuthorsComeFromItsConfigurationAndData() {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                from = "jekyll"
                -- _config.yml
                url: https://me.example
                plugins: [jekyll-feed]
                author: [{ name: Ann, email: ann@example.org }, bo]
                authors:
                  bo: { name: Bo Example, url: "https://bo.example/" }
                -- _data/authors.yml
                cy: { name: Cy Example, email: cy@example.org }
                -- _posts/2020-01-01-a.md
                ---
                authors: [cy, Di]
                tags: one two
                category: Long walks
                ---
                Text
                """);
        Document feed = Jsoup.parse(site.built().get("feed.xml"), Parser.xmlParser());
        assertThat(authors(feed, "feed")).containsExactly("Ann | ann@example.org", "Bo Example | https://bo.example/");
        assertThat(authors(feed, "entry")).containsExactly("Cy Example | cy@example.org", "Di");
        assertThat(feed.select("category").eachAttr("term")).containsExactly("one", "two", "Long walks");
        assertThat(site.write(".gitignore", "_data/\n").built().get("feed.xml"))
                .contains("<name>cy</name>")
                .doesNotContain("cy@example.org");
    }
}
