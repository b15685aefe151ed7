package dev.galley.maths;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypesetterTest {
    private static final Macros NONE = Macros.ofSite(Map.of());

    private static SetFormula set(String tex) {
        return new Typesetter(Optional.empty()).set(new Formula(tex, true, false), NONE);
    }

    private static String drawn(String tex) {
        SetFormula set = set(tex);
        assertThat(set.complaint()).isEmpty();
        return set.html().substring(set.html().indexOf("</math>"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            L^2(\\mathbb{R}^n)                          => L²(ℝⁿ)
            e^{i\\pi} = -1                              => e^(iπ) = −1
            \\frac{a+b}{2} - x_{i+1}                    => (a + b)/2 − xᵢ₊₁
            \\sqrt{2}, \\sqrt[3]{x+1}                   => √2, ³√(x + 1)
            \\sin x + \\log(y)                          => sin x + log(y)
            \\hat{a} \\mathbf{v} \\mathfrak{C} f'       => âvℭf′
            \\underbrace{a+b}_{n}                       => a + b [n]
            \\left| x \\right| < 1                      => |x| &lt; 1
            \\begin{align} a &= b \\\\ c &= d \\end{align} => a = b; c = d
            \\ce{H2O}                                   => H₂O
            """)
    void aFormulaReadsInPlainCharacters(String tex, String text) {
        assertThat(set(tex).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            \\newcommand{\\R}{Q} \\R                                  => Q
            \\newcommand{iid}{Q} \\iid x_\\max^\\inf => Q x_{\\max}^{\\inf}
            \\begin{align*} \\newcommand{\\q}{Q} a &= \\q \\end{align*} => \\begin{align*} a &= Q \\end{align*}
            \\renewcommand{\\new}{Q} \\new                            => Q
            \\providecommand{\\alpha}{Q} \\alpha                      => \\alpha
            \\newcommand{\\p}[2][2]{#2^{#1}} \\p{a} \\p[3]{b}         => a^{2} b^{3}
            \\DeclareMathOperator*{\\am}{am} \\am_x                   => \\operatorname*{am}_x
            \\newenvironment{m}{\\begin{bmatrix}}{\\end{bmatrix}} \\begin{m} a \\end{m} => \\begin{bmatrix} a \\end{bmatrix}
            \\begin{eqnarray*} a &=& \\matrix{b & c & d} \\\\ &<& e \\end{eqnarray*} => \\begin{align*} a &= \\begin{matrix} b & c & d \\end{matrix} \\\\ &< e \\end{align*}
            \\begin{multline*} a \\\\ b \\end{multline*}              => \\begin{gathered} a \\\\ b \\end{gathered}
            \\require{cancel} \\mbox{if $x_1$ is a_b}_c               => \\textrm{if $x_1$ is a\\_b}_c
            \\root 3 \\of {x} \\buildrel d \\over = \\unicode{x3b1}   => \\sqrt[3]{x} \\stackrel{d}= {\\char"3B1}
            """)
    void whatMathJaxTakesIsSetAsItsEqualInKatex(String tex, String equal) {
        assertThat(drawn(tex)).isEqualTo(drawn(equal));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\href{javascript:alert(1)}{a}",
                "\\href{ JavaScript:alert(1)}{a}",
                "\\url{data:text/html,a}",
                "\\href{//a.test/}{a}",
                "\\htmlClass{a}{b}",
                "\\htmlStyle{color:red}{b}",
                "\\includegraphics{https://a.test/a.png}",
                "\\color{red\" onclick=\"a}b"
            })
    void whatWouldAddMarkupOrAScriptIsRefused(String tex) {
        assertThat(set(tex).isRefused()).isTrue();
    }

    @Test
    void textStaysText() {
        SetFormula set =
                set("\\text{<script>a</script> <@0> \" style=\"} <\\#> \\char0 \\href{https://a.test/\"><b>}{l}"
                        + "\\tag{<i>} % </annotation><img src=x>");
        Document page = Jsoup.parse(set.html());
        assertThat(page.select("script, b, i, img, [style]")).isEmpty();
        assertThat(page.selectFirst("a").attr("href")).isEqualTo("https://a.test/\"><b>");
        assertThat(set.html()).doesNotContain("\0", "<@0>", "<#>");
    }

    @Test
    void aRunawayMeetsALimitAndTheNextFormulaIsSet() {
        for (String tex : List.of(
                "\\def\\a{\\a}\\a",
                "\\def\\a#1{\\a{#1#1#1#1#1#1#1#1}}\\a{x}",
                "\\def\\a{xx}" + "\\edef\\a{\\a\\a}".repeat(40) + "\\a",
                "\\def\\m#1{\\def\\b{\\b" + "#1".repeat(200) + "}}\\m{" + "x".repeat(200) + "}\\b",
                "{".repeat(5000) + "}".repeat(5000))) {
            assertThat(set(tex).isRefused()).as(tex).isTrue();
            assertThat(set("x").isRefused()).isFalse();
        }
    }

    @Test
    void whatAFormulaDoesWithAMacroLeavesItAsItWas() {
        Typesetter typesetter = new Typesetter(Optional.empty());
        Macros defined = NONE.after(new Formula("\\def\\mm{\\y}", false, false));
        typesetter.set(new Formula("\\expandafter\\let\\expandafter\\q\\mm", false, false), defined);
        assertThat(typesetter
                        .set(new Formula("\\def\\y{Y}\\mm", false, false), defined)
                        .text())
                .isEqualTo("Y");
    }

    @Test
    void aColourThatNoBrowserKnowsIsNamed() {
        SetFormula set = set("\\color{RoyalPurple} a");
        assertThat(set.isRefused()).isFalse();
        assertThat(set.complaint().orElseThrow().message()).contains("'RoyalPurple'");
    }

    @Test
    void theCacheGivesTheSameWhenWholeDamagedOrGone(@TempDir Path folder) throws IOException {
        List<Formula> formulas = Stream.of("a \\label{x} \\eqref{y}", "\\def\\a{b}", "\\no", "é")
                .map(tex -> new Formula(tex, true, false))
                .toList();
        List<SetFormula> fresh = setAll(formulas, Optional.empty());
        assertThat(setAll(formulas, Optional.of(folder))).isEqualTo(fresh);
        assertThat(setAll(formulas, Optional.of(folder))).isEqualTo(fresh);
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.toList();
        }
        assertThat(files).hasSize(formulas.size());
        Files.write(files.get(0), Files.readAllBytes(files.get(1)));
        Files.writeString(files.get(2), "damaged beyond repair");
        Files.delete(files.get(3));
        assertThat(setAll(formulas, Optional.of(folder))).isEqualTo(fresh);
        assertThat(setAll(formulas, Optional.of(files.get(1).resolve("no folder"))))
                .isEqualTo(fresh);
    }

    private static List<SetFormula> setAll(List<Formula> formulas, Optional<Path> cache) {
        Typesetter typesetter = new Typesetter(cache);
        return formulas.stream().map(one -> typesetter.set(one, NONE)).toList();
    }
}
