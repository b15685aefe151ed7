package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.galley.TestSite;
import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.html.Reference;
import dev.galley.platform.Resources;
import dev.galley.platform.Threads;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXParseException;

/** What is called plain is never parsed or validated, so the parser and the validator must agree on all of it. */
class PlainMarkupTest {
    private static final int MUTANTS = Integer.getInteger("galley.mutants", 2000);
    private static final String SAMPLE = """
            ---
            date: 2026-01-31
            description: A "sample"
            ---
            # A &lt;b> & 'c'

            *One* **two** ~~three~~ `four` [five](../index.md#home) <https://a.test/b?c=d&e> ![six](p.svg)[^1] <!-- seven -->

            ## 中文

            > - [x] A task
            >
            > 3. Three

            ### A table

            | A | B |
            |---|--:|
            | 1 | 2 |

            ```js
            let a = "<";
            ```

            ---

            [^1]: A note.
            """;
    private static final String OWN_LAYOUT = """
            <!DOCTYPE html>
            <html lang="he" dir="rtl"><head><meta charset="utf-8"><title>A</title></head>
            <body><header><nav><a href="/">B</a></nav></header>
            <main><h1>C</h1><p>D<br><img src="e.png" alt="" width="1" height="1"></p><details><summary>F</summary></details></main>
            <aside>G</aside><footer>H</footer><script src="i.js"></script></body></html>
            """;
    private static final String[] TEXTS =
            ("x| |\n|&amp;|&|&amp|&#0;|&nope;|<|>|\"|'|\u0001|\u000c|\r|\u007f|\u0085|\u00a0|e\u0301|\u0301|\ue000|\ufdd0|\ufffe|\ud83f\udffe|\ud83d\ude00"
                            + "|\u200d|中|\u05d0|<!-- a -->|<!-- a -- b -->|<!--->|<!--a--->|<!--><b>-->|<!a>|<?a?>|</p>|</br>|]]>")
                    .split("\\|");
    private static final String[] VALUES =
            ("|a|a b|galley-main|galley-menu|0|12|-1|1.5|en|en-US|zh-CN|ar-BR|xx|2026-02-28|2026-02-29|2026-04-31|2026-13-01|og:title"
                            + "|og:image|text-align:left|text-align:nope|#|#a|#a#b|?|./|../a.html|/a|//a|a:b|%|%41|%ff|%00|a%2|\\|[a]|{a}|^"
                            + "|https://|https://a.test|https://a.test:1|https://a.test:99999|https://a..test|https://-a.test/|https://1.2.3.test"
                            + "|https://a.test/a:b|https://a.test?a|https://u@a.test|https://xn--a.test|http:a|@|default-src 'self'"
                            + "|default-src 'none' 'self'|base-uri data:|form-action 'unsafe-hashes'|img-src https://a.test; img-src 'none'"
                            + "|style-src-attr 'self'|width=device-width, user-scalable=no|sha384-a|sha384-"
                            + "A".repeat(64)
                            + "|base-uri 'sha384-" + "A".repeat(64) + "'")
                    .split("\\|");
    private static final List<String> OF_URLS = List.of(
            ("a test A 0 0x1 . .. / // - -- _ ~ + , ; = @ ! ( ) * $ ? : # % %41 %2e %ff %00 &amp; &lt; &#39; [ ^ | é ß ſ ª ﬁ 中 \u3164 \u05d0 \ud840\udc00 "
                            + "a".repeat(30) + " " + "-aaaaaaaaa".repeat(3))
                    .split(" "));
    private static final List<String> DIRECTIVES = List.of(
            "default-src script-src style-src connect-src font-src img-src media-src frame-src style-src-attr base-uri form-action"
                    .split(" "));
    private static final List<String> SOURCES = List.of(
            "'none'",
            "'self'",
            "'unsafe-hashes'",
            "data:",
            "https://a.test",
            "https://1.b-c.test",
            "'sha384-" + "+/Az".repeat(16) + "'");
    private static final Pattern VALUE = Pattern.compile("(?<==\")[^\"]*+");
    private static final Pattern TAG = Pattern.compile("</?[a-z][^>]*+>");
    private static final List<String> ROWS = Resources.text("check/plain-markup.txt")
            .lines()
            .filter(line -> line.matches("\\w .*"))
            .flatMap(line -> Stream.of(line.split(" +", 3)[2].split(" \\| ")))
            .toList();

    @TempDir
    Path folder;

    private final Random random = new Random(18);
    private final PlainMarkup markup = new PlainMarkup();

    private final Map<String, String> missed = new TreeMap<>();
    private final Validators validators = new Validators();

    /** The schema is loaded on a thread of Galley's, since that takes a deeper stack than a test has. */
    @BeforeEach
    void loadTheSchema() {
        Threads.forEach(List.of(OWN_LAYOUT), 1, this::errorsIn);
    }

    private List<SAXParseException> errorsIn(String html) {
        return assertDoesNotThrow(() -> validators.errorsIn(Validators.Language.HTML, html.getBytes(UTF_8)));
    }

    @Test
    void theValidatorAndTheParserAgreeOnAllThatIsCalledPlain() throws Exception {
        String page = new TestSite(
                        folder,
                        "_galley.toml",
                        "title = 'T'\nbase_url = 'https://me.test/'\ncsp = true",
                        "index.md",
                        "# Home",
                        "a/b.md",
                        SAMPLE,
                        "a/p.svg",
                        "<svg xmlns='http://www.w3.org/2000/svg'/>",
                        "c/d.md",
                        "# D")
                .built()
                .get("a/b.html");
        assertThat(page).contains("Content-Security-Policy");
        List<String> pages = List.of(page, OWN_LAYOUT);
        for (String whole : pages) assertThat(agreed(whole, whole)).as(whole).isTrue();
        int plain = 0;
        for (int i = 0; i < MUTANTS; i++) {
            page = pick(pages);
            String mutant = mutate(page);
            if (agreed(page, random.nextInt(4) == 0 && mutant.contains("=\"") ? mutate(mutant) : mutant)) plain++;
        }
        assertThat(missed).isEmpty();
        assertThat(plain).isBetween(MUTANTS / 10, MUTANTS / 2);
    }

    @Test
    void theyAgreeOnUrlsAndPolicies() throws Exception {
        int plain = 0;
        for (int i = 0; i < MUTANTS; i++) {
            String url = pick(List.of("", "", "https://", "http://a.", "https://a.test", "#")) + joined(OF_URLS, "");
            String policy = Stream.generate(() -> pick(DIRECTIVES) + " " + joined(SOURCES, " "))
                    .limit(1 + random.nextInt(2))
                    .collect(joining("; "));
            String page = switch (i % 3) {
                case 0 -> OWN_LAYOUT.replace("\"/\"", "\"" + url + "\"");
                case 1 -> OWN_LAYOUT.replace("e.png", url);
                default ->
                    OWN_LAYOUT.replace(
                            "<title>",
                            "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\"><title>");
            };
            if (agreed(OWN_LAYOUT, page)) plain++;
        }
        assertThat(missed).isEmpty();
        assertThat(plain).isBetween(MUTANTS / 10, MUTANTS * 3 / 4);
    }

    private String joined(List<String> pieces, String between) {
        return Stream.generate(() -> pick(pieces)).limit(1 + random.nextInt(3)).collect(joining(between));
    }

    private boolean agreed(String original, String html) throws Exception {
        int same = Math.max(0, Arrays.mismatch(original.toCharArray(), html.toCharArray()));
        String change = html.substring(Math.max(0, same - 100), Math.min(html.length(), same + 200));
        PlainMarkup.Reading read = markup.read(html);
        if (!read.plain()) return false;
        errorsIn(html).forEach(error -> missed.putIfAbsent(error.getMessage(), change));
        HtmlPage page = new HtmlPage(html);
        assertThat(read.references())
                .as("%s", change)
                .isEqualTo(page.references().stream()
                        .map(Reference::withoutElement)
                        .toList());
        assertThat(page.anchors().stream().filter(id -> !id.isEmpty()))
                .as("%s", change)
                .containsExactlyInAnyOrderElementsOf(read.ids());
        assertThat(InlineCode.in(page)).as("%s", change).noneMatch(InlineCode::isScript);
        return true;
    }

    private String mutate(String html) {
        List<MatchResult> tags = TAG.matcher(html).results().toList();
        MatchResult tag = pick(tags);
        int at = random.nextBoolean() ? tag.start() : tag.end();
        MatchResult value = pick(VALUE.matcher(html).results().toList());
        int end = endOfElement(html, tag);
        return switch (random.nextInt(9)) {
            case 0 -> splice(html, at, at, pick(List.of(TEXTS)));
            case 1 -> splice(html, value.start(), value.end(), value());
            case 2 -> splice(html, value.end(), value.end(), value());
            case 3 -> splice(html, tag.start(), end, "");
            case 4 -> splice(html, tag.start(), end, element(html.substring(tag.start(), end)));
            case 5 -> splice(html, end, end, html.substring(tag.start(), end));
            case 6 -> {
                MatchResult other = pick(tags);
                yield splice(html, at, at, html.substring(other.start(), endOfElement(html, other)));
            }
            default -> splice(html, at, at, element(pick(List.of("", "x", element("x")))));
        };
    }

    /** One from the table, with any values. */
    private String element(String inside) {
        String row = pick(ROWS) + pick(List.of("", "", "", "", " id", " class", " title", " data-a"));
        String name = row.split(" ", 2)[0];
        String start = Pattern.compile(" [a-z-]++(?!=)")
                .matcher(row)
                .replaceAll(bare -> Matcher.quoteReplacement(bare.group() + "=\"" + value() + "\""));
        return "<" + start + ">" + (name.matches("meta|link|input|img|[bh]r") ? "" : inside + "</" + name + ">");
    }

    private String value() {
        return switch (random.nextInt(5)) {
            case 0 -> pick(List.of(TEXTS));
            case 1 -> pick(List.of(VALUES)) + pick(List.of(VALUES));
            case 2 -> pick(List.of("", "a", "12"));
            default -> pick(List.of(VALUES));
        };
    }

    private static int endOfElement(String html, MatchResult tag) {
        String close = "</" + tag.group().split("[ >]", 2)[0].substring(1) + ">";
        int at = html.indexOf(close, tag.end());
        return at < 0 ? tag.end() : at + close.length();
    }

    private static String splice(String html, int start, int end, String text) {
        return html.substring(0, start) + text + html.substring(end);
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
