package dev.galley.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.TestSite;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LanguageServerTest {
    private static final String SITE = """
            -- _galley.toml
            title = "Ferns"
            -- _data.toml
            # The shop
            phone = "555"
            -- index.md
            # Home

            🌿🌿 [care](guide/care.md#water) and [[care#Water]] and [c](@@care#water).
            -- guide/care.md
            ---
            link: care
            tags: [shade, moss]
            ---
            # Care

            [home](../index.md) ![leaf](leaf.svg)

            ## Water

            ### Rain

            [above](#water)
            -- guide/leaf.svg
            <svg xmlns="http://www.w3.org/2000/svg"/>
            -- _frame.html
            <!doctype html><html lang="en"><title>T</title>{% block main %}{% endblock %}</html>
            -- shop.html
            {% extends "_frame.html" %}{% block main %}<a href="guide/care.html">{{ phone }}</a>{% endblock %}
            """;

    private TestSite site;
    private TestEditor client;

    @BeforeEach
    void write(@TempDir Path folder) {
        site = TestSite.of(folder, SITE);
    }

    @AfterEach
    void stop() {
        client.close();
    }

    private void start(Object... more) throws Exception {
        client = new TestEditor(
                site,
                site.process(
                        List.of(),
                        Stream.concat(
                                        Stream.of("lsp", "--http"),
                                        Stream.of(more.length > 0 ? more : new Object[] {"--port", 0}))
                                .toArray()));
    }

    private String shown(String file) throws Exception {
        try (InputStream in = URI.create(client.preview(file)).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void previewsUnsavedTextButNeverExportsIt() throws Exception {
        start("content", "docs", "--port", 0);
        Map<String, String> sources = TestSite.read(site.content);
        client.open("_data.toml", "phone = 'unsaved-data'");
        client.open("_frame.html", "unsaved-frame {% block main %}{% endblock %}");
        client.open("index.md", "# Home");
        client.type("index.md", "# unsaved-page");
        Await.until(() -> assertThat(shown("shop.html") + shown("index.md"))
                .contains("unsaved-data", "unsaved-frame", "unsaved-page"));
        assertThat(TestSite.read(site.content)).isEqualTo(sources);

        site.write("later.md", "# Later");
        Await.until(() -> assertThat(TestSite.read(site.docs)).containsKey("later.html"));
        assertThat(Files.readString(site.docs.resolve("shop.html")) + Files.readString(site.docs.resolve("index.html")))
                .contains("555")
                .doesNotContain("unsaved");
        client.tell("textDocument/didClose", client.at("_data.toml", 0, 0));
        Await.until(() -> assertThat(shown("shop.html")).contains("555"));
    }

    @Test
    void offersTheRedirectThatKeepsAnExportedUrl() throws Exception {
        site.write("old.md", "Ferns like rain water.\n").built();
        start();
        Files.move(site.file("old.md"), site.file("new.md"));
        Await.until(() -> assertThat(client.diagnostics("new.md").toString()).contains("lost-url"));
        client.apply(client.ask("textDocument/codeAction", client.at("new.md", 0, 0))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("edit"));
        Await.until(() -> assertThat(client.diagnostics("new.md")).isEmpty());
        assertThat(site.built().get("old.html")).contains("new.html");
    }

    @Test
    void placesProblemsAfterEmojiAndCrLfAndFixesThem() throws Exception {
        site.write("typo.md", "# Typo\r\n\r\n🌿🌿 [care](guide/caer.md)\r\n");
        start();
        Await.until(() -> assertThat(client.diagnostics("typo.md")).hasSize(1));
        assertThat(TestEditor.range(client.diagnostics("typo.md").get(0), "range"))
                .isEqualTo("2:12-2:25");

        client.apply(client.ask("textDocument/codeAction", client.at("typo.md", 2, 13))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("edit"));
        assertThat(site.file("typo.md")).hasContent("# Typo\r\n\r\n🌿🌿 [care](guide/care.md)\r\n");
        Await.until(() -> assertThat(client.diagnostics("typo.md")).isEmpty());

        client.open("guide/care.md", "---\nlink: care\n---\n# Care\n");
        Await.until(() -> assertThat(client.diagnostics("index.md").toString()).contains("water"));
    }

    @Test
    void completesWhatTheSiteHas() throws Exception {
        start();
        String[][] cases = {
            {"index.md", "[a](gu", "guide/care.md"},
            {"index.md", "🌿 [a](guide/care.md#", "rain"},
            {"index.md", "[a](@@", "@@care"},
            {"index.md", "[[ca", "care"},
            {"index.md", "[[care#", "Water"},
            {"index.md", "---\r\nti", "title"},
            {"index.md", "---\ntags: [shade, m", "moss"},
            {"index.md", "---\nimage: ", "guide/leaf.svg"},
            {"shop.html", "{% extends \"", "_frame.html"},
            {"shop.html", "{{ a | rel", "relative_url"},
            {"shop.html", "{{ ph", "phone"},
            {"shop.html", "{{ page.", "title"},
            {"shop.html", "<a href=\"", "guide/care.html"},
            {"_galley.toml", "la", "lang"}
        };
        for (String[] each : cases) {
            client.open(each[0], each[1]);
            List<String> lines = each[1].lines().toList();
            assertThat(client.ask(
                                    "textDocument/completion",
                                    client.at(
                                            each[0],
                                            lines.size() - 1,
                                            lines.get(lines.size() - 1).length()))
                            .toString())
                    .as(each[1])
                    .contains("\"label\":\"" + each[2] + "\"");
            client.tell("textDocument/didClose", client.at(each[0], 0, 0));
        }
    }

    private List<String> places(String method, String file, int line, int column) throws Exception {
        return client.ask("textDocument/" + method, client.at(file, line, column)).getAsJsonArray().asList().stream()
                .map(place -> site.content.relativize(Path.of(
                                URI.create(place.getAsJsonObject().get("uri").getAsString())))
                        + " " + TestEditor.range(place, "range"))
                .toList();
    }

    @Test
    void findsDefinitionsReferencesAndHeadings() throws Exception {
        start();
        assertThat(places("definition", "index.md", 2, 14)).containsExactly("guide/care.md 8:0-8:0");
        assertThat(places("definition", "shop.html", 0, 14)).containsExactly("_frame.html 0:0-0:0");
        assertThat(places("definition", "shop.html", 0, 74)).containsExactly("_data.toml 1:0-1:0");
        assertThat(places("references", "_data.toml", 1, 1)).containsExactly("shop.html 0:72-0:77");
        assertThat(places("references", "guide/care.md", 8, 4))
                .containsExactlyInAnyOrder(
                        "index.md 2:12-2:31", "index.md 2:39-2:49", "index.md 2:60-2:72", "guide/care.md 12:8-12:14");
        assertThat(client.ask("textDocument/hover", client.at("shop.html", 0, 74))
                        .toString())
                .contains("phone = 555");
        assertThat(client.ask("textDocument/hover", client.at("index.md", 2, 14))
                        .toString())
                .contains("/guide/care.html", "## Water");
        assertThat(client.ask("textDocument/documentSymbol", client.at("guide/care.md", 0, 0))
                        .toString())
                .containsSubsequence("Care", "children", "Water", "children", "Rain");
    }

    @Test
    void knowsTheJinjaOfAPage() throws Exception {
        site.write(
                "j.md",
                "---\njinja: true\n---\n{% include 'guide/_n.md' %}\n{% for i in [1, 2] %}\n## {{ phone }}\n{% endfor %}\n",
                "guide/_n.md",
                "[c](care.md#water) {{ phone }}\n\n[x](caer.md)\n");
        start();
        Await.until(() -> assertThat(client.diagnostics("guide/_n.md")).hasSize(1));
        assertThat(TestEditor.range(client.diagnostics("guide/_n.md").get(0), "range"))
                .isEqualTo("2:4-2:11");
        assertThat(places("definition", "j.md", 3, 14)).containsExactly("guide/_n.md 0:0-0:0");
        assertThat(places("definition", "guide/_n.md", 0, 6)).containsExactly("guide/care.md 8:0-8:0");
        assertThat(places("references", "_data.toml", 1, 1)).contains("j.md 5:6-5:11", "guide/_n.md 0:22-0:27");
        assertThat(client.ask("textDocument/documentSymbol", client.at("j.md", 0, 0))
                        .toString())
                .containsOnlyOnce("#555");
        assertThat(client.ask("textDocument/completion", client.at("guide/_n.md", 0, 24))
                        .toString())
                .contains("phone");
        assertThat(client.ask("textDocument/completion", client.at("j.md", 3, 12))
                        .toString())
                .contains("guide/_n.md");
    }

    @Test
    void renamesKeepEveryLinkWorking() throws Exception {
        start();
        Map<String, Object> rename = client.at("guide/care.md", 8, 4);
        rename.put("newName", "Soft water");
        client.apply(client.ask("textDocument/rename", rename));
        Await.until(() -> assertThat(shown("index.md") + shown("guide/care.md"))
                .contains("id=\"soft-water\"")
                .doesNotContain("#water"));

        client.apply(client.ask(
                "workspace/willRenameFiles",
                Map.of(
                        "files",
                        List.of(Map.of(
                                "oldUri", client.uri("guide/care.md"), "newUri", client.uri("plant care.md"))))));
        Files.move(site.file("guide/care.md"), site.file("plant care.md"));
        assertThat(site.file("index.md"))
                .content()
                .contains(
                        "[care](plant%20care.md#soft-water) and [[plant care#Soft water]] and [c](@@care#soft-water)");
        assertThat(site.file("plant care.md"))
                .content()
                .contains("[home](index.md) ![leaf](guide/leaf.svg)", "[above](#soft-water)");
        assertThat(site.check()).extracting(TestSite.Run::status).isEqualTo(0);
    }

    @Test
    void aRenameThatWouldPublishAHeldBackFileIsRefusedAloud() throws Exception {
        site.write("_own/diary.md", "secret");
        start();
        assertThat(client.ask(
                                "workspace/willRenameFiles",
                                Map.of(
                                        "files",
                                        List.of(Map.of("oldUri", client.uri("_own"), "newUri", client.uri("own")))))
                        .toString())
                .contains("the move would let it be published");
        assertThat(client.sent("window/showMessage").toString()).contains("_own/diary.md", "is a working one");
    }

    @Test
    void aRenameKeepsTheUrlThatTheUsualExportHolds() throws Exception {
        site.built();
        start();
        client.apply(client.ask(
                "workspace/willRenameFiles",
                Map.of(
                        "files",
                        List.of(Map.of("oldUri", client.uri("guide/care.md"), "newUri", client.uri("care.md"))))));
        Files.move(site.file("guide/care.md"), site.file("care.md"));
        assertThat(site.built().get("guide/care.html")).contains("url=/care.html");
    }

    @Test
    void formatsTheUnsavedTextInItsOwnLineEnds() throws Exception {
        start();
        client.open("index.md", "# Home\r\n\r\n\r\n\r\nNew\r\n");
        assertThat(client.ask("textDocument/formatting", client.at("index.md", 0, 0))
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .get("newText")
                        .getAsString())
                .isEqualTo("# Home\r\n\r\nNew\r\n");
    }

    @Test
    void answersMalformedMessagesAndEndsWithItsEditor() throws Exception {
        start();
        client.send("{not json");
        Await.until(() -> assertThat(client.heard.toString()).contains("-32700"));
        assertThat(client.ask("textDocument/hover", Map.of()).toString())
                .contains("-32602")
                .doesNotContain("\\tat ");
        assertThat(client.ask("no/such", Map.of()).toString()).contains("-32601");
        assertThat(shown("index.md")).contains("Home");
        client.process.getOutputStream().close();
        Await.until(() -> assertThat(client.process.isAlive()).isFalse());
    }

    @Test
    void picksAnotherPortAndSaysWhich() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            start("--port", taken.getLocalPort());
            assertThat(client.sent("window/showMessage").toString())
                    .contains(
                            taken.getLocalPort() + " is in use",
                            ":" + URI.create(client.preview("index.md")).getPort());
        }
        client.ask("shutdown", Map.of());
        client.tell("exit", Map.of());
        assertThat(client.process.waitFor()).isZero();
    }
}
