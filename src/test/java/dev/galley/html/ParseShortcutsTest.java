package dev.galley.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.Urls;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test by which a page is spared its parse must pass every page in which the parser would find something. */
class ParseShortcutsTest {
    private static final List<String> HOLDERS = List.of(
            "<a href=\"URL\">",
            "<IMG SRCSET='URL 2x'>",
            "<p style=\"background: url(URL)\">",
            "<style>a { background: url(URL) }</style>",
            "<iframe srcdoc=\"<a href='TWICE'>\">");

    private final Random random = new Random(24);

    @ParameterizedTest
    @ValueSource(strings = {".md", "@@"})
    void noSpellingOfATextInAUrlIsMissed(String text) {
        int escaped = 0;
        for (int i = 0; i < 5_000; i++) {
            String url = spelled(text);
            if (random.nextInt(4) == 0) url = spelled(url);
            String html = pick(HOLDERS).replace("URL", url).replace("TWICE", url.replace("&", "&amp;"));
            if (new HtmlPage(html)
                    .references().stream()
                            .noneMatch(link -> Urls.decode(link.url()).equalsIgnoreCase(text))) continue;
            assertThat(new HtmlPage(html).mayHaveUrl(found -> Urls.decode(found).equalsIgnoreCase(text)))
                    .as(html)
                    .isTrue();
            if (!url.equalsIgnoreCase(text)) escaped++;
        }
        assertThat(escaped).isGreaterThan(500);
    }

    private String spelled(String text) {
        Map<Character, String> names =
                Map.of('.', "&period;", '@', "&commat;", '%', "&percnt;", '\\', "&bsol;", '#', "&num;");
        StringBuilder out = new StringBuilder();
        for (char own : text.toCharArray()) {
            char c = random.nextInt(4) == 0 ? Character.toUpperCase(own) : own;
            String hex = Integer.toHexString(c);
            out.append(
                    random.nextInt(text.length()) > 0
                            ? "" + c
                            : pick(List.of(
                                    "%" + hex,
                                    "&#" + (int) c + ";",
                                    "&#x00" + hex + ";",
                                    "\\0000" + hex,
                                    "\\" + c,
                                    names.getOrDefault(c, "" + c))));
        }
        return out.toString();
    }

    @Test
    void theScanOfTagsFindsEveryUrlThatTheParserDoes() {
        List<String> pieces = List.of(
                ("<a href=1>|<a/href=16>|<a b=''src\n=17>|<a b=href=18>|<meta name=twitter:image content=14>|<script src=15>|<a class=b HREF=' 12 ' cite=13>|<img src='2' srcset='3 1x, 4 2x'>|<image src=5 href=6>|<svg>|<svg/>|</svg>|<math>|<foreignObject>|<p>|</p>|<table>|<select>|<noscript>|<template>"
                                + "|<style>|</style>|@import '7';|<script>|<script type=module>|<script type=importmap>|</script>|import './8';|{\"imports\": {\"a\": \"./9\"}}|<title>|</title>|<textarea>|</textarea>"
                                + "|<![CDATA[|]]>|<!--|-->|<body background=10>|<meta http-equiv=refresh content='0;11'>|<a title=\"|\">|>")
                        .split("\\|"));
        int compared = 0;
        for (int i = 0; i < Integer.getInteger("galley.pages", 30_000); i++) {
            String html = Stream.generate(() -> pick(pieces))
                    .limit(1 + random.nextInt(6))
                    .collect(joining());
            Optional<List<String>> scanned = new HtmlPage(html).scannedUrls();
            if (scanned.isEmpty()) continue;
            HtmlPage parsed = new HtmlPage(html);
            List<String> urls = Stream.concat(parsed.references().stream(), ModuleImports.inline(parsed).stream())
                    .map(Reference::url)
                    .toList();
            assertThat(urls).as(html).allMatch(scanned.get()::contains);
            if (!urls.isEmpty()) compared++;
        }
        assertThat(compared).isGreaterThan(3_000);
    }

    @Test
    void noImageOrPolicyIsMissed() {
        List<String> pieces = List.of(
                "<img",
                "<Img",
                "<iMAGE",
                "<meta",
                "<META",
                " http-equiv",
                " HTTP-Equiv",
                "=Content-Security-Policy",
                "='content-security-policy'",
                " src=a",
                " ",
                ">",
                ">");
        int images = 0;
        int policies = 0;
        for (int i = 0; i < 20_000; i++) {
            HtmlPage page = new HtmlPage(pieces.get(random.nextInt(5))
                    + Stream.generate(() -> pick(pieces))
                            .limit(random.nextInt(5))
                            .collect(joining()) + ">");
            if (!page.document().select("img").isEmpty()) {
                assertThat(page.mayHaveImage()).as(page.source()).isTrue();
                images++;
            }
            if (!page.policyElements().isEmpty()) {
                assertThat(page.mayHavePolicy()).as(page.source()).isTrue();
                policies++;
            }
        }
        assertThat(List.of(images, policies)).allMatch(count -> count > 30);
    }

    @Test
    void anOrdinaryPageNeedsNoParse(@TempDir Path folder) {
        String html = new TestSite(folder, "index.md", "# A\n\nIt's 50% \"so\" & [more](a%20b.html): `me@a.test` \\\\n")
                .built()
                .get("index.html");
        HtmlPage page = new HtmlPage(html);
        assertThat(List.of(page.mayHaveImage(), page.mayHavePolicy())).containsOnly(false);
        assertThat(page.scannedUrls().orElseThrow()).contains("a%20b.html");
    }

    @Test
    void aLinkIsFollowedHoweverItIsSpelled(@TempDir Path folder) {
        Map<String, String> site = new TestSite(
                        folder,
                        "_layout.html",
                        "{{ content }}",
                        "B.MD",
                        "---\nlink: b\n---\n",
                        "a.md",
                        "<a href='B.MD'>x</a>",
                        "c.md",
                        "<a href='&#64;&#64;b'>x</a>")
                .built();
        assertThat(site.get("a.html")).contains("href='B.html'");
        assertThat(site.get("c.html")).contains("href='/B.html'");
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void theWantedLinksAreThoseOfAParseAndInTheSamePlaces() {
        List<String> pieces = List.of(
                ("<a href=x1>|<a href=x1>|<A HREF=' x2 ' href=x3>|<a href=y>|<a href=\"x&amp;4\" style='background:url(x5)'>|<img src=y srcset='x6 1x, y 2x'>|<link rel=icon href=x7>"
                                + "|<script src=x8>|</script>|<script type=module>import './x9'</script>|<video poster=x10>|<source src=x11>|<area href=x12>| href=x13 |</a>|<b>|</b>|<p>|</p>|<div>|</div>"
                                + "|<table>|<td>|<col>|</table>|<svg><path/></svg>|<svg>|</svg>|<use href=x14>|<foreignObject>|<math>|<select>|<noscript>|<template>|<frameset>|<plaintext>|<head>|</body>"
                                + "|<style>|</style>|<title>|</title>|<textarea>|<iframe>|<![CDATA[|]]>|<!--|-->|<a title=\"|\">|>|&amp;")
                        .split("\\|"));
        Predicate<String> wanted = url -> url.contains("x");
        int compared = 0;
        for (int i = 0; i < Integer.getInteger("galley.pages", 30_000); i++) {
            String html = Stream.generate(() -> pick(pieces))
                    .limit(1 + random.nextInt(7))
                    .collect(joining());
            Optional<List<Reference>> quick = WantedLinks.in(html, wanted);
            if (quick.isEmpty()) continue;
            Set<WrittenUrl> expected = writtenOf(new HtmlPage(html).referencesAndImports(), wanted);
            assertThat(writtenOf(quick.get(), wanted)).as(html).isEqualTo(expected);
            if (!expected.isEmpty()) compared++;
        }
        assertThat(compared).isGreaterThan(3_000);
    }

    /** The parser repeats a badly nested element, and may not know where the copy was written. */
    private static Set<WrittenUrl> writtenOf(List<Reference> links, Predicate<String> wanted) {
        return links.stream()
                .filter(link -> wanted.test(link.url()) && link.offset() >= 0)
                .map(Reference::written)
                .collect(Collectors.toSet());
    }
}
