package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.TestBrowser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a policy refuses is named at the line that asked for it, with a way to allow it. */
class RefusalsBrowserTest extends BrowserTest {
    private static final String BLOCKED = ": warning: the page's Content Security Policy blocked ";
    private static final String LAYOUT =
            "<!doctype html><html lang=en><title>t</title>\n{{ content }}\n<script src=/app.js></script>";
    private static final String SCRIPT = """
            // It asks for data.json.
            const name = "data.json";

            fetch(name).then(() => (window.got = "yes"), () => (window.got = "no"));
            """;

    @ParameterizedTest
    @ValueSource(strings = {"", "minify = true"})
    void aScriptsFetchIsPutAtItsLineAndTheAdviceAllowsIt(String setting) {
        Page tab = open(
                "_galley.toml",
                "csp = true\n" + setting,
                "_layout.html",
                LAYOUT,
                "index.md",
                "A post on data.json.",
                "app.js",
                SCRIPT,
                "data.json",
                "{}");
        served.awaitLog("content/app.js:4:1" + BLOCKED + "/data.json under connect-src");
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).contains("write in _galley.toml"));
        assertThat(served.log()).doesNotContain("index.md:");

        site.write("_galley.toml", served.log().replaceFirst("(?s).*write in _galley.toml: ([^\n]*).*", "$1"));
        TestBrowser.await(tab, "window.got", "yes");
        assertThat(TestBrowser.overlay(tab)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"as-written", "minified"})
    void anInlineScriptOfALayoutIsPutAtItsLineThere(String html) {
        open(
                "_galley.toml",
                "csp = true\nhtml = '" + html + "'",
                "index.md",
                "One\n\ntwo\n\nthree",
                "_layout.html",
                """
                <!doctype html><html lang=en><title>t</title>
                <main>{{ content }}</main>
                <script>let a; try { eval("1") } catch {}
                  fetch("/x.json").catch(() => {})</script>
                """);
        served.awaitLog("content/_layout.html:3:22" + BLOCKED + "eval under script-src");
        served.awaitLog("content/_layout.html:4:3" + BLOCKED + "/x.json under connect-src");
        assertThat(served.log()).contains("'unsafe-eval'");
    }

    @Test
    void aStylesheetsPictureIsPutAtItsUrlAndTheAdviceNamesThePolicy() {
        open(
                "index.html",
                """
                <!doctype html><html lang=en><title>t</title>
                <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'self'">
                <link rel=stylesheet href=a.css><p>a""",
                "a.css",
                "/* dot.svg */\np {\n  background: url(dot.svg);\n}",
                "dot.svg",
                "<svg xmlns='http://www.w3.org/2000/svg'/>");
        served.awaitLog("content/a.css:3:19" + BLOCKED + "/dot.svg under img-src");
        served.awaitLog("to allow it, the policy at content/index.html:2:1 needs: img-src 'self'");
    }

    @Test
    void ofTwoPoliciesOnlyTheOneThatRefusedIsNamed() {
        open("_galley.toml", "csp = true", "index.html", """
    <!doctype html><html lang=en><title>t</title>
    <meta http-equiv=Content-Security-Policy content="img-src 'none'">
    <img alt="" src=dot.svg>""", "dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        served.awaitLog("to allow it, the policy at content/index.html:2:1 needs: img-src 'self'");
        assertThat(served.log()).doesNotContain("write in _galley.toml");
    }

    @Test
    void oneSettingAllowsAllThatWasBlocked() {
        Page tab = open(
                "_galley.toml",
                "csp = true",
                "_layout.html",
                LAYOUT,
                "index.md",
                "A",
                "data.json",
                "{}",
                "app.js",
                "try { window.sum = eval('1 + 1') } catch {}\n" + SCRIPT);
        Await.until(() -> assertThat(TestBrowser.overlay(tab)).contains("blocked eval", "blocked /data.json"));
        String setting =
                TestBrowser.overlay(tab).replaceFirst("(?s).*?write in _galley.toml: (csp = \"[^\"]*\").*", "$1");
        site.write("_galley.toml", setting);
        TestBrowser.await(tab, "window.got + window.sum", "yes2");
    }
}
