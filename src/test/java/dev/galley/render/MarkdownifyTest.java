package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownifyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
        {{ "*a* is $5 or $6, :tada: $b$" | markdownify }}                      => <em>a</em> is $5 or $6, 🎉 <span class="math inline">b</span>
        {{ "a\\n\\nb" | markdownify }}                                         => <p>a</p><p>b</p>
        {{ "- a" | markdownify }}                                              => <ul><li>a</li></ul>
        [{{ "" | markdownify }}] {{ 5 | markdownify }}                         => [] 5
        {% autoescape true %}{{ "*a* < b" | markdownify }}{% endautoescape %}  => <em>a</em> &lt; b
        """)
    void aTextIsReadAsAPageIs(String template, String html) {
        assertThat(new TestSite(folder, "p.html", template)
                        .built()
                        .get("p.html")
                        .replace("\n", ""))
                .isEqualTo(html);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "clean_urls = true"})
    void linksStartFromThePageInALayoutAndInAComponent(String settings) {
        String links = "[a](q.md) <a href=q.md>b</a> [[q]]";
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § " + settings
                        + " § _layout.html § {{ page.note | default('') | markdownify }}{{ content }}"
                        + " § _components/box.html § {{ args.title | markdownify }}"
                        + " § d/p.md § ---¶note: '" + links + "'¶---¶:::box See " + links
                        + " too¶::: § d/q.md § q § q.md § q");
        String path = settings.isEmpty() ? "d/p.html" : "d/p/index.html";
        assertThat(Jsoup.parse(site.built().get(path), "https://a.test/" + path)
                        .select("a")
                        .eachAttr("abs:href"))
                .hasSize(6)
                .containsOnly(settings.isEmpty() ? "https://a.test/d/q.html" : "https://a.test/d/q/");
    }

    @Test
    void aFaultIsToldWhereTheTextWasWritten() {
        TestSite site = TestSite.ofLine(
                folder,
                "_layout.html § {{ page.note | markdownify }}{{ BIO | markdownify }} § _d.toml § ¶BIO = 'a [](#b)'"
                        + " § p.md § ---¶note: See [a](gone.md)¶---¶x");
        assertThat(site.build().err()).contains("p.md:2:15: ").contains("_d.toml:2:10: warning: this link has no text");
    }
}
