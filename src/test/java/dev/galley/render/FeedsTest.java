package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedsTest {
    @TempDir
    Path folder;

    @Test
    void namesEveryAuthorOfAPost() {
        assertThat(TestSite.ofLine(
                                folder,
                                "_galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['a.md'] § a.md § ---¶date: 2026-01-01¶author: [A, B]¶---")
                        .built()
                        .get("f.xml"))
                .contains("<author><name>A</name></author>", "<author><name>B</name></author>");
    }

    @Test
    void aFeedKeepsWhatStandsBesideAnArticle() {
        Map<String, String> files = TestSite.ofLine(
                        folder,
                        "_galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['a.html']"
                                + " § a.html § {% set date = '2026-01-02' %}<main><nav>menu</nav><p>before</p><article>card</article></main>")
                .built();
        assertThat(files.get("f.xml")).contains("before", "card").doesNotContain("menu");
    }
}
