package dev.galley.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayoutBrowserTest extends BrowserTest {
    private static final String PAGE = """
            # Guide

            Text with [a link](index.md).

            ## Table

            | A | B |
            |---|---|
            | %s | x |

            ## Callout

            > [!WARNING]
            > Take `care`.

            === "One"
                ```python hl_lines="2"
                # A comment that is long enough to scroll on a phone, where the screen is narrow
                def f(a): return "b", 1, True  # c
                ```
            """.formatted("`" + "wide".repeat(30) + "`");

    private Page guide(String settings, String... more) {
        site = new TestSite(
                        folder,
                        "_galley.toml",
                        "csp = true\nintegrity = true\ntitle = 'Site'\n" + settings,
                        "index.md",
                        "# Home",
                        "guide.md",
                        PAGE,
                        "part/a.md",
                        "# A",
                        "part/deep/index.md",
                        "# Deep",
                        "part/deep/b.md",
                        "# B")
                .write(more);
        served = new Served(site);
        return browser.open(served, "/guide.html");
    }

    private static String installed(String file) throws IOException {
        Path path = Path.of("node_modules", file);
        TestBrowser.require(Files.exists(path), "run npm ci for " + file);
        return Files.readString(path);
    }

    @Test
    void isLightAndAccessible() throws IOException {
        String axe = installed("axe-core/axe.min.js");
        Page tab = guide("footer = 'By [us](index.md)'\nrepository = 'https://a.test/r'");
        Number loaded = (Number)
                tab.evaluate(
                        "performance.getEntriesByType('resource').filter((entry) => !entry.name.includes('/.galley/')).reduce((sum, entry) => sum + entry.decodedBodySize, 0)");
        assertThat(loaded.intValue() + site.built().get("guide.html").length()).isBetween(20_000, 40_000);
        tab.evaluate(axe);
        for (int width : List.of(375, 1400)) {
            for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
                tab.setViewportSize(width, 800);
                tab.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
                TestBrowser.await(
                        tab,
                        "axe.run({ preload: false }).then((found) => found.violations.map((rule) => rule.id + rule.nodes[0].html).join())",
                        "");
                assertThat(tab.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                        .isEqualTo(true);
            }
        }
        tab.keyboard().press("/");
        tab.keyboard().type("care");
        tab.waitForSelector("#galley-search a");
        TestBrowser.await(
                tab, "axe.run({ preload: false }).then((found) => found.violations.map((rule) => rule.id).join())", "");
    }

    @Test
    void readsWithoutScriptsOnAPhone() {
        guide("");
        Page tab = browser.tab(
                new Browser.NewContextOptions().setJavaScriptEnabled(false).setViewportSize(375, 500));
        tab.navigate(served.url + "guide.html");
        assertThat(tab.locator("pre .hljs-keyword").first().textContent()).isEqualTo("def");
        assertThat(tab.locator(".toc").boundingBox().y)
                .isLessThan(tab.locator("h1").boundingBox().y);
        assertThat(tab.locator(".galley-search-button").isVisible()).isFalse();
        for (String control : List.of(
                "label[for=galley-toc]",
                ".toc a >> text=Callout",
                "label[for=galley-menu]",
                "summary >> text=Part",
                ".menu a >> text=/^A$/")) tab.click(control);
        Await.until(() -> assertThat(tab.url()).endsWith("/part/a.html"));
    }

    @Test
    void keepsTheChosenColoursAndItsControlsThroughAPatch() {
        Page tab = guide("");
        tab.context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
        tab.click(".theme");
        site.write("guide.md", PAGE.replace("Take", "Have").replace("def f", "def g") + "\n\ntext\n".repeat(60));
        TestBrowser.await(tab, "document.body.textContent.includes('Have')", true);
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
        assertThat(tab.evaluate("getComputedStyle(document.documentElement).colorScheme"))
                .isEqualTo("dark");
        tab.click("pre .copy");
        TestBrowser.await(
                tab,
                "navigator.clipboard.readText().then((text) => text.split('\\n')[1])",
                "def g(a): return \"b\", 1, True  # c");
        tab.click("#callout .anchor");
        TestBrowser.await(tab, "document.querySelector('.toc [aria-current]').hash", "#callout");
        tab.addInitScript(
                "new MutationObserver(() => { if (document.body) window.atFirst ??= document.documentElement.className }).observe(document, { childList: true, subtree: true })");
        tab.reload();
        TestBrowser.await(tab, "window.atFirst", "dark");
    }

    @Test
    void aLargeSitesSectionsOpenInPlace() {
        Page tab = guide(
                "",
                IntStream.range(0, 130)
                        .boxed()
                        .flatMap(i -> Stream.of("zz/" + i + ".md", "x"))
                        .toArray(String[]::new));
        assertThat(tab.content()).doesNotContain("deep/b.html");
        tab.click("summary >> text=Part");
        tab.click("summary[aria-label=Deep]");
        TestBrowser.await(tab, "document.querySelector('.menu [href$=\"b.html\"]').pathname", "/part/deep/b.html");
        site.write("part/a.md", "# Renamed");
        TestBrowser.await(tab, "document.querySelector('.menu [href$=\"/a.html\"]').textContent", "Renamed");
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
        assertThat(tab.locator(".menu [aria-current]").count()).isOne();
    }

    @Test
    void drawsDiagramsUnderThePolicy() throws IOException {
        String fence = "# D\n\n```mermaid\ngraph LR\n  One --> Two\n```\n";
        Page tab = guide(
                "mermaid = '_mermaid.js'", "_mermaid.js", installed("mermaid/dist/mermaid.min.js"), "guide.md", fence);
        TestBrowser.await(
                tab,
                "getComputedStyle(document.querySelector('.diagram svg .node rect')).fill !== 'rgb(0, 0, 0)' && document.querySelector('pre').hidden",
                true);
        assertThat(TestBrowser.overlay(tab)).isEmpty();
        site.write("guide.md", fence.replace("Two", "Three") + "\n```mermaid\ngraph LR\n  a -- \n```\n");
        TestBrowser.await(tab, "document.querySelector('.diagram').textContent.includes('Three')", true);
        served.awaitLog("warning: Mermaid cannot draw this");
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
        assertThat(site.built().get("guide.html")).doesNotContain("unsafe-");
        assertThat(site.check().err()).isEmpty();
        assertThat(Files.readString(Path.of("src/main/java/dev/galley/source/format/SettingsParser.java")))
                .contains(TestSite.sha(384, installed("mermaid/dist/mermaid.min.js")));
    }

    @Test
    void withoutTheLibraryADiagramShowsItsSource() {
        Page tab = guide("", "guide.md", "```mermaid\ngraph LR\n```\n");
        tab.waitForLoadState();
        assertThat(tab.locator("pre").isVisible()).isTrue();
        assertThat(site.check().err()).isEmpty();
    }

    @Test
    void aScreenReaderIsGivenEachFormulaOnce() throws IOException {
        Page tab = guide(
                "",
                "guide.md",
                "# M\n\nBy $\\eqref{a}$, $y^2$ and $\\no$.\n\n$$x \\href{https://a.test/}{b} \\ref{a}$$ (a)");
        tab.keyboard().press("Escape");
        assertThat(tab.locator("article").ariaSnapshot())
                .containsOnlyOnce("y 2")
                .contains("math:", "link \"(1)\"");
        tab.evaluate(installed("axe-core/axe.min.js"));
        TestBrowser.await(
                tab,
                "axe.run('.math', { preload: false }).then((found) => found.violations.map((rule) => rule.id + rule.nodes[0].html).join())",
                "");
    }

    @Test
    void reportsTexThatKatexRefuses() {
        Page tab = guide("", "guide.md", "# M\n\nFine $a^2$.\n\nNot $\\nope{b}$.\n");
        served.awaitLog(
                "content/guide.md:5:6: warning: KaTeX cannot typeset this: Undefined control sequence: \\nope [maths]");
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).contains("\\nope"));
        tab.keyboard().press("Escape");
        assertThat(TestBrowser.overlay(tab)).isEmpty();
        site.write("guide.md", "# M\n\nFine $a^2$.\n\nNow $\\other{b}$.\n");
        Await.until(
                () -> assertThat(TestBrowser.overlay(tab)).contains("\\other").doesNotContain("\\nope"));
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
    }

    @Test
    void mirrorsAndSuggestsTheNearestPage() {
        Page tab = guide("lang = 'ar'");
        assertThat(tab.locator(".menu").boundingBox().x)
                .isGreaterThan(tab.locator("main").boundingBox().x);
        tab.navigate(served.url + "old/giude");
        tab.click("galley-overlay a");
        Await.until(() -> assertThat(tab.url()).endsWith("/guide.html"));
    }
}
