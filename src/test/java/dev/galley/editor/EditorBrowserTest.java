package dev.galley.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditorBrowserTest extends BrowserTest {
    private static final String LONG = IntStream.range(0, 80)
            .mapToObj(n -> "Paragraph *number* " + n + " is here.\n\n")
            .collect(Collectors.joining("", "# Long\n\n", ""));
    private static final Page.ClickOptions ALT = new Page.ClickOptions().setModifiers(List.of(KeyboardModifier.ALT));

    private Page connect(String url) {
        Page tab = browser.tab();
        tab.waitForWebSocket(() -> tab.navigate(url));
        return tab;
    }

    @Test
    void neovimWithTheManualsLinesTypesScrollsAndJumps() throws Exception {
        Path nvim = TestBrowser.require("nvim");
        site = new TestSite(folder, "index.md", LONG);
        String command = site.process(List.of(), "lsp", "--port", 0).command().stream()
                .map(word -> "[[" + word + "]]")
                .collect(Collectors.joining(","));
        String lines =
                Files.readString(Path.of("content/04_editors.md")).replaceFirst("(?s).*?```lua\n(.*?)```.*", "$1");
        Files.writeString(folder.resolve("init.lua"), lines.replace("\"galley\", \"lsp\"", command));
        ProcessBuilder editor = new ProcessBuilder(
                        nvim.toString(),
                        "--headless",
                        "-n",
                        "-u",
                        "init.lua",
                        "--listen",
                        folder + "/socket",
                        "content/index.md")
                .directory(folder.toFile());
        editor.environment().putAll(site.user().environment());
        Process running = editor.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            AtomicReference<String> url = new AtomicReference<>();
            Await.until(() -> {
                url.set(
                        remote(
                                editor,
                                "expr",
                                "luaeval(\"vim.lsp.buf_request_sync(0, 'workspace/executeCommand', {command = 'galley.preview'})[1].result\")"));
                assertThat(url.get()).startsWith("https://");
            });
            Page tab = connect(url.get());

            remote(editor, "send", "141GA Typed 🌿<Esc>");
            TestBrowser.await(tab, """
                    (() => { const box = [...document.querySelectorAll('p')].find(p => p.textContent.endsWith('69 is here. Typed 🌿')).getBoundingClientRect();
                      return box.top >= 0 && box.bottom <= innerHeight; })()""", true);
            assertThat(site.file("index.md")).hasContent(LONG);

            tab.click("text=Paragraph number 30 is", ALT);
            Await.until(() -> assertThat(remote(editor, "expr", "line('.')")).isEqualTo("63"));
        } finally {
            List<ProcessHandle> servers = running.descendants().toList();
            running.destroyForcibly();
            Await.until(() -> assertThat(servers)
                    .noneMatch(server -> server.info().command().isPresent()));
        }
    }

    private String remote(ProcessBuilder editor, String how, String what) throws Exception {
        ProcessBuilder remote = new ProcessBuilder(
                editor.command().get(0),
                "--headless",
                "--clean",
                "--server",
                folder + "/socket",
                "--remote-" + how,
                what);
        remote.environment().putAll(editor.environment());
        return TestSite.finish(remote).out().strip();
    }

    @Test
    void halfTypedSyntaxStaysInTheEditorAndIncludedMarkdownIsFound() throws Exception {
        String page =
                "<!doctype html><title>T</title><link rel=stylesheet href=a.css><h1>One</h1>{{ '_part.md' | markdown }}";
        site = new TestSite(
                folder, "index.html", page, "_part.md", "First\n\n- an item\n- the *second* item\n", "a.css", "");
        try (TestEditor client = new TestEditor(site, site.process(List.of(), "lsp", "--port", 0))) {
            Page tab = connect(client.preview("index.html"));
            client.open("a.css", "h1 { order: 7 }");
            TestBrowser.await(tab, "getComputedStyle(document.querySelector('h1')).order", "7");
            tab.evaluate(
                    "new MutationObserver(() => window.flashed ||= !!document.querySelector('galley-overlay')).observe(document, {childList: true, subtree: true}); window.flashed = false");

            client.open("index.html", page + "{% if ");
            Await.until(() -> assertThat(client.diagnostics("index.html")).isNotEmpty());
            client.type("index.html", page.replace("One", "Two"));
            TestBrowser.await(tab, "document.querySelector('h1').textContent", "Two");
            assertThat(tab.evaluate("window.flashed")).isEqualTo(false);

            tab.click("em", ALT);
            Await.until(() -> assertThat(client.sent("window/showDocument")).hasSize(1));
            assertThat(client.sent("window/showDocument").get(0).toString()).contains("_part.md", "\"line\":3");
        }
    }

    @Test
    void aPictureATableAndALineOfCodeAreJumpedToAndFrom() throws Exception {
        String same = "The same words.\n\n".repeat(40);
        String code = IntStream.range(0, 90)
                .mapToObj(n -> "x = " + n + "\n")
                .collect(Collectors.joining("", "```python\n", "```\n\n"));
        String page = "# T\n\n" + same + "![](dot.svg)\n\n" + same
                + "| a | b |\n|---|---|\n| $x^2$ | |\n| $y$ | cell |\n\n" + same + code + same;
        List<String> lines = page.lines().toList();
        site = new TestSite(
                folder,
                "index.md",
                page,
                "dot.svg",
                "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40'/>");
        Map<String, String> shown = new LinkedHashMap<>();
        shown.put("![](dot.svg)", "article img");
        shown.put("| $y$ | cell |", "tr:nth-child(2) .katex-html");
        shown.put("x = 70", "code span:text-is('70')");
        try (TestEditor client = new TestEditor(site, site.process(List.of(), "lsp", "--port", 0))) {
            Page tab = connect(client.preview("index.md"));
            for (Map.Entry<String, String> each : shown.entrySet()) {
                int line = lines.indexOf(each.getKey());
                client.tell("galley/cursor", client.at("index.md", line, 0));
                Await.until(() -> assertThat(tab.locator(each.getValue()).boundingBox().y)
                        .isBetween(0.0, (double) tab.viewportSize().height));
                tab.click(each.getValue(), ALT);
                Await.until(() -> assertThat(client.sent("window/showDocument"))
                        .last()
                        .asString()
                        .contains("index.md", "\"line\":" + line + ","));
            }
            tab.click("article > p >> nth=57", ALT);
            Await.until(() -> assertThat(client.sent("window/showDocument"))
                    .last()
                    .asString()
                    .contains("\"line\":116,"));
        }
    }

    @Test
    void theEditorCommandGetsArgumentsAndNoShell() throws Exception {
        site = new TestSite(folder, "a $(b); c.md", LONG);
        Files.writeString(folder.resolve("edit"), "printf '%s|' \"$@\" > " + folder.resolve("opened"));
        served = new Served(site, "--editor", "sh " + folder.resolve("edit") + " -g {file}:{line}");
        Page tab = browser.open(served, "/a%20$(b)%3B%20c.html");
        tab.click("text=Paragraph number 2 is", ALT);
        Await.until(() -> assertThat(folder.resolve("opened")).hasContent("-g|" + site.file("a $(b); c.md") + ":7|"));

        site.write("a $(b); c.md", "---\ntitle: a\ntitle: [\n---\n");
        tab.click("galley-overlay a");
        Await.until(() -> assertThat(folder.resolve("opened")).content().containsPattern(":[34]\\|"));
    }
}
