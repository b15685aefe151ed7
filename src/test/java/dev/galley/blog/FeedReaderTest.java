package dev.galley.blog;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.BrowserTest;
import dev.galley.TestSite;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;

/** An entry as a feed reader shows it, with no stylesheet. */
class FeedReaderTest extends BrowserTest {
    @Test
    void everyConstructReadsWithoutStyles() {
        site = TestSite.of(folder, """
                -- _galley.toml
                base_url = "https://me.example/"
                [[feeds]]
                path = "atom.xml"
                pages = "a.md"
                -- a.md
                ---
                date: 2020-01-01
                ---
                # The "title"

                Text[^1]

                === "Linux"
                    apt

                === "Mac"
                    brew

                After.

                > [!WARNING]
                > Careful.

                ??? tip "Answer"
                    Hidden.

                ```python title="a.py" linenums="9"
                a = 1
                b = 2
                ```

                - [x] done
                - [ ] to do

                ```mermaid
                graph TD
                ```

                [^1]: The note.
                """);
        Page tab = browser.tab();
        tab.setContent(Jsoup.parse(site.built().get("atom.xml"), Parser.xmlParser())
                .expectFirst("content")
                .wholeText());
        assertThat(tab.innerText("body").lines().map(String::strip).filter(line -> !line.isEmpty()))
                .containsExactly(
                        "Text[1]",
                        "Linux",
                        "apt",
                        "Mac",
                        "brew",
                        "After.",
                        "Warning",
                        "Careful.",
                        "Answer",
                        "a.py",
                        "9  a = 1",
                        "10  b = 2",
                        "☑ done",
                        "☐ to do",
                        "See this diagram on the page",
                        "graph TD",
                        "The note.");
        assertThat(tab.locator("input, label, h1").count()).isZero();
        assertThat(tab.locator("strong").allInnerTexts()).containsExactly("Linux", "Mac", "Warning", "Answer", "a.py");
        double margin = tab.getByText("After.").boundingBox().x;
        assertThat(tab.getByText("brew").boundingBox().x).isGreaterThan(margin);
        assertThat(tab.getByText("Careful.").boundingBox().x).isGreaterThan(margin);
        assertThat(site.check().err()).doesNotContain("atom.xml", "error");
    }
}
