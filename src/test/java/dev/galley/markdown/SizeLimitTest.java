package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizeLimitTest {
    private static String html(String markdown) {
        return Markdown.page(new Text("a.md", markdown), 0, true, Set.of(), MarkdownSite.NONE)
                .html();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        - item¶ ~ 250001
        *a*b    ~ 1
        a¶¶     ~ 500001
        > # a¶  ~ 166667
        """)
    void tooMuchMarkupIsRefusedOnTheLineThatPassesTheLimit(String piece, int line) {
        String markdown = piece.replace('¶', '\n').repeat(300_000);
        assertThatThrownBy(() -> html(markdown))
                .hasMessageContainingAll("a.md:" + line + ":1:", "500,000 lines and marks");
        assertThat(MarkdownTidier.tidy(new MarkdownTidier.Lines(markdown, new BitSet()), Flavour.GALLEY)
                        .text())
                .isEqualTo(markdown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"```\n", "<div>\n", "<div>"})
    void marksInCodeAndHtmlDoNotCount(String opening) {
        assertThat(html(opening + "*_*_*_*_".repeat(100_000) + "\n")).contains("*_*_*_*_".repeat(100_000));
    }

    @Test
    void aLongTextIsReadAsAShortOneIs() {
        String part = "A *b*\n[c](d)\n\n- e\n\n```\nf\n```\n\n$$\ng\n$$\n\n" + "word ".repeat(200) + "\n\n";
        assertThat(html(part.repeat(1000))).isEqualTo(html(part).repeat(1000));
    }
}
