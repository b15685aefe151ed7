package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @TempDir
    Path folder;

    private TestSite site(String files) {
        return TestSite.ofLine(folder, "_layout.html § {{ content }} § " + files);
    }

    private static String page(TestSite site) {
        return site.built().get("p.html").replace("\n", "");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
        :::figure                      => <figure><p>x</p></figure>
        :::figure *A* $b$ in C# #12    => <figure><p>x</p><figcaption><em>A</em> <span class="math inline">b</span> in C# #12</figcaption></figure>
        :::figure [A](q.md) [b]{.c}    => <figure><p>x</p><figcaption><a href="q.html">A</a> <span class="c">b</span></figcaption></figure>
        :::figure #a                   => <figure id="a"><p>x</p><figcaption><span class="figure-number">Figure 1</span></figcaption></figure>
        :::figure title="A *c*" #one   => <figure id="one"><p>x</p><figcaption><span class="figure-number">Figure 1.</span> A <em>c</em></figcaption></figure>
        :::figure caption='A'          => <figure><p>x</p><figcaption>A</figcaption></figure>
        :::figure n=5 samples          => <figure><p>x</p><figcaption>n=5 samples</figcaption></figure>
        :::figure In #FF0000           => <figure><p>x</p><figcaption>In #FF0000</figcaption></figure>
        :::figure On \\#tag            => <figure><p>x</p><figcaption>On #tag</figcaption></figure>
        :::figure #a B                 => <figure id="a"><p>x</p><figcaption><span class="figure-number">Figure 1.</span> B</figcaption></figure>
        ::: figure B #fig:a            => <figure id="fig:a"><p>x</p><figcaption><span class="figure-number">Figure 1.</span> B</figcaption></figure>
        :::figure[B]{#a .c}            => <figure id="a" class="c"><p>x</p><figcaption><span class="figure-number">Figure 1.</span> B</figcaption></figure>
        """)
    void theFirstLineHasTheCaptionAndTheId(String opening, String html) {
        assertThat(page(site("q.md § q § p.md § " + opening + "¶x¶:::"))).isEqualTo(html);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        lang = "en"                   => Figure 2
        lang = "de"                   => Abbildung 2
        lang = "ja"                   => 図2
        words = { figure = "Fig." }   => Fig. 2
        words = { figure = "{}. <á" } => 2. <á
        """)
    void aLinkReadsTheNumberBeforeAndAfterItsFigure(String settings, String label) {
        TestSite site = site(
                "_galley.toml § " + settings
                        + " § p.md § ## On [](#b)¶:::figure A #a¶:::¶:::figure None¶:::¶- :::figure B #b¶  :::¶¶[](#b) [own](#b)");
        Element page = Jsoup.parse(page(site));
        assertThat(page.select("a[href=#b]").eachText()).containsExactly(label, label, "own");
        assertThat(page.select("#b figcaption").text()).isEqualTo(label + ". B");
        assertThat(page.expectFirst("h2").id()).isEqualTo("on");
    }

    @Test
    void eachFaultIsToldAtItsPlace() {
        String said =
                site("q.md § :::figure #c¶::: § p.md § a [](#none)¶b [](q.md#c) [](){#d}¶:::figure A [b](gone.md) #a¶:::¶:::figure #a¶:::")
                        .build()
                        .err();
        assertThat(said)
                .contains("p.md:1:3: warning: this link has no text, and no figure on this page has the id 'none'")
                .contains("p.md:2:3: warning: this link has no text, and only a figure on the same page")
                .contains("p.md:3:17: ")
                .contains("p.md:5:1: warning: an earlier figure has the id 'a' too")
                .doesNotContain("p.md:2:14");
    }

    @Test
    void aSitesOwnTemplateWinsAndGetsWhatAnyComponentDoes() {
        String template = "{{ args.src }}|{{ args.title }}|{{ content }}";
        String call = " src=\"a b\" The *fern* #f¶*x*¶:::¶";
        String any = "a b|The *fern* #f|<p><em>x</em></p>";
        assertThat(page(site("_components/figure.html § " + template + " § _components/other.html § " + template
                        + " § p.md § :::figure" + call + ":::other" + call)))
                .isEqualTo(any + any);
    }

    @Test
    void theArgumentsOfASitesOwnTemplateAreNotMarkdown() {
        assertThat(page(site("_components/figure.html § {{ args.caption | e }}|{{ args.title_html }}"
                        + " § p.md § :::figure alt=\"^[b]\" caption=\"Regex ^[a-z] <b>\"¶:::")))
                .isEqualTo("Regex ^[a-z] &lt;b&gt;|Regex ^[a-z] &lt;b&gt;");
    }

    @Test
    void anArgumentThatTheBuiltInFigureLeavesOutIsNamed() {
        assertThat(site("p.md § :::figure src=\"a.png\" title=\"A\"¶:::")
                        .build()
                        .err())
                .contains(
                        "p.md:1:1: warning: the built-in figure takes only a title or a caption, so 'src' is left out");
    }

    @Test
    void aSitesOwnTemplateCanNumberItsFigures() {
        assertThat(page(site("_components/figure.html § <p id=\"{{ args.figure_id }}\">{{ args.figure_number }},"
                        + " {{ args.figure_label }}: {{ args.title_html }}</p> § p.md § :::figure *A* #f¶:::¶[](#f)")))
                .isEqualTo("<p id=\"f\">1, Figure 1: <em>A</em></p><p><a href=\"#f\">Figure 1</a></p>");
    }

    @Test
    void aWidthInPerCentIsValidAndKeepsThePicturesShape() throws IOException {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § images = true¶csp = true § p.md § # P¶:::figure A #a¶![A dot](dot.png){width=50%}¶:::¶![A dot](dot.png){.b height=2.5em}");
        ImageIO.write(
                new BufferedImage(1000, 500, BufferedImage.TYPE_INT_RGB),
                "png",
                site.file("dot.png").toFile());
        Element page = Jsoup.parse(page(site));
        assertThat(page.select("article img").eachAttr("style"))
                .containsExactly("width:50%;height:auto", "width:auto;height:2.5em");
        assertThat(page.expectFirst("figure img").attr("sizes")).endsWith(" 365px");
        TestSite.Run check = site.check();
        assertThat(check.status()).as(check.err()).isZero();
    }
}
