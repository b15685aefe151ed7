package dev.galley.render.page;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.site.text.Trace;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptsTest {
    private static final String[] PIECES =
            ("word|word|word| |=|&quot;|&amp;|<em>|</em>|<em>x</em>|<a href=b>c</a>|<a id>d</a>|<a>|</a>|<b/>|<br>|<img src=e>|<div>|</div>|<p>|</p>"
                            + "|<sup class=footnote-ref>1</sup>|<!-- </p> -->|<script></p></script>|<span title='</p>'>f</span>")
                    .split("\\|");

    @Test
    void theFirstParagraphIsTheOneThatAParseOfTheWholeBodyFinds() {
        Random random = new Random(24);
        SitePath page = new SitePath("a/b.html");
        int asWritten = 0;
        for (int i = 0; i < 10_000; i++) {
            String opening = "<p>"
                    + random.ints(random.nextInt(5), 0, PIECES.length)
                            .mapToObj(n -> PIECES[n])
                            .collect(joining()) + "</p>";
            String html = opening + "\n<p>next</p>";
            String found = Excerpts.firstParagraph(page, html, Trace.OFF);
            String full = Excerpts.tidied(page, html, true, Trace.OFF);
            if (found.equals(opening)) asWritten++;
            // A paragraph that is taken as it is written keeps its own spelling of references.
            assertThat(found.replace("&quot;", "\"")).as(html).isEqualTo(full);
        }
        assertThat(asWritten).isGreaterThan(300);
    }

    @Test
    void onlyARealCommentEndsAnExcerpt(@TempDir Path folder) {
        String list = new TestSite(
                        folder,
                        "a.md",
                        "# A\n\n<span title=\"<!-- more -->\">one</span>\n\ntwo\n\n<!-- more -->\n\nthree",
                        "list.txt",
                        "{{ pages[-1].excerpt }}")
                .built()
                .get("list.txt");
        assertThat(list).contains("one", "two").doesNotContain("three", "<h1");
    }
}
