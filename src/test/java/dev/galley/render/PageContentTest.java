package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A page's {@code content}, as layouts and other pages use it. */
class PageContentTest {
    @TempDir
    Path folder;

    @Test
    void isNotEscapedAgainByALayout() {
        assertThat(TestSite.ofLine(
                                folder,
                                "a.md § *x* § _layout.html § {% autoescape true %}{{ content }}{% endautoescape %}")
                        .built()
                        .get("a.html"))
                .contains("<em>x</em>");
    }

    @Test
    void eachQuotedPostKeepsItsOwnFootnotes() {
        Document index = Jsoup.parse(TestSite.ofLine(
                        folder,
                        "a.md § x[^1]¶¶[^1]: first § b.md § y[^1]¶¶[^1]: second"
                                + " § index.html § {% for p in pages if p.url != '/' %}{{ p.content }}{% endfor %}")
                .built()
                .get("index.html"));
        assertThat(index.select("sup a").eachAttr("href").stream()
                        .map(href -> index.selectFirst(href).text().split(" ", -1)[0]))
                .containsExactly("first", "second");
    }
}
