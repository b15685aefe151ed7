package dev.galley.serve;

import static dev.galley.TestBrowser.await;
import static dev.galley.TestBrowser.isSameLoad;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader has chosen, opened, typed, focused and scrolled outlasts every update, and a rename. */
class ReaderStateTest extends BrowserTest {
    private static final String TABS =
            "=== \"A\"\n    first a\n=== \"B\"\n    first b\n\nBetween\n\n=== \"A\"\n    second a\n=== \"B\"\n    second b\n\n";
    private static final String REST = """
            <details><summary>Shut</summary>one</details>
            <details><summary>Opened</summary><p style="height: 300px">two</p></details>
            <details open><summary>Closed</summary>three</details>
            <p><label>Name <input></label> <label><input type=checkbox> Agree</label> <input type=password id=secret>
            <select><option>x<option>y</select> <textarea>written</textarea></p>
            <div class=box style="height: 50px; overflow: auto"><p style="height: 900px">box</p></div>
            <div style="height: 5000px"></div>
            """;
    private static final String STATE = """
            (() => {
              const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
              const focused = document.activeElement;
              return [
                all('.tab').filter((tab) => tab.offsetHeight).map((tab) => tab.textContent.trim()).join('+'),
                all('details[open] > summary').map((summary) => summary.textContent).join('+'),
                all(':is(label > input:not([type]), select, textarea)').map((field) => field.value).join('+'),
                all('[type=checkbox]')[0].checked,
                focused.localName, focused.selectionStart, focused.selectionEnd,
                all('.box').map((box) => box.scrollTop).join('+'),
              ].join();
            })()""";
    private static final String KEPT = "first a+second b,Opened,Ada+y+my notes,true,textarea,1,4,200";

    private static void use(Page tab) {
        tab.evaluate("""
                const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
                [all('.tab-label')[3], all('summary')[1], all('summary')[2], all('[type=checkbox]')[0]].forEach((one) => one.click());
                all('select')[0].value = 'y';
                all('.box')[0].scrollTop = 200;""");
        tab.fill("article label > input:not([type])", "Ada");
        tab.fill("#secret", "hunter2");
        tab.fill("textarea", "my notes");
        tab.evaluate("document.activeElement.setSelectionRange(1, 4); scrollTo({top: 1500, behavior: 'instant'})");
        await(tab, STATE, KEPT);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void outlastsWhatIsAddedInFront(boolean reloads) throws IOException {
        String head = "# T\n\n"
                + (reloads
                        ? "<script>addEventListener('pagehide', () => localStorage.all = JSON.stringify(sessionStorage))</script>\n\n"
                        : "");
        Page tab = open("index.md", head + TABS + REST, "_galley.toml", "csp = true");
        use(tab);
        String tabs = "=== \"A\"\n    new a\n=== \"B\"\n    new b\n\nAbove\n\n"
                + TABS.replace("Between\n\n", "Between\n\n=== \"Z\"\n    second z\n")
                        .replace("second b", "second b!");
        String rest = "<details><summary>New</summary>zero</details>\n<p><label>Age <input></label></p>\n"
                + "<div class=box>short</div>\n" + REST;
        String expected = "new a+first a+second b!,Opened,+Ada+y+my notes,true,textarea,1,4,0+200";
        site.write("index.md", head + tabs + rest);
        await(tab, STATE, expected);
        assertThat(isSameLoad(tab)).isNotEqualTo(reloads);
        assertThat(tab.inputValue("#secret")).isEqualTo(reloads ? "" : "hunter2");
        if (reloads)
            assertThat((String) tab.evaluate("localStorage.all"))
                    .contains("my notes")
                    .doesNotContain("hunter2");

        // A reader's wheel ends the wait for late content.
        tab.evaluate("dispatchEvent(new Event('wheel')); scrollTo({top: 2000, behavior: 'instant'})");
        Files.delete(site.file("index.md"));
        await(tab, "document.querySelector('#secret')", null);
        site.write("index.md", head + tabs + rest);
        await(tab, STATE + " + ',' + Math.round(scrollY)", expected + ",2000");
    }

    @Test
    void outlastsTheFirstFormulaAndAHalfTypedFence() {
        Page tab = open("index.md", "# T\n\n" + TABS + REST);
        use(tab);
        site.write("index.md", "# T\n\n" + TABS + REST + "\n$x^2$\n");
        await(tab, "!!document.querySelector('.katex') && " + STATE + " + ',' + Math.round(scrollY)", KEPT + ",1500");
        site.write("index.md", "# T\n\n```\n" + TABS + "```\n\n" + REST + "\n$x^2$\n");
        await(tab, "document.querySelectorAll('.tab').length", 0);
        site.write("index.md", "# T\n\n" + TABS + REST + "\n$x^2$\n");
        await(tab, STATE, KEPT);
    }

    @Test
    void whatAScriptSetsIsSetAfreshAndItsOwnTabsAreKept() {
        String page = """
                <!doctype html><input id=made><input id=typed oninput="echo.textContent = value"><p id=echo></p>
                <input id=once type=checkbox onchange="sessionStorage.changes += '!'"><input id=unstored autocomplete=off>
                <button role=tab aria-selected=true>A</button><button role=tab>B</button>
                <script>
                made.value = 'OLD';
                const tabs = document.querySelectorAll('button');
                for (const tab of tabs) tab.onclick = () => tabs.forEach((each) => each.ariaSelected = each === tab);
                </script>""";
        Page tab = open("index.html", page);
        tab.fill("#typed", "mine");
        tab.fill("#unstored", "private");
        tab.evaluate("sessionStorage.changes = ''; once.click()");
        tab.click("text=B");
        site.write("index.html", page.replace("OLD", "new"));
        await(
                tab,
                "[made.value, echo.textContent, document.querySelector('[aria-selected=true]').textContent].join()",
                "new,mine,B");
        assertThat(tab.evaluate("[once.checked, sessionStorage.changes, unstored.value].join()"))
                .isEqualTo("true,!,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<script>0</script>\n\n"})
    void theFirstTabStaysUntilAnotherIsMarkedAndANewFieldIsEmpty(String script) {
        String page =
                script + "# T\n\n%s=== \"A\"\n    a\n===%s \"B\"\n    b\n\n<p><label>%s <input class=f></label></p>";
        String shown =
                "(() => { const field = document.querySelector('.f'); return [...document.querySelectorAll('.tab')]"
                        + ".filter((tab) => tab.offsetHeight).map((tab) => tab.textContent.trim()) + ' ' + field.parentElement.textContent + field.value })()";
        String inFront = "=== \"Z\"\n    z\n";
        Page tab = open("index.md", page.formatted("", "", "Emial"));
        tab.fill(".f", "me");
        site.write("index.md", page.formatted(inFront, "", "Email"));
        await(tab, shown, "a Email me");
        site.write("index.md", page.formatted(inFront, "", "Postcode"));
        await(tab, shown, "a Postcode ");
        site.write("index.md", page.formatted(inFront, "+", "Town"));
        await(tab, shown, "b Town ");
        site.write("index.md", page.formatted("", "", "Street"));
        await(tab, shown, "a Street ");
        site.write("index.md", page.formatted(inFront.replace("===", "===+"), "", "County"));
        await(tab, shown, "z County ");
    }

    @Test
    void aReloadKeepsTheTextInViewWhereItWas() {
        String text = IntStream.range(0, 80).mapToObj(i -> "Line " + i + "\n\n").collect(joining());
        String line = "[...document.querySelectorAll('p')].find((p) => p.textContent === 'Line 40')";
        Page tab = open("index.md", "# T\n\n" + text);
        tab.evaluate("scrollBy({top: " + line + ".getBoundingClientRect().top - 200, behavior: 'instant'})");
        site.write("index.md", "# T\n\n<script>0</script>\n\n| a |\n|--:|\n| 1 |\n\n$$x^2$$\n\n" + text);
        await(
                tab,
                "document.readyState === 'complete' && !window.sameLoad && Math.round(" + line
                        + ".getBoundingClientRect().top / 10)",
                20);
    }

    @Test
    void inputThatWasLeftBehindFillsNoLaterVisit() throws IOException {
        String page = "<!doctype html><input id=f>";
        Page tab = open("index.html", page, "other.html", "<!doctype html><p>other");
        tab.fill("#f", "mine");
        Files.delete(site.file("index.html"));
        await(tab, "document.readyState === 'complete' && document.title", "Nothing at /");
        tab.navigate(served.url + "other.html");
        site.write("index.html", page);
        Await.until(() -> assertThat(served.fetch("/")).contains("<input"));
        tab.navigate(served.url.toString());
        await(tab, "!!document.querySelector('galley-button') && f.value", "");
    }

    @Test
    void followsItsPageThroughRenames() throws IOException {
        String page = "# T\n\n" + TABS + REST;
        site = new TestSite(
                folder,
                "index.md",
                "# Home",
                "one/a.md",
                page,
                "one/twin.md",
                page,
                "_galley.toml",
                "base_url = 'https://a.test/b/'");
        served = new Served(site);
        Page tab = browser.open(served, "/b/one/a.html?q#t");
        use(tab);
        String place = "location.href.replace(location.origin, '') + ' ' + Math.round(scrollY) + ' ' + " + STATE;

        Files.move(site.file("one/a.md"), site.file("one/c.md"));
        await(tab, place, "/b/one/c.html?q#t 1500 " + KEPT);
        Files.move(site.file("one"), site.file("two"));
        await(tab, place, "/b/two/c.html?q#t 1500 " + KEPT);

        site.write("two/twin.md", "# Another page");
        Await.until(() -> assertThat(served.fetch("/b/two/twin.html")).contains("Another page"));

        // As an editor may: the old file goes, and only later is the new one written.
        Files.delete(site.file("two/c.md"));
        await(tab, "document.querySelector('#secret')", null);
        site.write("two/d.md", page + "\nOne more line.\n");
        await(tab, place, "/b/two/d.html?q#t 1500 " + KEPT);

        site.built();
        assertThat(site.galley("move", site.file("two/d.md"), site.file("e.md"), "--content", site.content)
                        .err())
                .isEmpty();
        await(tab, place, "/b/e.html?q#t 1500 " + KEPT);
        await(tab, "window.messagesHeard > 0", true);

        site.write("_galley.toml", "base_url = 'https://a.test/b/'\nclean_urls = true");
        await(tab, place, "/b/e/?q#t 1500 " + KEPT);
    }

    @Test
    void aMissingAddressStaysMissingAndSuggestsOnlyWhatIsThere() throws IOException {
        site = new TestSite(
                folder,
                "index.md",
                "# Home",
                "guide.md",
                "# Guide",
                "old.md",
                "# Bees\n\nThey make honey.",
                "_galley.toml",
                "outside = ['api/**']");
        site.built();
        Files.move(site.file("old.md"), site.file("beekeeping.md"));
        served = new Served(site, site.docs.toString());
        Page first = browser.open(served, "/old.html");
        Await.until(() -> assertThat(TestBrowser.overlay(first)).contains("Did you mean /beekeeping.html?"));
        first.navigate(served.url + "api/guide.html");
        Await.until(() -> assertThat(TestBrowser.overlay(first)).startsWith("Something else publishes"));
        first.navigate(served.url + "guide.html");
        await(first, "window.messagesHeard > 0", true);
        Files.move(site.file("guide.md"), site.file("manual.md"));
        await(first, "location.pathname", "/manual.html");

        Page tab = browser.open(served, "/guide.html");
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).contains("Did you mean /manual.html?"));
        Files.delete(site.file("manual.md"));
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).isEmpty());
        assertThat(tab.url()).endsWith("/guide.html");
        await(
                first,
                "document.readyState === 'complete' && !document.title.includes('Guide') && location.pathname",
                "/manual.html");
    }
}
