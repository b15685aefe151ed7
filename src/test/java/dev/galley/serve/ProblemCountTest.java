package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Media;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.TestBrowser;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The button in each tab, and what a tab says of problems that it does not show in full. */
class ProblemCountTest extends BrowserTest {
    private static final String BUTTON = "document.querySelector('galley-button')?.shadowRoot";
    private static final String COUNT = BUTTON + ".querySelector('.count').textContent";
    private static final String NOTICE = BUTTON + ".querySelector('.notice:not([hidden])')?.textContent ?? ''";

    @Test
    void theButtonCountsTheProblemsOfTheWholeSite() throws IOException {
        Page tab = open(
                "index.md",
                "# Home\n\n<iframe src='a.html'></iframe>",
                "a.md",
                "# A",
                "_galley.toml",
                "base_url = 'https://a.org/b/'");
        TestBrowser.await(tab, COUNT, "0");
        assertThat(tab.evaluate(BUTTON + ".querySelector('a').getAttribute('href')"))
                .isEqualTo("/.galley/");
        site.write("new.md", "---\ntitle: [\n---\n");
        TestBrowser.await(tab, COUNT, "1");
        site.write("new.md", "[one](gone.html) [two](lost.html)");
        TestBrowser.await(tab, COUNT, "2");
        site.write("new.md", "Mended");
        TestBrowser.await(tab, COUNT, "0");
        site.write(
                "_galley.toml",
                "base_url = 'https://a.org/b/'\ndrafts = 'omit'",
                "new.md",
                "---\ndraft: true\n---\n[a](a.zip)",
                "a.zip",
                "");
        TestBrowser.await(tab, COUNT, "1");
        Files.delete(site.file("new.md"));
        TestBrowser.await(tab, COUNT, "0");
        assertThat(tab.evaluate("frames[0].document.querySelector('galley-button')"))
                .isNull();
        site.write("_galley.toml", "base_url = 'https://a.org/b/'\nnav = ['index.md', 'nwe.md']");
        TestBrowser.await(tab, COUNT, "1");
    }

    @Test
    void aPageBehindAHiddenErrorSaysThatItIsOutOfDate() {
        Page tab = open("index.html", "<!doctype html><p>good");
        site.write("index.html", "<!doctype html><p>{% nope %}");
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).contains("nope"));
        tab.keyboard().press("Escape");
        assertThat(TestBrowser.overlay(tab)).isEmpty();
        TestBrowser.await(tab, NOTICE, "This page is out of date. Show why");
        tab.click("galley-button .notice");
        assertThat(TestBrowser.overlay(tab)).contains("nope");
        tab.keyboard().press("Escape");
        site.write("index.html", "<!doctype html><p>mended");
        TestBrowser.await(tab, "document.body.textContent", "mended");
        TestBrowser.await(tab, NOTICE, "");
    }

    @Test
    void aScriptsSyntaxErrorAndAStylesheetsDeadUrlAreShownAtTheirLines() {
        Page tab = open(
                "index.html",
                        "<!doctype html><link rel=stylesheet href=a.css><script src=a.js></script>\n\n<script>\nlet = = 1</script>",
                "a.js", "let a = 1;\nlet b = (;",
                "a.css", "@import 'b.css';",
                "b.css", "\n\n.unused { background: url(gone.png) }");
        Await.until(() -> assertThat(TestBrowser.overlay(tab))
                .contains("a.js:2:", "index.html:4:", "syntax error", "b.css:3:", "gone.png"));
        site.write("a.js", "let a = 1;", "gone.png", "");
        Await.until(() ->
                assertThat(TestBrowser.overlay(tab)).contains("index.html:4:").doesNotContain("a.js", "b.css"));
        site.write("index.html", "<!doctype html><p>mended");
        TestBrowser.await(tab, "document.body.textContent", "mended");
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).isEmpty());
    }

    @Test
    void whatARunningScriptThrowsIsNoSyntaxError() {
        Page tab = open("index.html", """
                <!doctype html><link rel=stylesheet href=a.css><body>
                <script>thrown = 0; addEventListener('error', () => thrown++)</script>
                <script>JSON.parse("")</script><script>document.querySelector(location.hash)</script>
                <script>new RegExp("(")</script><script>eval("(")</script><script>throw new SyntaxError("mine")</script>
                <script type=module>await new Response("<").json()</script>""", "a.css", "");
        TestBrowser.await(tab, "thrown", 6);
        site.write("a.css", "body { color: rgb(1, 2, 3) }");
        TestBrowser.await(tab, "getComputedStyle(document.body).color", "rgb(1, 2, 3)");
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
        assertThat(TestBrowser.overlay(tab)).isEmpty();
    }

    @Test
    void aBrokenPageShowsItsErrorOnceAndAWaitingOneItsTime() {
        Page tab = open(
                "index.html",
                "<!doctype html>" + "word ".repeat(500) + "{% nope %} after",
                "later.md",
                "---\npublish_at: 2999-01-02\n---\n# Later");
        String marked = "document.querySelector('galley-overlay').shadowRoot.querySelector('mark').textContent";
        TestBrowser.await(tab, marked + ".includes('nope')", true);
        assertThat(TestBrowser.overlay(tab)).contains("word {% nope %} after");
        assertThat(tab.innerText("body")).doesNotContain("nope");
        tab.navigate(served.url + "later.html");
        Await.until(() -> assertThat((String) tab.evaluate(NOTICE))
                .startsWith("This page waits until")
                .contains("2999"));
    }

    @Test
    void theButtonGivesWayToAPinnedControlAndLeadsToAPageWithoutIt() {
        Page tab = open(
                "index.html",
                "<!doctype html><a href=#top style='position: fixed; right: 0; bottom: 0; padding: 20px'>Up</a>");
        TestBrowser.await(tab, BUTTON + ".querySelector('a').getBoundingClientRect().left", 8);
        // Playwright cannot have Firefox show a page as it would print it.
        if (make() == TestBrowser.Make.CHROMIUM) {
            tab.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
            assertThat(tab.isVisible("galley-button a")).isFalse();
            tab.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
        }
        tab.click("galley-button a");
        TestBrowser.await(tab, "window.messagesHeard > 0 && location.pathname", "/.galley/");
        assertThat(tab.locator("galley-button").count()).isZero();
    }
}
