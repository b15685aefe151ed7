package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Served;
import dev.galley.TestSite;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServerTest {
    private static final String UPGRADE =
            "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==";

    private Served served;
    private String host;

    @BeforeAll
    void serve(@TempDir Path folder) {
        served = new Served(new TestSite(
                folder,
                "index.html",
                "home",
                "a.html",
                "a",
                "dir/index.html",
                "dir",
                "404.html",
                "lost",
                "100% é#.txt",
                "odd",
                "v.mp4",
                "0123456789",
                "empty.bin",
                "",
                "m.mjs",
                "",
                "_secret.txt",
                "secret",
                ".env",
                "secret",
                "_galley.toml",
                "title = 'secret'",
                "../outside.txt",
                "secret",
                "../certs/README.md",
                ""));
        host = "Host: " + served.url.getAuthority();
    }

    @AfterAll
    void stop() {
        served.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/, 200, home, text/html", "/a, 200, a, text/html", "/a.html?q=1, 200, a, text/html",
                "/dir/, 200, dir, text/html", "/100%25%20%C3%A9%23.txt, 200, odd, text/plain",
        "/v.mp4, 200, 0123456789, video/mp4", "/m.mjs, 200, '', text/javascript", "/A.html, 404, lost, text/html",
                "/a/, 404, lost, text/html", "/galley-assets/page.css, 404, lost, text/html"
    })
    void urlsBehaveAsOnGitHubPages(String path, int status, String body, String type) throws Exception {
        HttpResponse<String> response = served.get(path, "Sec-Fetch-Dest", "empty");
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).isEqualTo(body);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(response.headers().map().keySet())
                .noneMatch(name -> name.matches("(?i)access-control.*|strict-transport.*"));
    }

    @Test
    void aFolderIsRedirectedToItsSlash() throws Exception {
        HttpResponse<String> response = served.get("/dir?q=1");
        assertThat(response.statusCode()).isEqualTo(301);
        assertThat(response.headers().firstValue("Location")).hasValue("/dir/?q=1");
    }

    @Test
    void onePortSpeaksHttp2OverTlsAndPlainHttp() throws Exception {
        assertThat(served.get("/").version()).isEqualTo(HttpClient.Version.HTTP_2);
        assertThat(served.get("https://127.0.0.1:" + served.url.getPort() + "/").statusCode())
                .isEqualTo(200);
        assertThat(served.status("GET / HTTP/1.1", host)).isEqualTo(200);
        assertThat(served.site.root.resolve("certs/localhost.pem")).exists();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/_secret.txt",
                "/.env",
                "/_galley.toml",
                "/../outside.txt",
                "/%2e%2e/outside.txt",
                "/dir/..%2f_secret.txt",
                "/dir/%2e%2e/_secret.txt",
                "/%5Fsecret.txt",
                "//_secret.txt",
                "/..\\outside.txt",
                "/a.html%00",
                "/%",
                "/galley-assets/../../outside.txt",
                "/galley-assets/page.html",
                "/../certs/localhost-key.pem"
            })
    void onlyOutputsCanBeFetched(String path) throws IOException {
        assertThat(served.status("GET " + path + " HTTP/1.1", host)).isIn(400, 404);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "LOCALHOST:1, 200",
        "[::1]:80, 200",
        "site.localhost, 200",
        "evil.test, 403",
        "localhost.evil.test, 403",
        "10.1.2.3, 403",
        "'a b', 400",
        "localhost:x, 400",
        "[::1, 400",
        "'', 400"
    })
    void answersOnlyToItsOwnNames(String name, int status) throws IOException {
        assertThat(served.status("GET / HTTP/1.1", "Host: " + name)).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"http://OWN, 101", "https://evil.test, 403", "http://localhost:1, 403", "null, 403", "not a url, 400"})
    void socketsOpenOnlyForItsOwnPages(String origin, int status) throws IOException {
        for (String path : List.of("/ws", "/.galley/live")) {
            assertThat(served.status(
                            "GET " + path + " HTTP/1.1",
                            host,
                            UPGRADE,
                            "Origin: " + origin.replace("OWN", served.url.getAuthority())))
                    .isEqualTo(status);
            assertThat(served.status(
                            "GET " + path + " HTTP/1.1", "Host: evil.test", UPGRADE, "Origin: http://evil.test"))
                    .isEqualTo(403);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bytes=2-4, 206, 234, bytes 2-4/10",
        "bytes=7-, 206, 789, bytes 7-9/10",
        "bytes=-2, 206, 89, bytes 8-9/10",
        "bytes=8-99, 206, 89, bytes 8-9/10",
        "bytes=-99, 206, 0123456789, bytes 0-9/10",
        "bytes=10-, 416, '', bytes */10",
        "bytes=-0, 416, '', bytes */10",
        "'bytes=0-1,4-5', 200, 0123456789,",
        "lines=1, 200, 0123456789,",
        "bytes=5-2, 200, 0123456789,"
    })
    void rangesAreRight(String range, int status, String body, String contentRange) throws Exception {
        HttpResponse<String> response = served.get("/v.mp4", "Range", range);
        assertThat(List.of(response.statusCode(), response.body())).containsExactly(status, body);
        assertThat(response.headers().firstValue("Content-Range").orElse(null)).isEqualTo(contentRange);
    }

    @Test
    void headAndTagsAgreeWithGet() throws Exception {
        for (String path : List.of("/v.mp4", "/a.html", "/empty.bin")) {
            HttpResponse<String> get = served.get(path);
            HttpResponse<String> head = served.client()
                    .send(
                            HttpRequest.newBuilder(served.url.resolve(path))
                                    .method("HEAD", HttpRequest.BodyPublishers.noBody())
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            String tag = get.headers().firstValue("ETag").orElseThrow();
            assertThat(head.body()).isEmpty();
            assertThat(head.headers().firstValue("ETag")).hasValue(tag);
            assertThat(head.headers().firstValueAsLong("Content-Length"))
                    .hasValue(get.body().length());
            assertThat(served.get(path, "If-None-Match", "\"x\", W/" + tag).statusCode())
                    .isEqualTo(304);
            assertThat(served.get(path, "Range", "bytes=0-0", "If-Range", "\"older\"")
                            .statusCode())
                    .isEqualTo(200);
        }
        assertThat(served.status("POST / HTTP/1.1", host, "Content-Length: 0")).isEqualTo(405);
    }

    @Test
    void theClientIsInPagesButNotInFragments() throws Exception {
        assertThat(served.get("/a").body()).matches("<script src=\"/.galley/live.js[^>]*></script>a");
        assertThat(served.get("/nothing").body()).contains("live.js");
        assertThat(served.get("/a", "Referer", served.url.toString()).body()).isEqualTo("a");
    }

    @Test
    void aPortInUseIsNamed() {
        TestSite.Run run = served.site.galley(served.site.content, "--http", "--port", served.url.getPort());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("port " + served.url.getPort() + " is in use", "--port");
    }
}
