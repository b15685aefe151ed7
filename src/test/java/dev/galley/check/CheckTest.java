package dev.galley.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.galley.Await;
import dev.galley.TestSite;
import dev.galley.platform.JsonText;
import dev.galley.render.Site;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    private static final String HEAD = "<!doctype html><html lang=en><head><meta charset=utf-8><title>t</title>";

    @TempDir
    Path folder;

    @Test
    void findsEachKindOfFaultAtItsSource() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "base_url = 'https://me.test/notes/'\ndrafts = 'omit'\ncopy = ['raw/**']",
                "_layout.html",
                HEAD + "</head><body>\n{{ content }}",
                "a.md",
                "# A\n\n[1](B.html) [2](b.md#nope)\n[3](wip.md) ![](gone.png)\n\n<p><span>open</p>\n",
                "b.md",
                "# B\n[fine](/a#a) [fine](https://me.test/notes/b.html)",
                "wip.md",
                "---\ndraft: true\n---\n",
                "raw/r.html",
                HEAD + "\n<a href=/b.html>b</a>",
                "p.html",
                HEAD
                        + "\n<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'self'; frame-ancestors 'none'\">\n<link rel=stylesheet href=s.css integrity=sha256-AAAA>\n<script>x(</script>",
                "s.css",
                "a { colr: red;\n background: url(b.html) }\nb { background: url(none.png) }",
                "s.js",
                "let a;\nlet = = 1",
                "d.json",
                "{\n\"a\": }",
                "x.xml",
                "<a>\n<b></a>",
                "i.svg",
                "<svg xmlns='http://www.w3.org/2000/svg'>\n<nope/></svg>",
                "feed.xml",
                "<feed xmlns='http://www.w3.org/2005/Atom'>\n<title/><id>x</id></feed>",
                "map.xml",
                "<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'>\n<url><loc>https://me.test/notes/zz</loc></url></urlset>");
        TestSite.Run run = site.check();
        assertThat(run.status()).isEqualTo(1);
        assertThat(site.docs).doesNotExist();
        assertThat(run.err()
                        .lines()
                        .filter(line -> !line.startsWith(" "))
                        .map(line -> line.replaceFirst("^content/(.*?:\\d+):\\d+: (\\w+):.*\\[(.*)]$", "$1 $2 $3"))
                        .distinct())
                .as(run.err())
                .containsExactlyInAnyOrder(
                        "a.md:3 error broken-link",
                        "a.md:3 error broken-fragment",
                        "a.md:4 error omitted-draft",
                        "a.md:4 error broken-link",
                        "a.md:6 error html",
                        "raw/r.html:2 error broken-link",
                        "p.html:2 warning meta-header",
                        "p.html:3 error integrity",
                        "p.html:4 error csp",
                        "p.html:4 error js-syntax",
                        "s.css:1 error css",
                        "s.css:2 error csp",
                        "s.css:3 error csp",
                        "s.css:3 error broken-link",
                        "s.js:2 error js-syntax",
                        "d.json:2 error json",
                        "x.xml:2 error xml",
                        "i.svg:2 error svg",
                        "feed.xml:1 error feed",
                        "feed.xml:2 error feed",
                        "map.xml:2 error sitemap");
        assertThat(run.err()).contains("(did you mean '/b.html'?)");
    }

    @Test
    void newerSyntaxIsNoFindingButAMistakeInsideItIs() {
        TestSite site = new TestSite(
                folder,
                "a.css",
                "@layer a, b;\n@layer a { p:has(> b) { color: oklch(50% 0.1 20); container-type: size; & b { top: 0 } @media (width > 1px) { top: 1px } } }\n@property --x { inherits: false }",
                "a.js",
                "import j from './j.json' with { type: 'json' };\nclass A { #p = 1; static {} }\nawait j;",
                "a.html",
                HEAD + "<style>@container (width > 1px) { a { b { top: 0 } } }</style>");
        assertThat(site.check().err()).isEmpty();
        assertThat(site.write("a.css", "@layer a {\n p { b {\n colr: red } } }")
                        .check()
                        .err())
                .contains("a.css:3:", "'colr'");
    }

    @Test
    void warningsPassAndRulesCanBeSilenced() throws IOException {
        TestSite site = new TestSite(folder, "a.md", "[d](d.md)", "d.md", "---\ndraft: true\n---\n");
        try (RandomAccessFile big = new RandomAccessFile(site.file("big.mp4").toFile(), "rw")) {
            big.setLength(101L << 20);
        }
        TestSite.Run run = site.check("--format", "json");
        assertThat(run.status()).isZero();
        assertThat(((List<?>) JsonText.read(run.out()))
                        .stream()
                                .map(finding ->
                                        ((Map<?, ?>) finding).get("rule") + " " + ((Map<?, ?>) finding).get("line")))
                .containsExactly("draft-link 1", "size-limit 0");
        assertThat(site.write("_galley.toml", "silence = ['draft-link', 'size-limit']")
                        .check()
                        .err())
                .isEmpty();
        assertThat(site.write("_galley.toml", "silence = ['draft-lnk']").check().err())
                .contains("'draft-lnk' is not a rule (did you mean 'draft-link'?)");
    }

    @Test
    void theLayoutDoesNotLinkToAHomePageThatIsOmitted() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "drafts = 'omit'",
                "index.md",
                "---\ndraft: true\n---\n",
                "a.md",
                "# A [b][c]\n\n[c]: a.md");
        assertThat(site.check().err()).isEmpty();
        assertThat(site.built().get("a.html")).contains("<title>A b</title>");
    }

    @Test
    void theSearchIndexCountsTowardsTheSitesSize() throws IOException {
        TestSite site = new TestSite(folder, "index.md", "# Some words to index");
        Map<String, String> built = site.built();
        long room = (1L << 30)
                - built.entrySet().stream()
                        .filter(file -> !file.getKey().matches("\\..*|.*\\.json"))
                        .mapToLong(file ->
                                site.docs.resolve(file.getKey()).toFile().length())
                        .sum();
        try (RandomAccessFile big = new RandomAccessFile(site.file("big.mp4").toFile(), "rw")) {
            big.setLength(room);
            assertThat(site.check().err()).contains("over 1 GB");
            big.setLength(room - 10_000);
            assertThat(site.check().err()).doesNotContain("over 1 GB");
        }
    }

    private List<String> external(TestSite site, boolean online) {
        return external(site, online, Await.DEADLINE);
    }

    private List<String> external(TestSite site, boolean online, Duration patience) {
        ExternalLinks links = new ExternalLinks(patience, Duration.ZERO, host -> online && host.equals("127.0.0.1"));
        Checker.Result result = Site.once(SiteOptions.defaults(site.content))
                .read(snapshot -> new Checker(snapshot, links).run((done, total) -> {}));
        return result.offline()
                ? List.of("offline")
                : result.problems().stream()
                        .map(problem -> problem.line() + " " + problem.rule())
                        .toList();
    }

    @Test
    void asksOtherSitesOnceEachAndKnowsWhenItIsOffline() throws IOException {
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String request = exchange.getRequestMethod() + " " + exchange.getRequestURI();
            asked.add(request);
            if (request.endsWith("/silent")) return;
            String location = Map.of("/moved", "/my file", "/moved-away", "gone", "/loop", "/loop", "/odd", "http://[")
                    .get(exchange.getRequestURI().getPath());
            if (location != null) exchange.getResponseHeaders().add("Location", location);
            exchange.sendResponseHeaders(
                    location != null
                            ? 301
                            : request.endsWith("/gone")
                                    ? 404
                                    : request.equals("HEAD /nohead") ? 405 : request.endsWith("/busy") ? 429 : 200,
                    -1);
            exchange.close();
        });
        server.start();
        try {
            String host = "http://127.0.0.1:" + server.getAddress().getPort();
            TestSite site = new TestSite(
                    folder,
                    "a.md",
                    Stream.of(
                                            "/ok",
                                            "/ok#again",
                                            "/gone",
                                            "/nohead",
                                            "/busy",
                                            "/ok#once-more",
                                            "/moved",
                                            "/moved-away",
                                            "/loop",
                                            "/odd")
                                    .map(path -> "<" + host + path + ">\n")
                                    .collect(joining())
                            + "<https://nowhere.test/>");
            assertThat(site.check().status()).isZero();
            assertThat(external(site, false)).containsExactly("offline");
            assertThat(asked).isEmpty();
            assertThat(external(site, true))
                    .containsExactly(
                            "3 external-link",
                            "5 external-unsure",
                            "8 external-link",
                            "9 external-unsure",
                            "10 external-link",
                            "11 external-link");
            assertThat(asked).containsOnlyOnce("HEAD /ok", "HEAD /my%20file").doesNotContain("GET /ok", "GET /busy");
            site.write("a.md", "<" + host + "/silent>");
            assertThat(external(site, true, Duration.ofSeconds(1))).containsExactly("1 external-unsure");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void triesGetWhenHeadIsDroppedAndWaitsOnceWhenAsked() throws IOException {
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String request = exchange.getRequestMethod() + " " + exchange.getRequestURI();
            boolean busy = request.endsWith("/c-always") || (request.endsWith("/b-once") && !asked.contains(request));
            asked.add(request);
            if (busy)
                exchange.getResponseHeaders()
                        .add("Retry-After", request.endsWith("once") ? "Sun, 01 Mar 2026 09:30:00 GMT" : "0");
            if (!request.equals("HEAD /a-drops"))
                exchange.sendResponseHeaders(busy ? 429 : request.endsWith("/d-late") ? 408 : 200, -1);
            exchange.close();
        });
        server.start();
        try {
            String links = Stream.of("a-drops", "b-once", "c-always", "d-late")
                    .map(path -> "<http://127.0.0.1:" + server.getAddress().getPort() + "/" + path + ">\n")
                    .collect(joining());
            assertThat(external(new TestSite(folder, "a.md", links), true))
                    .containsExactly("3 external-unsure", "4 external-unsure");
            assertThat(asked)
                    .contains("GET /a-drops")
                    .filteredOn(request -> request.endsWith("always"))
                    .hasSize(2);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void knowsWhatBrowsersAndFeedReadersMakeOfRarerMarkup() {
        String hash = " integrity=sha256-" + TestSite.sha(256, "").replace("=", "");
        TestSite site = new TestSite(
                folder,
                "a.html",
                HEAD
                        + "<meta http-equiv=Content-Security-Policy content=\"base-uri 'self'; scirpt-src 'none'\">\n<base href=https://b.test/>\n<script src=https://c.test/a.js"
                        + hash + "></script>\n" + "<script src=https://c.test/b.js crossorigin" + hash
                        + "></script><script type=module src=https://c.test/c.js" + hash + "></script>",
                "f.xml",
                "<feed xmlns='http://www.w3.org/2005/Atom'><title/><id>a:b</id><updated>2026-01-01T00:00:00Z</updated><entry><title/><id>a:c</id><updated>2026-01-01T00:00:00Z</updated>"
                        + "<content/><source><author><name>A</name></author></source></entry></feed>");
        assertThat(site.check("--format", "text")
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("content") && !line.endsWith("[html]")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("a.html:1:", "no directive 'scirpt-src' (did you mean 'script-src'?)"),
                        line -> assertThat(line).contains("a.html:2:", "(base-uri) blocks"),
                        line -> assertThat(line).contains("a.html:3:", "crossorigin"));
    }

    @Test
    void galleysOwnFilesPassWhenTheyAreTheSites() {
        TestSite site = new TestSite(folder, "index.md", "# Home");
        TestSite.read(Path.of("templates")).forEach((name, text) -> {
            if (name.matches("(page|code|maths|(search|diagrams)/\\w+)[.](css|js)")) site.write("own/" + name, text);
        });
        assertThat(site.file("own/page.js")).exists();
        assertThat(site.check().err()).isEmpty();
    }

    @Test
    void aMenuIsCheckedIfTheSiteWroteItAndAFaultAfterItKeepsItsLine() {
        TestSite site = new TestSite(folder, "index.md", "# Home\n\n<p><span>open</p>\n\n[a](a.md#no)", "a.md", "# A");
        assertThat(site.check().err()).contains("index.md:3:", "index.md:5:");
        site.write(
                "_layout.html",
                "{% extends 'page.html' %}{% block sidebar %}\n<nav class=\"menu\"><li>x</li></nav>{% endblock %}");
        assertThat(site.check().err()).contains("_layout.html:2:", "'li' not allowed");
    }

    @Test
    void aFindingThatMarkdownCausesPointsAtTheMarkdown() {
        TestSite site = new TestSite(
                folder,
                "a.md",
                "# A\n\n<div>\n\nThe last words\n",
                "b.md",
                "# B\n\n[one]{#same}\n\n[two]{#same}\n\n[three]{nope=1}\n",
                "c.md",
                "# C\n\n</article>\n\n[x]{#galley-main}");
        String said = site.check().err();
        // The layout's own end tag is out of place only in the output.
        assertThat(said)
                .containsPattern(
                        "(?m)^c.html:\\d+:1: error: Stray end tag 'article'.*\n.*\n.*\n.*in the output made from content/c.md");
        assertThat(said.lines())
                .anyMatch(line -> line.matches("content/a.md:3:1: error: Unclosed element 'div'.*"))
                .anyMatch(line -> line.matches("content/b.md:5:1:.*Duplicate ID.*"))
                .anyMatch(line -> line.matches("content/b.md:7:.*'nope'.*"));
    }

    @Test
    void aMistakeInAStyleElementHasItsColumnOnTheFirstLineToo() {
        TestSite site =
                new TestSite(folder, "a.html", HEAD + "\n<style>a { colr: red }\n       b { colr: red }</style>");
        assertThat(site.check().err()).contains("a.html:2:21: error: CSS", "a.html:3:21: error: CSS");
    }

    @Test
    void aDeadScriptOrStylesheetIsReportedOnce() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "csp = true\nintegrity = true",
                "a.html",
                HEAD
                        + "<link rel=stylesheet href=dead.css><script src=gone.js></script><script type=module>import './dead.js'</script>");
        for (TestSite.Run run : List.of(site.check(), site.build()))
            assertThat(run.err().lines().filter(line -> line.startsWith("content/")))
                    .hasSize(3)
                    .allMatch(line -> line.endsWith("[broken-link]"));
    }

    @Test
    void aLinkWithNoExtensionGetsAHint() {
        assertThat(new TestSite(folder, "about.md", "[a](/abuot)").check().err())
                .contains("did you mean '/about.html'");
    }
}
