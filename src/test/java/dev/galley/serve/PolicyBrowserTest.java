package dev.galley.serve;

import static dev.galley.TestBrowser.await;
import static dev.galley.TestBrowser.isSameLoad;
import static dev.galley.TestBrowser.overlay;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The site's real policy and hashes, in force in a browser. */
class PolicyBrowserTest extends BrowserTest {
    private static String under(String policy, String body) {
        return "<!doctype html><html><head><meta http-equiv=\"Content-Security-Policy\" content=\"" + policy
                + "\"></head><body>" + body;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "default-src 'none'",
                "script-src 'sha256-AAAA' 'strict-dynamic'; connect-src 'none'",
                "default-src 'none'; script-src-elem 'strict-dynamic' 'sha384-AAAA'",
                "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'; upgrade-insecure-requests"
            })
    void theClientPatchesShowsProblemsAndReconnectsUnderAnyPolicy(String policy) {
        Page tab = open("index.html", under(policy, "<p>one"));
        served.close();
        serveAgain();
        site.write("index.html", under(policy, "<p>two"));
        await(tab, "document.body.textContent", "two");
        assertThat(isSameLoad(tab)).isTrue();
        site.write("index.html", "{{");
        await(
                tab,
                "getComputedStyle(document.querySelector('galley-overlay').shadowRoot.querySelector('.panel')).position",
                "fixed");
        assertThat(served.log()).doesNotContain("blocked");
    }

    @Test
    void aPictureIsHalfAsWideAsTheTextUnderAGeneratedPolicy() {
        Page tab = open(
                "_galley.toml", "csp = true",
                "index.md", "![A dot](i.svg){width=50%}",
                "i.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'/>");
        await(
                tab,
                "String(Math.round(100 * document.querySelector('p > img').width / document.querySelector('p:has(> img)').clientWidth))",
                "50");
        assertThat(served.log()).doesNotContain("blocked");
    }

    @Test
    void aGeneratedPolicyAllowsObjectsImportMapsAndWrittenFrames() {
        Page tab = open(
                "_galley.toml", "csp = true",
                "index.html", """
                <!doctype html><object data=i.svg type=image/svg+xml></object><iframe srcdoc="<p style=order:3>x"></iframe>
                <script type=importmap>{"imports": {"lib": "./lib.js"}}</script><script type=module>import "lib"</script>
                """,
                "lib.js", "window.ran = 'yes'",
                "i.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        await(tab, "window.ran", "yes");
        await(tab, "document.querySelector('object').contentDocument?.documentElement.nodeName", "svg");
        await(tab, "getComputedStyle(document.querySelector('iframe').contentDocument.querySelector('p')).order", "3");
        assertThat(served.log()).doesNotContain("blocked");
    }

    @Test
    void whatTheExportWouldBlockThePreviewBlocksAndReports() throws Exception {
        Page tab = open(
                "index.html",
                under(
                        "default-src 'none'",
                        "\n<script>window.ran = 1</script>\n<script src=a.js></script>\n<img src=i.svg>"),
                "a.js",
                "window.ran = 2",
                "i.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>");
        for (String report : List.of(
                "index.html:2:9: warning: the page's Content Security Policy blocked an inline script under script-src-elem; its hash is 'sha256-"
                        + TestSite.sha(256, "window.ran = 1"),
                "index.html:3:13: warning: the page's Content Security Policy blocked /a.js under script-src-elem",
                "index.html:4:10: warning: the page's Content Security Policy blocked /i.svg under img-src")) {
            served.awaitLog(report);
            Await.until(() -> assertThat(overlay(tab)).contains(report.replaceFirst(".*warning: ", "")));
        }
        assertThat(tab.evaluate("[window.ran ?? 0, document.images[0].naturalWidth]"))
                .isEqualTo(List.of(0, 0));
        assertThat(tab.evaluate("fetch('/a.js').then(() => 'allowed', () => 'blocked')"))
                .isEqualTo("blocked");
        assertThat(served.get("/").body())
                .contains("content=\"default-src 'none'; connect-src " + served.url + ".galley/live wss://"
                        + served.url.getAuthority() + "/.galley/live\"");
        site.write("index.html", under("default-src 'none'", "mended"));
        await(tab, "document.body.textContent", "mended");
        assertThat(overlay(tab)).isEmpty();
    }

    @Test
    void aPatchCannotSlipAStylePastThePolicy() {
        Page tab = open("index.html", under("default-src 'none'", "<p>one"));
        site.write("index.html", under("default-src 'none'", "<p>one<div style='width: 5px'>two"));
        served.awaitLog("an inline style under style-src-attr");
        await(tab, "document.querySelector('div').offsetWidth > 5", true);
    }

    @Test
    void theClientsOwnParsingIsNoViolation() {
        Page tab = open("_galley.toml", "csp = true", "index.html", "<!doctype html><p style='top: 1px'>x");
        site.write("index.html", "<!doctype html><p style='top: 2px'>x<a href=gone>y</a>");
        Await.until(() -> assertThat(overlay(tab)).contains("'gone'"));
        assertThat(served.log() + overlay(tab)).doesNotContain("blocked");
    }

    @Test
    void anIntegrityFailureNamesBothHashes() {
        String right = "sha384-" + TestSite.sha(384, "window.v = 1");
        Page tab = open("index.html", "<script src=a.js integrity=" + right + "></script>", "a.js", "window.v = 1");
        site.write("a.js", "window.v = 2");
        served.awaitLog(
                "'" + right + "' does not fit /a.js, whose hash is sha384-" + TestSite.sha(384, "window.v = 2"));
        Await.until(() -> assertThat(overlay(tab)).contains("does not fit /a.js"));
        site.write("a.js", "window.v = 1");
        await(tab, "window.v", 1);
    }

    @Test
    void mathsCodeAndAlignedTablesWorkUnderTheStrictPolicyAndArePatched() {
        String markdown =
                "# T\n\n$\\vec{x} + \\boxed{WORD}$\n\n$$\\sqrt{\\frac{1}{2}} \\overbrace{a}$$\n\n```js\nconst WORD = 1;\n```\n\n| a |\n|--:|\n| 1 |\n";
        Page tab = open(
                "_galley.toml",
                "integrity = true\ncsp = true\nbase_url = 'https://me.test/notes/'",
                "index.md",
                markdown);
        site.write("index.md", markdown.replace("WORD", "next"));
        await(tab, "document.querySelector('.math.inline .katex-html').textContent.includes('next')", true);
        await(tab, "document.querySelector('.hljs-keyword').parentNode.textContent.trim()", "const next = 1;");
        await(
                tab,
                "document.fonts.ready.then(fonts => [...fonts].some(font => font.family.includes('KaTeX') && font.status === 'loaded'))",
                true);
        assertThat(tab.evaluate("getComputedStyle(document.querySelector('td')).textAlign"))
                .isEqualTo("right");
        assertThat(isSameLoad(tab)).isTrue();

        tab.evaluate(
                "document.body.append(Object.assign(document.createElement('script'), {textContent: 'window.injected = 1'}))");
        served.awaitLog("an inline script");
        assertThat(tab.evaluate("window.injected ?? 0")).isEqualTo(0);
        assertThat(served.log()).containsOnlyOnce("warning");
    }

    @Test
    void theSidebarFoldsAwayOnAPhone() {
        Page tab = open("index.md", "# Home\n\n| " + "wide | ".repeat(30) + "\n|" + "-|".repeat(30), "a.md", "# A");
        assertThat(tab.isVisible(".sidebar nav")).isTrue();
        tab.setViewportSize(375, 700);
        assertThat(tab.isVisible(".sidebar nav")).isFalse();
        assertThat(tab.evaluate("document.documentElement.scrollWidth")).isEqualTo(375);
        tab.click(".sidebar label");
        assertThat(tab.isVisible(".sidebar nav")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pretty", "minified"})
    void reformattingMovesNothingOnTheScreen(String mode) {
        String page =
                "<!doctype html><link rel=stylesheet href=s.css><ul class=row><li>a</li><li>b</li> <li>c</li></ul><div class=poem>  x\n   <p>y  z</p>\n</div>"
                        + "<p>a<b> b </b> <i>c</i><!-- x --> d<br>\n e <button> f </button><img alt=g> </p>x<div hidden></div>y<pre>\n\n p  q</pre><textarea>\n t  u</textarea>"
                        + "<table>\n<tr><td> 1 <td><div>2</div> 3</table><a href=#><div>in</div> link</a><span style='white-space: pre'>s   t</span><select><option> o  p</select>";
        Page tab = open(
                "_galley.toml",
                "html = '" + mode + "'\ncopy = ['plain.html']",
                "index.html",
                page,
                "plain.html",
                page,
                "s.css",
                ".row > li { display: inline-block } @media all { .poem { white-space: pre-wrap } }");
        byte[] reformatted = tab.screenshot();
        tab.navigate(served.url + "plain.html");
        assertThat(reformatted).isEqualTo(tab.screenshot());
    }

    @ParameterizedTest
    @CsvSource({"/old/?a=1#b, ?t=0&a=1#b", "/old/, ?t=0#own"})
    void aRedirectKeepsTheQueryAndTheFragmentUnderThePolicy(String from, String expected) {
        site = new TestSite(
                folder,
                "_galley.toml",
                "csp = true\n[redirects]\n'old/' = '/new.html?t=0#own'",
                "new.html",
                "<title>new</title>");
        served = new Served(site);
        Page tab = browser.tab();
        tab.evaluate("url => { location = url }", served.url.resolve(from).toString());
        await(tab, "location.pathname + location.search + location.hash", "/new.html" + expected);
    }

    @Test
    void aGeneratedPolicyLetsTheBrowserLookForAnIcon() {
        Page tab = open("_galley.toml", "csp = true", "index.html", "<!doctype html><title>t</title>");
        String attempt = """
                new Promise((done) => {
                  addEventListener("securitypolicyviolation", () => done("blocked"));
                  const icon = new Image();
                  icon.onerror = () => performance.getEntriesByName(icon.src).length && done("asked for");
                  icon.src = "/favicon.ico?again";
                })""";
        assertThat(tab.evaluate(attempt)).isEqualTo("asked for");
    }

    @Test
    void movingPicturesChangesNoPolicySoThePageIsPatched() {
        String picture = "<img src='data:,'>";
        String rest = "<link rel=stylesheet href=a.css><img src=i.svg>";
        Page tab = open(
                "index.html", "<!doctype html><body>" + picture + rest,
                "a.css", "",
                "i.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>",
                "_galley.toml", "csp = true");
        site.write("index.html", "<!doctype html><body class=moved>" + rest + picture);
        TestBrowser.await(tab, "document.body.className", "moved");
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
    }
}
