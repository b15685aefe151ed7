package dev.galley.serve;

import static dev.galley.TestBrowser.await;
import static dev.galley.TestBrowser.isSameLoad;
import static dev.galley.TestBrowser.overlay;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The smallest right update, in a browser over HTTPS. */
class LiveUpdateTest extends BrowserTest {
    private static final String TEXT = "document.querySelector('#t')?.textContent";
    private static final String COLOUR = "getComputedStyle(document.body).color";

    private static String svg(int width) {
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='1'/>";
    }

    @Test
    void aPatchKeepsScrollFocusInputAndOpenDetails() {
        String page =
                "<!doctype html><title>TITLE</title><div style='height:3000px'></div>BEFORE<p id=t>TEXT</p><p><input name=q></p><details><summary>s</summary>TEXT</details><textarea></textarea><div style='height:3000px'></div>";
        Page tab = open("index.html", page.replace("BEFORE", ""));
        tab.click("summary");
        tab.fill("textarea", "notes");
        tab.fill("input", "typed");
        Object top = tab.evaluate("Math.round(scrollY / 500)");
        site.write(
                "index.html",
                page.replace("BEFORE", "<p>new</p><p>lines</p>")
                        .replace("TEXT", "after")
                        .replace("TITLE", "New"));
        await(tab, TEXT, "after");
        assertThat(isSameLoad(tab)).isTrue();
        assertThat(
                        tab.evaluate(
                                "[document.title, document.activeElement.value, document.querySelector('textarea').value, document.querySelector('details').open, Math.round(scrollY / 500)]"))
                .isEqualTo(List.of("New", "typed", "notes", true, top));
    }

    @Test
    void afterAnyPatchThePageEqualsAFreshLoad() {
        List<String> parts = List.of(
                "<p>a</p>",
                "<p class=x>b <em>c</em></p>",
                "text ",
                "<!-- c -->",
                "<ul><li>1<li id=i>2</ul>",
                "<ul><li>2</ul>",
                "<h2 id=h>H</h2>",
                "<input value=v>",
                "<details open>d</details>",
                "<details>d</details>",
                "<table><tr><td>t</table>",
                "<svg><a xlink:href='#a'><circle r='1'/></a></svg>",
                "<svg viewBox='0 0 1 1'><a/></svg>",
                "<template><b>1</b></template>",
                "<template><b>2</b></template>",
                "<script type=application/json>1</script>",
                "<script type=application/json>2</script>",
                "<div @odd=1><p>a</p></div>",
                "<div><template>3</template></div>");
        Random random = new Random(4);
        Page tab = open("index.html", "<!doctype html><body>");
        for (int step = 0; step < 40; step++) {
            String body = random.ints(random.nextInt(9), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(joining());
            site.write("index.html", "<!doctype html><body data-step=" + step + ">" + body);
            await(tab, "document.body.dataset.step", String.valueOf(step));
            assertThat(tab.evaluate(
                            "html => new DOMParser().parseFromString(html, 'text/html').body.innerHTML",
                            "<body>" + body))
                    .isEqualTo(tab.evaluate("document.body.innerHTML"));
        }
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void aPageWithScriptsReloadsAndKeepsItsScroll() {
        String page = "<!doctype html><script src=a.js></script><p id=t>TEXT</p><div style='height:5000px'></div>";
        Page tab = open("index.html", page, "a.js", "window.v = 1");
        tab.evaluate("scrollTo(0, 1234)");
        site.write("index.html", page.replace("TEXT", "after"));
        await(tab, TEXT, "after");
        await(tab, "scrollY", 1234);
        assertThat(isSameLoad(tab)).isFalse();
        site.write("a.js", "window.v = 2");
        await(tab, "window.v", 2);
    }

    @Test
    void patchableScriptsGetAnEvent() {
        String page =
                "<script data-patchable>window.n = 0; document.addEventListener('galley:patch', () => n++)</script><p id=t>TEXT</p>";
        Page tab = open("index.html", page);
        site.write("index.html", page.replace("TEXT", "after"));
        await(tab, "n", 1);
        site.write("index.html", page.replace("n = 0", "n = 10"));
        await(tab, "n", 10);
    }

    @Test
    void stylesheetsAndImagesAreSwappedEvenUnderScriptsAndHashes() {
        Page tab = open(
                "_galley.toml",
                "integrity = true\ncsp = true",
                "index.html",
                "<!doctype html><link rel=stylesheet href=s.css><script>1</script><img src=i.svg><p>x",
                "s.css",
                "@import 'more.css'; body { color: rgb(1, 1, 1) } p { background: url(b.svg) }",
                "more.css",
                "p { top: 1px }",
                "i.svg",
                svg(1),
                "b.svg",
                svg(1));
        for (int i = 2; i < 4; i++) {
            String css = "@import 'more.css'; body { color: rgb(" + i + ", 1, 1) } p { background: url(b.svg) }";
            site.write("s.css", css);
            await(tab, COLOUR, "rgb(" + i + ", 1, 1)");
            await(
                    tab,
                    "[...document.querySelectorAll('link')].map(link => link.integrity).join()",
                    "sha384-" + TestSite.sha(384, css));
        }
        site.write("i.svg", svg(7));
        await(tab, "document.images[0].naturalWidth", 7);
        site.write("more.css", "p { position: relative; top: 9px }");
        await(tab, "getComputedStyle(document.querySelector('p')).top", "9px");
        site.write("b.svg", svg(5));
        await(tab, "getComputedStyle(document.querySelector('p')).backgroundImage.includes('galley=')", true);
        assertThat(isSameLoad(tab)).isTrue();
        assertThat(overlay(tab)).isEmpty();
    }

    @Test
    void onlyTabsWithSomethingChangedAreTouched() {
        Page other = open(
                "index.html",
                "<script>fetch('d.json').then(r => r.json()).then(d => window.d = d)</script>{{ 1 }}",
                "b.html",
                "<p id=t>one",
                "d.json",
                "1");
        await(other, "window.d", 1);
        Page edited = browser.open(served, "/b");
        site.write(
                "index.html",
                "<script>fetch('d.json').then(r => r.json()).then(d => window.d = d)</script>{{ 2 - 1 }}",
                "b.html",
                "<p id=t>two");
        await(edited, TEXT, "two");
        served.awaitLog("changed in");
        assertThat(isSameLoad(other)).isTrue();
        site.write("d.json", "2");
        await(other, "window.d", 2);
    }

    @Test
    void aProblemIsShownAsTextOverTheLastGoodPage() {
        Page tab = open("index.html", "<p id=t>good");
        site.write("index.html", "\n<img src=x onerror=alert(1)> {{ nope.x }}");
        Await.until(() -> assertThat(overlay(tab))
                .contains("index.html:2:33", "'nope' is undefined", "<img src=x onerror=alert(1)>"));
        assertThat(tab.evaluate(TEXT)).isEqualTo("good");
        assertThat(tab.locator("galley-overlay mark").textContent()).startsWith("nope");
        Page fresh = browser.open(served, "/");
        Await.until(() -> assertThat(overlay(fresh)).contains("'nope' is undefined"));
        site.write("index.html", "<p id=t>good");
        await(fresh, TEXT, "good");
        Await.until(() -> assertThat(overlay(tab) + overlay(fresh)).isEmpty());
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void aMissingPageAppearsAndBrokenLinksAreWarnings() {
        Page tab = open();
        site.write("index.html", "<a id=t href=gone.html>here</a>");
        await(tab, TEXT, "here");
        Await.until(() -> assertThat(overlay(tab)).contains("'gone.html' leads to nothing"));
        site.write("gone.html", "");
        Await.until(() -> assertThat(overlay(tab)).isEmpty());
    }

    @Test
    void aDraftHasOneWatermarkWhateverItsLayout() {
        Page tab = open("index.html", "{% set draft = true %}bare", "d.md", "---\ndraft: true\n---\n");
        Await.until(() -> assertThat(overlay(tab)).isEqualTo("DRAFT"));
        Page laidOut = browser.open(served, "/d");
        assertThat(overlay(laidOut)).isEmpty();
        assertThat(laidOut.isVisible(".watermark")).isTrue();
        site.write("index.html", "bare");
        Await.until(() -> assertThat(overlay(tab)).isEmpty());
    }

    /** A file that stays empty for long is rightly shown so. A save that the machine held up therefore does not count. */
    @Test
    void aTruncatedFileNeverShowsEmpty() throws IOException {
        Page tab = open("index.html", "<p id=t>0");
        for (int save = 1, counted = 0; counted < 20; save++) {
            tab.evaluate(
                    "window.empty = 0; new MutationObserver(() => empty += !document.querySelector('#t')).observe(document, {subtree: true, childList: true})");
            long began = System.nanoTime();
            try (OutputStream out = Files.newOutputStream(site.file("index.html"))) {
                LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
                out.write(("<p id=t>" + save).getBytes(UTF_8));
            }
            boolean heldUp = Duration.ofNanos(System.nanoTime() - began).toMillis() > 50;
            await(tab, TEXT, String.valueOf(save));
            if (heldUp) continue;
            assertThat(tab.evaluate("empty")).isEqualTo(0);
            counted++;
        }
    }

    @Test
    void afterARestartOnlyAnOutdatedTabIsUpdated() {
        Page same = open("index.html", "<script>1</script><p id=t>same", "b.html", "<p id=t>one");
        Page outdated = browser.open(served, "/b");
        same.evaluate("window.messagesHeard = 0");
        served.close();
        site.write("b.html", "<p id=t>two");
        serveAgain();
        await(outdated, TEXT, "two");
        await(same, "window.messagesHeard > 0", true);
        assertThat(isSameLoad(same)).isTrue();
    }

    @Test
    void aSaveBeforeTheSocketOpensIsNotMissed() {
        site = new TestSite(folder, "index.html", "<p id=t>one");
        Page tab = openDuring("", () -> {
            site.write("index.html", "<p id=t>two");
            served.awaitBody("/", "<p id=t>two");
        });
        await(tab, TEXT, "two");
    }

    @Test
    void aPageWithAwgsClientTooReloadsOnce() {
        String page =
                "<script>sessionStorage.n = +(sessionStorage.n ?? 0) + 1; window.ws = new WebSocket(`wss://${location.host}/ws`); ws.onmessage = () => { sessionStorage.told = 1; location.reload() }</script><p id=t>TEXT";
        Page tab = open("index.html", page);
        await(tab, "ws.readyState", 1);
        site.write("index.html", page.replace("TEXT", "after"));
        await(tab, TEXT, "after");
        served.awaitLog("1 page changed");
        assertThat(tab.evaluate("[sessionStorage.n, sessionStorage.told ?? 'never']"))
                .isEqualTo(List.of("2", "never"));
    }

    @Test
    void followTakesTheTabToThePageJustSaved() {
        site = new TestSite(
                folder, "index.html", "home", "a.md", "a", "b.html", "{{ '_b.md' | markdown }}", "_b.md", "b");
        served = new Served(site, "--follow");
        Page tab = browser.open(served, "/");
        site.write("a.md", "edited");
        await(tab, "location.pathname", "/a.html");
        Await.until(() -> {
            site.write("_b.md", "edited " + System.nanoTime());
            assertThat(tab.evaluate("location.pathname")).isEqualTo("/b.html");
        });
    }

    @Test
    void aTabSaysWhileItIsNotConnectedAndTriesNoSocketUntilTheServerIsBack() {
        Page tab = open("index.html", "<p id=t>one");
        served.close();
        Await.until(() -> assertThat(overlay(tab)).contains("not connected"));
        assertThat(tab.evaluate("window.socketsMade"))
                .as("each that fails makes Firefox hold the next back for longer")
                .isEqualTo(1);
        serveAgain();
        Await.until(() -> assertThat(overlay(tab)).isEmpty());
        site.write("index.html", "<p id=t>two");
        await(tab, TEXT, "two");
        assertThat(isSameLoad(tab)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "module"})
    void whatAWorkerLoadsIsLiveAlsoAfterARestart(String type) {
        String worker = (type.equals("module") ? "import './lib.js';" : "importScripts('lib.js');")
                + "fetch('d.json').then(r => r.text()).then(d => postMessage('w1 ' + self.lib + ' ' + d))";
        Page tab = open(
                "index.html",
                "<script>new Worker('w.js', {type: '" + type + "'}).onmessage = (e) => window.got = e.data</script>",
                "w.js",
                worker,
                "lib.js",
                "self.lib = 'l1'",
                "d.json",
                "1");
        await(tab, "window.got", "w1 l1 1");
        site.write("d.json", "2");
        await(tab, "window.got", "w1 l1 2");
        site.write("lib.js", "self.lib = 'l2'");
        await(tab, "window.got", "w1 l2 2");
        site.write("w.js", worker.replace("w1", "w2"));
        await(tab, "window.got", "w2 l2 2");
        // The server has told the tab of these files by the time that it has dealt with a later save.
        site.write("index.html", "{{ 1 // 0 }}");
        Await.until(() -> assertThat(overlay(tab)).contains("division by zero"));
        served.close();
        site.write(
                "index.html",
                "<script>new Worker('w.js', {type: '" + type + "'}).onmessage = (e) => window.got = e.data</script>",
                "d.json",
                "3");
        serveAgain();
        await(tab, "window.got", "w2 l2 3");
    }

    @Test
    void aTabThatShowsAnSvgAFeedOrThePdfIsLive() throws Exception {
        site = new TestSite(
                folder,
                "_galley.toml",
                "base_url = 'https://a.test/'\n[[feeds]]\npath = 'f.xml'\npages = '*'",
                "a.md",
                "---\ndate: 2026-01-01\n---\none",
                "i.svg",
                svg(1));
        served = new Served(site, "--pdf");
        Page image = browser.open(served, "/i.svg");
        site.write("i.svg", svg(2));
        await(image, "frames[0].document.documentElement.getAttribute('width')", "2");
        assertThat(served.fetch("/i.svg")).isEqualTo(svg(2));

        Page feed = browser.open(served, "/f.xml");
        Page pdf = browser.open(served, "/manual.pdf");
        site.write("a.md", "---\ndate: 2026-01-01\n---\ntwo");
        await(feed, "document.querySelector('pre').textContent.includes('&lt;p&gt;two')", true);
        await(pdf, "!window.sameLoad && document.querySelector('iframe')?.src.endsWith('/manual.pdf?galley')", true);
        assertThat(served.get("/manual.pdf?galley", "Sec-Fetch-Dest", "document")
                        .body())
                .startsWith("%PDF");
    }

    @Test
    void aPatchKeepsTheChosenTabAndColoursMarkedLines() {
        String page = "=== \"A\"\n    a\n=== \"B\"\n    ```js {2}\n    /* c\n    d */ let WORD;\n    ```";
        Page tab = open("index.md", page);
        String shown = "[...document.querySelectorAll('.tab')].map(one => one.offsetHeight > 0).join()";
        await(tab, shown, "true,false");
        tab.evaluate("document.querySelectorAll('.tab-label')[1].click()");
        site.write("index.md", page.replace("WORD", "other"));
        await(tab, "document.querySelector('mark').textContent", "d */ let other;\n");
        await(tab, "[...document.querySelectorAll('mark > span')].map(one => one.textContent).join()", "d */,let");
        await(tab, shown, "false,true");
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void markdownThatIsNotUnderstoodIsAWarningUntilItIsMended() {
        Page tab = open("index.md", "---\ndarft: true\n---\n{{< figure >}}");
        Await.until(() -> assertThat(overlay(tab)).contains("index.md:2", "darft", "index.md:4", "Hugo shortcode"));
        site.write("index.md", "mended");
        Await.until(() -> assertThat(overlay(tab)).isEmpty());
    }
}
