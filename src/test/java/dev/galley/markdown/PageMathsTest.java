package dev.galley.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a page's Markdown takes for maths. In the results, {@code ⟦…⟧} is a displayed formula and {@code ⟨…⟩} one in a line. */
class PageMathsTest {
    private static final Map<String, Flavour> FLAVOURS = Map.of(
            "galley",
            Flavour.GALLEY,
            "github",
            RandomMarkdown.FLAVOURS.get(1),
            "vault",
            RandomMarkdown.FLAVOURS.get(2),
            "mdbook",
            RandomMarkdown.FLAVOURS.get(3),
            "jekyll",
            RandomMarkdown.FLAVOURS.get(4),
            "mkdocs",
            RandomMarkdown.FLAVOURS.get(5));

    private static String html(String markdown, Flavour flavour, Set<Addition> off) {
        return Markdown.page(text(markdown), 0, false, off, new RecordingSite(flavour, Trace.OFF))
                .html();
    }

    private static Text text(String markdown) {
        return new Text("a.md", markdown.replace('¶', '\n'));
    }

    private static String brief(String html) {
        return html.replaceAll("(?s)<div class=\"math block\">\n?(.*?)\n?</div>", "⟦$1⟧")
                .replaceAll("(?s)<span class=\"math inline\">(.*?)</span>", "⟨$1⟩")
                .replaceAll("(?<=[>⟧])\n|\n(?=[<⟦])", "")
                .replaceAll(" ?\n *", "¶");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
        galley => So¶$$¶a¶=¶b¶- c¶+ d¶# e¶> f¶$$¶on      => <p>So</p>⟦a¶=¶b¶- c¶+ d¶# e¶&gt; f⟧<p>on</p>
        galley => Costs $5¶$$x$$¶on                      => <p>Costs $5</p>⟦x⟧<p>on</p>
        galley => So¶$$¶a = 1¶¶b¶$$                      => <p>So</p>⟦a = 1¶¶b⟧
        galley => - a¶  $$¶  b¶  - c¶  $$¶- d            => <ul><li>a⟦b¶- c⟧</li><li>d</li></ul>
        galley => 1. a¶$$¶b¶$$¶c¶1. d                    => <ol><li>a⟦b⟧c</li><li>d</li></ol>
        galley => - $$¶b¶$$¶- d                          => <ul><li>⟦b⟧</li><li>d</li></ul>
        galley => > a¶> $$¶> b¶> > c¶>$$                 => <blockquote><p>a</p>⟦b¶&gt; c⟧</blockquote>
        galley => So $$¶a^2¶- b¶$$ and¶on¶- c            => <p>So ⟨a^2¶- b⟩ and¶on</p><ul><li>c</li></ul>
        galley => So $$¶a¶$$¶b¶$$¶c¶$$                   => <p>So ⟨a⟩¶b</p>⟦c⟧
        galley => Type `$$` so:¶$$¶a¶- b¶$$              => <p>Type <code>$$</code> so:</p>⟦a¶- b⟧
        galley => So $$a \\tag{1}$$ on                   => <p>So</p>⟦a \\tag{1}⟧<p>on</p>
        galley => ```math¶a < b¶```                      => ⟦a &lt; b⟧
        galley => So¶\\begin{align*}¶a¶- b¶\\end{align*} => <p>So</p>⟦\\begin{align*}¶a¶- b¶\\end{align*}⟧
        galley => So¶\\begin{CD}a*b*\\end{CD} on         => <p>So</p>⟦\\begin{CD}a*b*\\end{CD}⟧<p>on</p>
        galley => So $A =¶\\begin{matrix}a\\end{matrix}¶$ => <p>So ⟨A =¶\\begin{matrix}a\\end{matrix}⟩</p>
        galley => \\[¶a¶=¶b \\\\[2pt] c¶\\]              => ⟦a¶=¶b \\\\[2pt] c⟧
        galley => So \\[a^{2}\\] on                      => <p>So</p>⟦a^{2}⟧<p>on</p>
        galley => \\[a=1\\]¶So¶\\[b+c\\]¶on              => ⟦a=1⟧<p>So</p>⟦b+c⟧<p>on</p>
        galley => \\(dx\\wedge dy\\) \\(a*b\\) \\(CO_2\\) => <p>⟨dx\\wedge dy⟩ ⟨a*b⟩ ⟨CO_2⟩</p>
        galley => \\(a\\) one; \\(n = 5\\) \\(c\\) 2020  => <p>(a) one; ⟨n = 5⟩ (c) 2020</p>
        galley => Let \\(x\\) be                         => <p>Let ⟨x⟩ be</p>
        galley => Text¶$$¶Profit¶- Loss¶$$               => <p>Text</p>⟦Profit¶- Loss⟧
        github => Text¶$$¶speed¶-¶drag¶$$                => <p>Text</p>⟦speed¶-¶drag⟧
        galley => - Text¶  $$¶  Profit¶  - Loss¶  $$     => <ul><li>Text⟦Profit¶- Loss⟧</li></ul>
        galley => - a¶$$¶Profit¶$$¶and so¶$$¶Loss¶$$     => <ul><li>a⟦Profit⟧and so⟦Loss⟧</li></ul>
        galley => $$¶x = 1 \\label{x}¶$$.                => ⟦x = 1 \\label{x}.⟧
        galley => So¶$$¶Profit¶- Loss % a¶$$, on¶$$¶b¶$$ => <p>So</p>⟦Profit¶- Loss % a¶,⟧<p>on</p>⟦b⟧
        galley => So¶$$x$$.                              => <p>So¶⟨x⟩.</p>
        galley => *\\[a^{2}\\]* <b>\\[b^{2}\\]</b>       => <p><em><span class="math block">a^{2}</span></em> <b><span class="math block">b^{2}</span></b></p>
        galley => \\(a_1\\), \\(b\\), \\(f(t)\\), item\\(s\\) => <p>⟨a_1⟩, ⟨b⟩, ⟨f(t)⟩, item(s)</p>
        galley => \\(x\\) \\(\\alpha\\) \\(a + b\\)      => <p>⟨x⟩ ⟨\\alpha⟩ ⟨a + b⟩</p>
        galley => By \\eqref{a:b_c} and \\ref{d} `\\ref{e}` => <p>By ⟨\\eqref{a:b_c}⟩ and ⟨\\ref{d}⟩ <code>\\ref{e}</code></p>
        galley => $|a|$|b¶-|-¶$$c$$|$P(d|e)$             => <table><thead><tr><th>⟨|a|⟩</th><th>b</th></tr></thead><tbody><tr><td>⟨c⟩</td><td>⟨P(d|e)⟩</td></tr></tbody></table>
        galley => > [!tip] *$a$* `$b$` \\(c^2\\) \\$d$   => <div class="callout callout-tip"><p class="callout-title">*⟨a⟩* <code>$b$</code> ⟨c^2⟩ $d$</p></div>
        galley => :::tip $5 or $6, <$a<b$>¶:::           => <div class="callout callout-tip"><p class="callout-title">$5 or $6, &lt;⟨a&lt;b⟩&gt;</p></div>
        github => $`a*b*`$ \\(c^2\\)¶```math¶$$d$$¶```   => <p>⟨a*b*⟩ (c^2)</p>⟦d⟧
        vault  => So $$a$$ on¶and $$b^2¶- c$$            => <p>So</p>⟦a⟧<p>on<br />and</p>⟦b^2¶- c⟧
        mdbook => \\\\[¶a\\_1¶- b¶\\\\]                  => ⟦a_1¶- b⟧
        mdbook => $$¶a\\_1 \\\\\\\\ b¶$$                 => ⟦a_1 \\\\ b⟧
        jekyll => So¶$$a$$¶on¶¶$$b$$¶is¶¶$$c$$           => <p>So¶⟨a⟩¶on</p><p>⟨b⟩¶is</p>⟦c⟧
        jekyll => So¶$$¶a¶- b¶$$                         => <p>So</p>⟦a¶- b⟧
        jekyll => | $$a|b$$ | c |                        => <table><tbody><tr><td>⟨a|b⟩</td><td>c</td></tr></tbody></table>
        jekyll => <p>\\(a < b\\) \\ref{c}</p>            => <p>⟨a &lt; b⟩ ⟨\\ref{c}⟩</p>
        mkdocs => c \\begin{d}\\end{d}                   => <p>c \\begin{d}\\end{d}</p>
        mkdocs => - a¶¶    \\[¶    b¶    + c¶    \\]     => <ul><li><p>a</p>⟦b¶+ c⟧</li></ul>
        """)
    void formulasAreFound(String flavour, String markdown, String expected) {
        assertThat(brief(html(markdown, FLAVOURS.get(flavour), Set.of()))).isEqualTo(expected);
        assertThat(html(markdown, FLAVOURS.get(flavour), Set.of(Addition.MATHS)))
                .doesNotContain("class=\"math");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Prices:¶$ cheap¶$$ moderate¶$$$ dear",
                "Read arr\\[i+1\\] first, f(a)\\[b_{1}\\]",
                "run \\[-n=5\\] \\[N=1\\] file",
                "The \\[A+B\\] option, [see \\[k=1\\]](index.md)",
                "\\[UPDATE: x^2 fixed\\]",
                "# \\[A+B\\]¶a|b¶-|-¶\\[N=1\\]|c",
                "a \\[b=1¶- c\\]",
                "Items \\(i\\) and \\(ii\\), and \\(x\\).",
                "\\[bin\\debug\\]",
                "\\(see src\\main\\java\\) \\(lib\\foo.dll\\) \\(x86_64\\)",
                "sed 's/\\(a*b\\)/\\1/' 's/\\(a+b\\)/\\1/'",
                "grep \\(a*b\\)",
                "Joe's¶$$¶¶A fine place for lunch, tip = 10¶¶Ann's¶$$",
                "- $$¶- $$",
                "- Joe's $$¶- Ann's $$",
                "Price¶$$$$",
                "> $$¶¶$$",
                ":::note¶$$¶:::¶$$",
                "\\(see below\\) \\[1\\] \\[x\\] \\[^1\\] \\[1, 2\\]",
                "\\[1\\]",
                "\\[citation needed\\]",
                "\\(a\\) or \\(b\\), 501\\(c\\)\\(3\\), \\(2020\\)",
                "\\(my_file\\) \\(my\\_file\\) \\[key=value\\] \\(e.g. a = 1\\) \\(C++\\) \\(and/or\\)",
                "\\(C:\\Users\\me\\) \\(\\d+\\) \\[\\*\\] \\[[a](b.md)\\]",
                "\\begin{itemize}¶a¶\\end{itemize}",
                "\\begin{align} is never ended",
                "Write \\begin{align} and \\end{align}",
                "    $$¶    a¶    $$",
                "```mathematica¶a¶```"
            })
    void pricesAndProseAreAsWithoutMaths(String markdown) {
        assertThat(html(markdown, Flavour.GALLEY, Set.of()))
                .isEqualTo(html(markdown, Flavour.GALLEY, Set.of(Addition.MATHS)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
        galley => a¶$$¶b < c¶- \\bad¶$$ (l)
        galley => > - a¶>   $$ b¶>   \\bad $$
        galley => - a¶$$¶  b \\bad¶$$
        galley => > a $$b¶> - \\bad$$ c
        galley => - ```math¶  a¶  & \\bad¶  ```
        galley => a¶\\begin{align}¶  b \\\\ \\bad¶\\end{align}
        galley => \\begin{align}¶¶  b \\\\ \\bad¶\\end{align}
        galley => a \\(b \\{ \\bad\\)
        galley => a \\[b¶  \\bad\\] c
        galley => a|b¶-|-¶c|$|d| \\bad$
        galley => > > [!tip]  `a` $b \\bad$
        galley => !!! tip "a $b \\bad$"
        galley => :::tip a $b \\bad$¶:::
        galley => === "a :tada: $b \\bad$"
        galley => :::figure A $b \\bad$ #c¶:::
        mkdocs => /// tab | $\\bad$¶///
        jekyll => a \\\\(b\\_1 \\bad\\\\)
        jekyll => <div>¶$$a < \\bad$$ $$b$$</div>
        mdbook => \\\\[¶a\\_1 \\\\\\\\ \\bad¶\\\\]
        """)
    void aCommandLeadsToItsLineAndColumn(String flavour, String markdown) {
        Text text = text(markdown);
        RecordingSite site = new RecordingSite(FLAVOURS.get(flavour), new Trace());
        String html = Markdown.page(text, 0, false, Set.of(), site).html();
        assertThat(Jsoup.parse(html).select(".math").text()).contains("\\bad");
        int shown = html.indexOf("\\bad");
        int written = text.content().indexOf("\\bad");
        assertThat(site.trace().originOf(html).of(shown, shown + 4)).contains(text.span(written, written + 4));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
        a|b¶-|-¶c|d $\\|x\\|$                   => 3:5 => write \\Vert for a double bar, or \\vert
        a¶\\begin{theorem}¶b¶\\end{theorem}     => 2:1 => > [!THEOREM] Title
        \\begin{subequations}                   => 1:1 => between dollars
        See \\cite{a}.                          => 1:5 => footnote
        See \\cref{a}.                          => 1:5 => \\eqref
        See \\autoref{a}.                       => 1:5 => \\eqref
        \\newcommand{\\R}{\\mathbb{R}}          => 1:1 => put it between dollars
        ![a](b.png){width=0.5\\textwidth}       => 1:13 => per cent
        :::theorem Riesz¶:::                    => 1:1 => _components/theorem.html, or write a callout, as > [!THEOREM] Title
        """)
    void whatIsNotSetAsLatexWouldGetsAdviceAtItsPlace(String markdown, String place, String advice) {
        assertThat(warnings(markdown, Set.of())).singleElement().satisfies(warning -> {
            assertThat(warning.place()).endsWith("a.md:" + place);
            assertThat(warning.message()).contains(advice);
        });
    }

    @Test
    void codeFormulasAndClearBarsGetNoWarning() {
        assertThat(warnings(
                        "`\\cite{a}` <code>\\cite{a}</code> \\\\cite{a} $\\newcommand{\\a}{b}$¶¶"
                                + "a|b¶-|-¶$\\Vert x\\Vert$ \\| $\\\\|y\\\\|$|$|z|$ \\|",
                        Set.of()))
                .isEmpty();
        assertThat(warnings("\\cite{a}¶¶a|b¶-|-¶c|$\\|x\\|$", Set.of(Addition.MATHS)))
                .isEmpty();
    }

    private static List<Problem> warnings(String markdown, Set<Addition> off) {
        RecordingSite site = new RecordingSite(Flavour.GALLEY, Trace.OFF);
        Markdown.page(text(markdown), 0, false, off, site);
        return site.warnings();
    }

    @Test
    void aLabelUnderTextIsAnAnchor() {
        assertThat(Markdown.links(text("a¶$$b$$ (c d)"), 0, Set.of(), Flavour.GALLEY)
                        .ids())
                .map(Markdown.Anchor::id)
                .containsExactly("c-d");
    }

    @Test
    void theFilterKeepsItsDialect() {
        String markdown = "a¶$$¶b¶$$¶¶\\(c^2\\) \\ref{d}¶¶```math¶e¶```¶¶![f](g){width=50%}";
        assertThat(brief(Markdown.render(text(markdown), 0, false, url -> url).html()))
                .isEqualTo("<p>a¶$⟨b⟩$</p><p>(c^2) \\ref{d}</p><pre><code class=\"language-math\">e</code></pre>"
                        + "<p><img src=\"g\" alt=\"f\" />{width=50%}</p>");
    }
}
