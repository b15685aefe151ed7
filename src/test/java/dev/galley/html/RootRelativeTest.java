package dev.galley.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.Urls;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RootRelativeTest {
    private static final String[] PIECES =
            ("<a href|<img SRC|<img srcset|<p style|<iframe srcdoc|<STYLE>|<meta http-equiv=refresh content|=|=|=|"
                            + "\"|\"|'| |\n|/a|/a|b|//c|&#47;|&sol;|&#32;|&quot;|1x, |0; |url(|)|@import |>|>")
                    .split("\\|");

    @Test
    void theScanMissesNoUrlThatTheParserFinds() {
        Random random = new Random(18);
        int found = 0;
        for (int i = 0; i < 20_000; i++) {
            String html = PIECES[random.nextInt(7)] + "="
                    + random.ints(1 + random.nextInt(6), 0, PIECES.length)
                            .mapToObj(n -> PIECES[n])
                            .collect(joining()) + "\">";
            if (new HtmlPage(html).references().stream().noneMatch(link -> Urls.isRootRelative(link.url()))) continue;
            assertThat(new HtmlPage(html).mayHaveUrl(Urls::isRootRelative))
                    .as(html)
                    .isTrue();
            found++;
        }
        assertThat(found).isGreaterThan(500);
    }

    @Test
    void theDefaultLayoutNeedsNoParse(@TempDir Path folder) {
        String page =
                new TestSite(folder, "index.md", "a", "b/c.md", "c").built().get("b/c.html");
        assertThat(new HtmlPage(page).mayHaveUrl(Urls::isRootRelative)).isFalse();
    }

    @Test
    void relativeLinksAndCodeNeedNoParse() {
        assertThat(new HtmlPage("<a href=\"../a\">a / b</a><img src=//c/d><code>x=&quot;/e&quot;</code>")
                        .mayHaveUrl(Urls::isRootRelative))
                .isFalse();
    }
}
