package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkdownTest {
    private static String html(String markdown, boolean anchors) {
        return Markdown.render(new dev.galley.site.text.Text("a.md", markdown), 0, anchors, url -> url)
                .html()
                .replace("\n", "");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '£', textBlock = """
            "She said 'no'," he said -- it's 5" long...    => <p>“She said ‘no’,” he said – it’s 5&quot; long…</p>
            \\"a\\" &quot;b&quot; `"c"` --help (c) a---b    => <p>&quot;a&quot; &quot;b&quot; <code>&quot;c&quot;</code> --help © a—b</p>
            <https://a.test/x--y>                          => <p><a href="https://a.test/x--y">https://a.test/x--y</a></p>
            $a_1 < *b*$ costs \\$5                          => <p><span class="math inline">a_1 &lt; *b*</span> costs $5</p>
            $$¶x¶$$ (eq 1)                                 => <div id="eq-1" class="math block"><a href="#eq-1" class="mathlabel" title="Permalink to this equation">¶</a>x</div>
            $$ never closed¶¶text                          => <p>$$ never closed</p><p>text</p>
            [a *b*]{.c #d} [e](f){g="h i"} `j`{.k}         => <p><span id="d" class="c">a <em>b</em></span> <a href="f" g="h i">e</a> <code class="k">j</code></p>
            [[x]{.a}](y) (z){.b}                           => <p><a href="y"><span class="a">x</span></a> (z){.b}</p>
            {.note}¶{#n}¶> q                               => <blockquote class="note" id="n"><p>q</p></blockquote>
            Term¶: one¶: two¶¶Other¶~ three                => <dl><dt>Term</dt><dd>one</dd><dd>two</dd><dt>Other</dt><dd>three</dd></dl>
            Term¶¶: one¶¶  more                            => <dl><dt>Term</dt><dd><p>one</p><p>more</p></dd></dl>
            £# | Name¶--|--:¶1 | a\\|b¶> end£               => <table><thead><tr><th>#</th><th style="text-align:right">Name</th></tr></thead><tbody><tr><td>1</td><td style="text-align:right">a|b</td></tr></tbody></table><blockquote><p>end</p></blockquote>
            ~~gone~~ ~kept~                                => <p><del>gone</del> ~kept~</p>
            - [x] done                                     => <ul><li><input type="checkbox" disabled="" checked=""> done</li></ul>
            {{ 1 }} {% x %}                                => <p>{{ 1 }} {% x %}</p>
            """)
    void rendersTheDialect(String markdown, String expected) {
        assertThat(html(markdown.replace('¶', '\n'), false)).isEqualTo(expected);
    }

    @Test
    void numbersFootnotesByFirstUse() {
        assertThat(html("a[^z] b^[inline] c[^z]\n\n- [ ] task\n\n  [^z]: zed\n\n[^unused]: no", false))
                .contains("<a href=\"#fn1\" id=\"fnref1\">[1]</a>", "id=\"fnref2\">[2]", "id=\"fnref1:1\">[1:1]")
                .contains(
                        "<li id=\"fn1\" class=\"footnote-item\"><p>zed <a href=\"#fnref1\"",
                        "<p>inline <a href=\"#fnref2\"")
                .doesNotContain(">no");
    }

    @Test
    void givesHeadingsIdsThatDoNotClash() {
        assertThat(html("# Café & `code`!\n## A\n## A\n{#a-2}\n## B\n## A", true))
                .isEqualTo(
                        "<h1 id=\"café--code\">Café &amp; <code>code</code>!</h1><h2 id=\"a\">A</h2><h2 id=\"a-1\">A</h2><h2 id=\"a-2\">B</h2><h2 id=\"a-3\">A</h2>");
    }

    @Test
    void refusesNestingPastTheLimit() {
        assertThat(html(">".repeat(100) + " a", false)).contains("<p>a</p>");
        assertThatThrownBy(() -> html("text\n\n" + ">".repeat(101) + " a", false))
                .hasMessageContaining("a.md:3:")
                .hasMessageContaining("nesting limit");
    }
}
