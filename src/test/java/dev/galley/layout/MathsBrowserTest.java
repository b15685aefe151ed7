package dev.galley.layout;

import static dev.galley.TestBrowser.await;
import static dev.galley.TestBrowser.isSameLoad;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.TestBrowser;
import dev.galley.html.HtmlPage;
import dev.galley.maths.KatexUnderNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class MathsBrowserTest extends BrowserTest {
    private static final String STRICT = "csp = true\nintegrity = true";
    private static final String POLICY = "document.querySelector('meta[http-equiv]').content";

    /** For each formula, the place, size and colours of each of its parts. */
    private static final String PARTS = """
            document.fonts.ready.then(() => [...document.querySelectorAll('.katex-html')].map((formula) => {
              const origin = formula.getBoundingClientRect();
              return [...formula.querySelectorAll('span, svg')].map((part) => {
                const { left, top, width, height } = part.getBoundingClientRect();
                const { color, backgroundColor, borderRightColor, borderRightStyle } = getComputedStyle(part);
                return [left - origin.left, top - origin.top, width, height, color + backgroundColor + borderRightColor + borderRightStyle];
              });
            }))""";

    @Test
    void underAStrictPolicyEachPartStandsWhereKatexItselfPutsIt() throws Exception {
        List<String> formulas = KatexUnderNode.formulas();
        String head = "<!doctype html><meta charset=utf-8><link rel=stylesheet href=\"{{ 'katex/%s.css' | asset }}\">";
        String tex = formulas.stream()
                .map(one -> "{% filter typeset %}{% raw %}<div class='math block'>" + HtmlPage.escape(one)
                        + "</div>{% endraw %}{% endfilter %}")
                .collect(joining());
        String own = String.join("", KatexUnderNode.set(folder.resolve("node"), formulas));
        Page tab = open(
                "index.html",
                head.formatted("typeset") + "<meta http-equiv=Content-Security-Policy content=\"style-src 'self'\">"
                        + tex,
                "own.html",
                head.formatted("katex.min") + "{% raw %}" + own + "{% endraw %}");
        List<?> ours = (List<?>) tab.evaluate(PARTS);
        List<?> theirs = (List<?>) browser.open(served, "own.html").evaluate(PARTS);
        assertThat(ours).hasSameSizeAs(formulas).hasSameSizeAs(theirs);
        for (int i = 0; i < formulas.size(); i++) assertAlike(formulas.get(i), ours.get(i), theirs.get(i));
    }

    private static void assertAlike(String tex, Object ours, Object theirs) {
        if (ours instanceof List<?> parts && theirs instanceof List<?> others) {
            assertThat(parts).as(tex).hasSameSizeAs(others);
            for (int i = 0; i < parts.size(); i++) assertAlike(tex, parts.get(i), others.get(i));
        } else if (ours instanceof Number pixels)
            assertThat(Math.abs(pixels.doubleValue() - ((Number) theirs).doubleValue()))
                    .as(tex)
                    .isLessThanOrEqualTo(1);
        else assertThat(ours).as(tex).isEqualTo(theirs);
    }

    @Test
    void aKeyInAFormulaIsPatchedUnderTheSamePolicy() {
        Page tab = open("_galley.toml", STRICT, "index.md", "# T\n\n$x$");
        Object policy = tab.evaluate(POLICY);
        site.write("index.md", "# T\n\n$\\color{#f00}\\frac{x}{\\sqrt{y}}$");
        await(tab, "getComputedStyle(document.querySelector('.sqrt') ?? document.body).color", "rgb(255, 0, 0)");
        assertThat(isSameLoad(tab)).isTrue();
        assertThat(tab.evaluate(POLICY)).isEqualTo(policy).asString().doesNotContain("unsafe");
        assertThat(TestBrowser.overlay(tab)).isEmpty();
    }

    @Test
    void onAPhoneANumberNeverOverprintsAndThePageStaysNarrow() {
        String sum = "a + ".repeat(30);
        Page tab = open("index.md", """
                # T

                $$%1$s b$$ (a)

                $$\\begin{align} %1$s &= b \\\\ c &= d \\end{align}$$

                $$%1$s \\\\ %1$s \\tag{a long tag}$$

                $$x \\label{short}$$

                Text $\\begin{equation} %1$s \\end{equation}$ and $%1$s$, and $\\left( %1$s \\right)$.
                """.formatted(sum));
        tab.setViewportSize(360, 700);
        await(tab, """
                [...document.querySelectorAll('.katex-tag')].map((tag) => {
                  const number = tag.getBoundingClientRect();
                  return [...tag.parentNode.querySelectorAll(':scope > .katex-base')].map((base) => base.getBoundingClientRect())
                    .every((base) => base.left >= 0 && (base.right <= number.left + 1 || base.bottom <= number.top + 1));
                }).join()""", "true,true,true,true,true");
        await(tab, "document.documentElement.scrollWidth <= innerWidth", true);
    }

    @Test
    void aSelectionIsCopiedWithItsTex() {
        Page tab = open("index.md", "# T\n\nSo $a^2 < b$ holds.\n\n$$\\frac{1}{2} % half\n+ 1$$ (h)");
        assertThat(tab.evaluate("""
                () => {
                  const range = new Range();
                  range.setStartBefore(document.querySelector('article p'));
                  range.setEnd(document.querySelector('.mfrac'), 0);
                  getSelection().removeAllRanges();
                  getSelection().addRange(range);
                  const copy = new ClipboardEvent('copy', { clipboardData: new DataTransfer(), cancelable: true });
                  document.dispatchEvent(copy);
                  return copy.clipboardData.getData('text/plain');
                }""")).isEqualTo("So $a^2 < b$ holds.\n\n$$\\frac{1}{2} % half\n+ 1$$");
    }

    @Test
    void aLayoutCanStillTypesetInTheBrowser() {
        Page tab = open("_galley.toml", STRICT, "_layout.html", """
                <!doctype html><link rel="stylesheet" href="{{ 'katex/katex.min.css' | asset }}">
                <script defer src="{{ 'katex/katex.min.js' | asset }}"></script>
                <script defer src="{{ 'maths.js' | asset }}"></script>{{ content }}""", "index.md", "$a^2$\n\n$\\nope$");
        await(tab, "document.querySelector('.katex-html')?.textContent", "a2");
        Await.until(() -> assertThat(served.log()).contains("index.md:3:2: warning: KaTeX cannot typeset this"));
    }
}
