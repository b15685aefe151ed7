package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.settings.Settings;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageMarkdownTest {
    private static String html(String markdown, Settings.Addition... off) {
        return Markdown.page(new dev.galley.site.text.Text("a.md", markdown), 0, false, Set.of(off), MarkdownSite.NONE)
                .html()
                .strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tea is $5 and cake is $10",
                "From $5-$10, or US$3 and C$4.",
                "Il coûte 5 $ ou 10 $.",
                "Kostet 5$ oder 10$",
                "R$ 5,00 e R$ 10,00",
                "$1,000.50/month vs. $12k/year",
                "价格是$5，不是$10。",
                "Set $HOME and $PATH",
                "Use $HOME/bin:$PATH",
                "Pass $a, $b and $c_d",
                "Run $(pwd) and ${HOME} or $1 and $2",
                "Under 501(c)(3) and (a), (b), (c) and (r)",
                "See ../up and ../../top",
                "Pages 1..10 and a..b",
                "Pass --help or --dry-run",
                "Run test -- --watch",
                "Compare main...topic and a...z",
                "Join $HOME/bin$SUFFIX",
                "<kbd>--help</kbd> <code>a -- 'b' ... $x$</code> <samp>(c) 2026</samp>",
                "{not an attribute}",
                "At 10:30:45 or a:smile:b, and :no_such_name:",
                "[[Nowhere]] and a[[1]]",
                "!!! Do not touch"
            })
    void whatWasTypedStays(String typed) {
        assertThat(html(typed)).isEqualTo("<p>" + typed + "</p>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$a$",
                "$ a + b $",
                "$x_1$ and $2y$",
                "$5 + x$",
                "$\\alpha$-decay",
                "$$x$$",
                "(c) 2026 -- \"a\" --- b...",
                "$n$th"
            })
    void mathsAndTypographyAreAsInTheFilter(String typed) {
        assertThat(html(typed))
                .isNotEqualTo("<p>" + typed + "</p>")
                .isEqualTo(Markdown.render(new dev.galley.site.text.Text("a.md", typed), 0, false, url -> url)
                        .html()
                        .strip());
    }

    @Test
    void doubleDollarsThatEndInsideALineSwallowNothing() {
        for (String start : List.of("$$a$$ is one.", "$$a$$ and $$b$$", "$$\na\n$$ is one."))
            assertThat(html(start + "\n\n## Next\n\n$$c$$"))
                    .startsWith("<p><span class=\"math inline\">a</span> ")
                    .contains("Next</h2>")
                    .endsWith("<div class=\"math block\">\nc\n</div>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        See https://a.test/a--b_c_*d*e. ~ See <a href="https://a.test/a--b_c_*d*e">https://a.test/a--b_c_*d*e</a>.
        (www.a.test/x_(y))              ~ (<a href="http://www.a.test/x_(y)">www.a.test/x_(y)</a>)
        [https://a.test](/b)            ~ <a href="/b">https://a.test</a>
        **https://a.test**              ~ <strong><a href="https://a.test">https://a.test</a></strong>
        Done :tada: `:tada:`            ~ Done 🎉 <code>:tada:</code>
        **「重要」**です                  ~ <strong>「重要」</strong>です
        """)
    void inlineAdditions(String typed, String expected) {
        assertThat(html(typed)).isEqualTo("<p>" + expected + "</p>");
    }

    @Test
    void aWrappedLineHasNoSpaceInChineseAndKeepsItInKorean() {
        assertThat(html("中文\n换行")).isEqualTo("<p>中文换行</p>");
        assertThat(html("한국어\n줄")).isEqualTo("<p>한국어\n줄</p>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "> [!NOTE] <b>\n> *a*",
                "!!! note \"<b>\"\n    *a*",
                ":::note <b>\n*a*\n:::",
                ":::note[<b>]\n*a*\n:::"
            })
    void everySpellingOfACalloutIsOneBoxWhoseTitleIsText(String typed) {
        assertThat(html(typed))
                .isEqualToIgnoringNewLines(
                        "<div class=\"callout callout-note\"><p class=\"callout-title\">&lt;b&gt;</p><p><em>a</em></p></div>");
    }

    @Test
    void calloutsFold() {
        assertThat(List.of(html("> [!tip]-\n> a"), html("??? tip\n    a")))
                .allMatch(box -> box.startsWith("<details class=\"callout callout-tip\">"));
        assertThat(List.of(html("> [!tip]+\n> a"), html("???+ tip\n    a")))
                .allMatch(box -> box.startsWith("<details class=\"callout callout-tip\" open"));
    }

    @Test
    void eachSetOfTabsHasAGroupOfItsOwn() {
        org.jsoup.nodes.Document page =
                Jsoup.parse(html("=== \"<A>\"\n    a\n\n===+ \"B\"\n    b\n\ntext\n\n=== \"C\"\n    c"));
        assertThat(page.select(".tabs > label").eachText()).containsExactly("<A>", "B", "C");
        assertThat(page.select("label:has([checked]) + .tab").eachText()).containsExactly("b", "c");
        assertThat(Set.copyOf(page.select("input").eachAttr("name"))).hasSize(2);
    }

    @Test
    void headingsAndFencesTakeAttributes() {
        assertThat(html("## A {#b .c}\n## D {: #e}")).isEqualTo("<h2 id=\"b\" class=\"c\">A</h2>\n<h2 id=\"e\">D</h2>");
        org.jsoup.nodes.Document page = Jsoup.parse(html("```py title=\"<a>.py\" {1,3-4} linenums\na\nb\nc\nd\n```"));
        assertThat(page.select(".listing-title").text()).isEqualTo("<a>.py");
        assertThat(page.select("code.language-py mark").eachAttr("data-line")).containsExactly("1", "3", "4");
        assertThat(page.expectFirst("code").wholeText()).isEqualTo("a\nb\nc\nd\n");
    }

    @ParameterizedTest
    @CsvSource({
        "AUTOLINKS, https://a.test/a--b",
        "EMOJI, :tada:",
        "CALLOUTS, !!! note",
        "MATHS, $a$",
        "TYPOGRAPHY, a -- b"
    })
    void anAdditionCanBeTurnedOff(Settings.Addition addition, String typed) {
        assertThat(html(typed, addition)).isEqualTo("<p>" + typed + "</p>").isNotEqualTo(html(typed));
    }
}
