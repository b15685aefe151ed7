package dev.galley.serve;

import static dev.galley.TestBrowser.await;
import static dev.galley.TestBrowser.isSameLoad;
import static dev.galley.TestBrowser.overlay;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages that could leave a tab stale, stuck, or reloading for ever. */
class AwkwardPagesTest extends BrowserTest {
    private static final String TEXT = "document.querySelector('#t')?.textContent";
    private static final String COUNT_LOADS = "<script>sessionStorage.n = +(sessionStorage.n ?? 0) + 1</script>";
    private static final String FONT_STYLES = "<link rel=stylesheet href=a.css>";
    private static final String LETTERS = "<b>iiii</b><b>mmmm</b>";

    /** How many widths the letters have once their font has loaded: one in a monospaced font. */
    private static final String LETTER_WIDTHS = "[...document.fonts][0]?.status === 'loaded' && "
            + "new Set([...document.querySelectorAll('b')].map(b => Math.round(b.getBoundingClientRect().width))).size";

    private static String svg(int width) {
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='1'/>";
    }

    @Test
    void anImportOfAnImport() {
        Page tab = open(
                "index.html",
                "<link rel=stylesheet href=a.css><p>x",
                "a.css",
                "@import 'b.css';",
                "b.css",
                "@import 'c.css';",
                "c.css",
                "p { z-index: 1 }");
        site.write("c.css", "p { z-index: 2 }");
        await(tab, "getComputedStyle(document.querySelector('p')).zIndex", "2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<style>p { --c: red; background: var(--c) url(i.svg) }</style><p>x",
                "<style>@keyframes k { from, to { background: url(i.svg) } } p { animation: k 9s infinite }</style><p>x",
                "<p style='background: url(i.svg)'>x",
                "<link rel=stylesheet href=a.css><p>x"
            })
    void aSwappedImageThatIsThenUsedWhereNoSwapReaches(String use) {
        String page = "<!doctype html><img src=i.svg>";
        Page tab = open("index.html", page, "i.svg", svg(1), "a.css", "p { background: url(i.svg) }");
        site.write("i.svg", svg(2));
        await(tab, "document.images[0].naturalWidth", 2);
        assertThat(isSameLoad(tab)).isTrue();
        site.write("index.html", page + use);
        await(tab, "!window.sameLoad && document.querySelector('p')?.textContent", "x");
    }

    @Test
    void aFontThatIsReplaced() throws IOException {
        Page tab = openWithFont();
        site.write("f.ttf", font("DejaVuSansMono"));
        await(tab, "!window.sameLoad && " + LETTER_WIDTHS, 1);
        tab.evaluate("location.search = 'again'");
        await(tab, "location.search && " + LETTER_WIDTHS, 1);
    }

    @Test
    void aFontThatIsReplacedAgainWhileTheTabReloads() throws IOException {
        Page tab = openWithFont();
        byte[] last = font("DejaVuSansMono");
        tab.evaluate("addEventListener('beforeunload', (e) => e.preventDefault(), { once: true })");
        tab.click("b");
        // The prompt holds the first reload back, so that the second save overtakes it.
        tab.onDialog(dialog -> {
            site.write("f.ttf", last);
            served.awaitBody("/f.ttf", new String(last, UTF_8));
            dialog.accept();
        });
        site.write("f.ttf", font("DejaVuSans-Bold"));
        await(tab, "!window.sameLoad && " + LETTER_WIDTHS, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LETTERS,
                LETTERS + "<script>needsReload = true</script>",
                "<script>onload = () => setTimeout(() => document.body.innerHTML = '" + LETTERS + "')</script>"
            })
    void aReplacedFontThatAPageBeginsToUse(String use) throws IOException {
        Page tab = openWithFont();
        tab.navigate(served.url + "other");
        await(tab, "window.messagesHeard > 0", true);
        site.write("f.ttf", font("DejaVuSansMono"));
        served.awaitLog("f.ttf: ");
        site.write("other.html", FONT_STYLES + use);
        await(tab, LETTER_WIDTHS, 1);
    }

    private Page openWithFont() throws IOException {
        site = new TestSite(
                folder,
                "index.html",
                FONT_STYLES + LETTERS,
                "other.html",
                FONT_STYLES + "<p id=t>other",
                "a.css",
                "@font-face { font-family: F; src: url(f.ttf) } b { font: 20px F, monospace }");
        site.write("f.ttf", font("DejaVuSans"));
        served = new Served(site, "--http");
        Page tab = browser.open(served, "/");
        await(tab, LETTER_WIDTHS, 2);
        return tab;
    }

    /** Answers the first "Leave this page?" with no and the others with yes, and counts them. */
    private static AtomicInteger refuseFirstPrompt(Page tab) {
        AtomicInteger prompts = new AtomicInteger();
        tab.onDialog(dialog -> {
            if (prompts.incrementAndGet() == 1) dialog.dismiss();
            else dialog.accept();
        });
        return prompts;
    }

    private byte[] font(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name + ".ttf")) {
            return in.readAllBytes();
        }
    }

    @Test
    void whatEmbeddedDocumentsLoad() {
        Page tab = open(
                "index.html",
                "<iframe srcdoc='<img src=i.svg>'></iframe><object data=g.svg></object>",
                "i.svg",
                svg(1),
                "g.svg",
                "<?xml-stylesheet href='g.css'?>" + svg(1),
                "g.css",
                "svg { order: 1 }");
        site.write("i.svg", svg(2));
        await(tab, "document.querySelector('iframe').contentDocument.images[0]?.naturalWidth", 2);
        site.write("g.css", "svg { order: 2 }");
        await(tab, "getComputedStyle(document.querySelector('object').contentDocument.documentElement).order", "2");
    }

    @Test
    void scrollingInABoxAndInLateContentOutlastsAReload() {
        String page = "<!doctype html><main style='height: 99px; overflow: auto'><p style='height: 5000px'></main>"
                + "<script>fetch('d.txt').then(r => r.text()).then(t => document.body.style.height = t)</script>";
        Page tab = open("index.html", page, "d.txt", "9000px");
        // The client waits two seconds for late content, which a busy machine may need for the fetch.
        tab.addInitScript("AbortSignal.timeout = () => new AbortController().signal");
        await(tab, "document.body.offsetHeight", 9000);
        tab.evaluate("scrollTo(0, 2000); document.querySelector('main').scrollTop = 900");
        site.write("d.txt", "9001px");
        await(
                tab,
                "[document.body.offsetHeight, scrollY, document.querySelector('main').scrollTop].join()",
                "9001,2000,900");
    }

    @Test
    void aPageThatIsMissingForAMomentKeepsItsPlace() throws IOException {
        String page = "<!doctype html><p id=t style='height: 9000px'>here";
        Page tab = open("index.html", page);
        tab.evaluate("scrollTo(0, 2000)");
        Files.delete(site.file("index.html"));
        await(tab, "document.title", "Nothing at /");
        site.write("index.html", page);
        await(tab, "scrollY", 2000);
    }

    @Test
    void aTabFollowsItsPageToANewBasePath() {
        Page tab = open("index.html", "<p id=t>home");
        for (String path : List.of("/one/", "/two/", "/")) {
            site.write("_galley.toml", "base_url = 'https://a.test" + path + "'");
            await(tab, "location.pathname + " + TEXT, path + "home");
            site.write("index.html", "<p id=t class=" + path + ">home");
            await(tab, "document.querySelector('#t').className", path);
        }
    }

    @Test
    void aBasePathThatChangesWhileATabIsNotConnected() {
        site = new TestSite(folder, "a.html", "<p id=t>a", "_galley.toml", "base_url = 'https://a.test/one/'");
        Page tab = openDuring("a", () -> {
            site.write("_galley.toml", "base_url = 'https://a.test/two/'");
            served.awaitBody("/two/a", "<p id=t>a");
        });
        await(tab, "location.pathname + " + TEXT, "/two/aa");
        tab.unroute("**/live.js*");

        served.close();
        site.write("_galley.toml", "base_url = 'https://a.test/'");
        serveAgain();
        await(tab, "location.pathname + " + TEXT, "/aa");
    }

    @Test
    void controlsThatMoveOrGainOptions() {
        String controls = "<input id=i><details id=d></details>";
        Page tab = open("index.html", "<select><option>b<option>c</select>" + controls);
        tab.fill("#i", "typed");
        tab.evaluate("d.open = true");
        site.write("index.html", "<select><option>a<option>b<option>c</select><div>" + controls + "</div>");
        await(tab, "[document.querySelector('select').value, i.value, d.open].join()", "a,typed,true");
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void anErrorShowsAboveAModalDialog() {
        Page tab = open("index.html", "<dialog>d</dialog>");
        tab.evaluate("document.querySelector('dialog').showModal()");
        site.write("index.html", "{{");
        await(
                tab,
                "document.querySelector('galley-overlay')?.shadowRoot.querySelector('.errors').matches(':popover-open')",
                true);
    }

    @Test
    void aDisabledStylesheet() {
        Page tab = open("index.html", "<link rel=stylesheet href=a.css><p id=t>one", "a.css", "p { z-index: 1 }");
        tab.evaluate("document.querySelector('link').disabled = true");
        site.write("a.css", "p { z-index: 2 }");
        await(tab, "document.querySelector('link').href.includes('galley=')", true);
        site.write("index.html", "<link rel=stylesheet href=a.css><p id=t>two");
        await(tab, TEXT, "two");
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void aBackgroundBesideAVariableShorthand() {
        Page tab = open(
                "index.html",
                "<!doctype html><link rel=stylesheet href=a.css><p>x",
                "b.svg",
                svg(1),
                "a.css",
                "p { --c: red; --i: url(b.svg); background-image: var(--i); border: 5px solid var(--c); border-top: none }");
        await(tab, "performance.getEntriesByType('resource').some(entry => entry.name.endsWith('b.svg'))", true);
        site.write("b.svg", svg(2));
        await(tab, "getComputedStyle(document.querySelector('p')).backgroundImage.includes('galley=')", true);
        await(tab, "getComputedStyle(document.querySelector('p')).borderLeftWidth", "5px");
    }

    @Test
    void aLinkToAnAssetThatNoPageUses() {
        Page tab = open(
                "index.html", COUNT_LOADS + "<link rel=stylesheet href=/galley-assets/page.css><a href=gone>x</a>");
        Await.until(() -> assertThat(overlay(tab)).contains("'gone'"));
        assertThat(tab.evaluate("sessionStorage.n")).isEqualTo("1");
    }

    @Test
    void aServiceWorkerThatPassesPagesOnAndHoldsAScript() {
        String page = COUNT_LOADS
                + "<script>navigator.serviceWorker.register('sw.js')</script><script src=app.js></script><p id=t>";
        site = new TestSite(folder, "index.html", page + "one", "app.js", "window.v = 1", "sw.js", """
                oninstall = (e) => e.waitUntil(caches.open("c").then((cache) => cache.add("app.js")));
                onfetch = (e) => e.respondWith(caches.match(e.request).then((held) => held ?? fetch(e.request)));
                """);
        served = new Served(site, "--http");
        Page tab = browser.open(served, "/");
        await(tab, "navigator.serviceWorker.ready.then(() => true)", true);
        for (String text : List.of("two", "three")) {
            site.write("index.html", page + text);
            await(tab, TEXT, text);
        }
        site.write("app.js", "window.v = 2");
        Await.until(() -> assertThat(overlay(tab)).contains("/app.js", "out of date even after a reload"));
    }

    @Test
    void aSandboxedFrameAndARedirectedFetch() {
        Page tab = open(
                "index.html",
                "<iframe sandbox src=demo.html></iframe><script>fetch('part').then(r => r.text()).then(t => window.part = t)</script>",
                "demo.html",
                "one",
                "part/index.html",
                "one");
        await(tab, "window.part", "one");
        site.write("part/index.html", "two");
        await(tab, "window.part", "two");
        site.write("demo.html", "two");
        Await.until(() -> assertThat(tab.frameLocator("iframe").locator("body").textContent())
                .contains("two"));
    }

    @Test
    void aReloadThatTheReaderCancels() {
        String page = "<script>onbeforeunload = (e) => e.preventDefault()</script><p id=t>";
        Page tab = open("index.html", page + "one");
        AtomicInteger prompts = refuseFirstPrompt(tab);
        tab.click("#t");
        site.write("index.html", page + "two");
        tab.waitForCondition(() -> prompts.get() >= 1);
        Await.until(() -> assertThat(overlay(tab)).contains("out of date until it is reloaded"));
        for (String text : List.of("three", "four")) {
            site.write("index.html", page + text);
            await(tab, TEXT, text);
            await(tab, "window.messagesHeard > 0", true);
        }
    }

    @Test
    void anOpenDialogANoscriptInACommentAndAnImageThatWasRemoved() {
        String page =
                "<!doctype html><!-- the <noscript> below --><dialog>d</dialog><p id=t>TEXT</p><noscript><b>no</b></noscript>";
        Page tab = open("index.html", page + "<img src=i.svg>", "i.svg", svg(1));
        tab.evaluate("document.querySelector('dialog').showModal()");
        site.write("index.html", page.replace("TEXT", "two"));
        await(tab, TEXT, "two");
        site.write("i.svg", svg(2));
        served.awaitLog("i.svg: ");
        site.write("index.html", page.replace("TEXT", "three") + "<img src=i.svg>");
        await(tab, "document.images[0]?.naturalWidth", 2);
        assertThat(tab.evaluate("document.querySelector('dialog').open")).isEqualTo(true);
        assertThat(isSameLoad(tab)).isTrue();
    }

    @Test
    void theStandInForAMissingIndexListsNewPages() {
        Page tab = open();
        site.write("first.html", "x");
        await(tab, "document.querySelector('li')?.textContent", "first.html");
    }

    @Test
    void aStaticFileThatIsBeingRewrittenIsWaitedFor() throws Exception {
        open("index.html", "", "i.svg", svg(1));
        CompletableFuture<HttpResponse<String>> response;
        try (OutputStream out = Files.newOutputStream(site.file("i.svg"))) {
            response = served.client()
                    .sendAsync(
                            HttpRequest.newBuilder(served.url.resolve("/i.svg")).build(),
                            HttpResponse.BodyHandlers.ofString());
            served.fetch("/");
            out.write(svg(1).getBytes(UTF_8));
        }
        boolean tagOfWhole = response.join()
                .headers()
                .firstValue("ETag")
                .equals(served.get("/i.svg").headers().firstValue("ETag"));
        assertThat(response.join().body().equals(svg(1)) || !tagOfWhole).isTrue();
    }

    @Test
    void aMoveToANewBasePathThatTheReaderCancels() {
        String page = "<script>onbeforeunload = (e) => e.preventDefault()</script><p id=t>";
        Page tab = open("index.html", page + "one");
        AtomicInteger prompts = refuseFirstPrompt(tab);
        tab.click("#t");
        site.write("_galley.toml", "base_url = 'https://a.test/new/'");
        tab.waitForCondition(() -> prompts.get() >= 1);
        site.write("index.html", page + "two");
        await(tab, "location.pathname + " + TEXT, "/new/two");
    }
}
