package dev.galley.render.producer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.html.HtmlPage;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnstyledBodyTest {
    private static final Page PAGE = new Page(new SitePath("a.html"), SourceRef.SITE, "It's", false, Table.EMPTY);

    private static String edited(String html) {
        HtmlPage body = new HtmlPage(html);
        new UnstyledBody(body).edit(PAGE, "See");
        return body.result();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <h1 id=a>It’s <a href=#a>¶</a></h1><p>x          | <p>x
            <h1>Other</h1>                                   | <h1>Other</h1>
            <p>x</p><h1>It's</h1>                            | <p>x</p><h1>It's</h1>
            <h2>A<a href=#a class=headerlink>&para;</a></h2> | <h2>A</h2>
            <p>See ¶ 3 and <a href=/law>¶</a>                | <p>See ¶ 3 and <a href=/law>¶</a>
            <DIV class=embed><div>x</div></DIV>              | <blockquote class=embed><div>x</div></blockquote>
            <div class=callout>never closed                  | <div class=callout>never closed
            <p><div class=callout>x</div>                    | <p><blockquote class=callout>x</blockquote>
            <div class=tabs><ul><li>own</ul></div>           | <div class=tabs><ul><li>own</ul></div>
            <img src=a.png#only-light><img src=b.png#only-dark> | <img src=a.png#only-light>
            <pre><code data-file='<a>'>x</code></pre>        | <p><strong>&lt;a&gt;</strong></p><pre><code data-file='<a>'>x</code></pre>
            <code>&lt;input type=radio></code>               | <code>&lt;input type=radio></code>
            """)
    void anAuthorsOwnHtmlChangesOnlyWhereItNeedsStyles(String written, String expected) {
        assertThat(edited(written)).isEqualTo(expected);
    }

    @Test
    void aBodyThatIsNotParsedWouldNotHaveChanged() {
        List<String> pieces = List.of("""
                <h1>It's</h1>|<H1>|</h1>|<a href="#x">¶</a>|<A HREF=&#35;x>#</A>|<a href=x>¶</a>|<a class=footnote-backref>b</a>|\
                <input type=radio>|<INPUT type=checkbox checked>|<img src=a#only-dark>|<image src="a#gh-dark-mode-only">|<img src=a>|\
                <div class=callout>|<div class="x &#101;mbed">|<div class=TABS>|<label class=tab-label>l</label>|<div class=tab>|\
                <div>|</div>|</div>|<details class=Callout>|</details>|<p class=listing-title>|<p>|</p>|<pre>|</pre>|<code>|</code>|\
                <pre><code class=language-mermaid>|<pre><code data-file=a>|<pre><span class=line data-line=1>x</span>|<!--|-->|\
                <script>|</script>|<svg>|</svg>|<textarea>|</textarea>|<table>|<td>|</table>|<b>|</b>|It's|text|<|"\
                """.split("\\|"));
        Random random = new Random(1);
        int skipped = 0;
        for (int i = 0; i < 20_000; i++) {
            StringBuilder made = new StringBuilder();
            for (int n = random.nextInt(6); n >= 0; n--) made.append(pieces.get(random.nextInt(pieces.size())));
            String html = made.toString();
            String full = edited(html);
            if (UnstyledBody.mayChange(html)) continue;
            skipped++;
            assertThat(full).isEqualTo(html);
        }
        assertThat(skipped).isGreaterThan(2_000);
    }
}
