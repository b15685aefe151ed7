package dev.galley.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownSitesTest {
    @TempDir
    Path root;

    private TestSite site(String... files) {
        return new TestSite(root, "_layout.html", "{{ content }}").write(files);
    }

    @Test
    void aComponentIsGivenItsBodyAndArgumentsAndCanReplaceABuiltInOne() {
        assertThat(site(
                                "a.md",
                                ":::card name=\"<i>\"\n> [!TIP] T\n> *a*\n:::",
                                "_components/card.html",
                                "<aside title=\"{{ args.name | e }}\">{{ content }}</aside>",
                                "_components/callout.html",
                                "<x-{{ args.kind }}>{{ args.title }}{{ content }}")
                        .built()
                        .get("a.html"))
                .isEqualToIgnoringNewLines("<aside title=\"&lt;i&gt;\"><x-tip>T<p><em>a</em></p></aside>");
    }

    @Test
    void aCycleOfComponentsIsPrintedAsAPath() {
        assertThat(site(
                                "a.md",
                                ":::box\n:::",
                                "_b.md",
                                ":::box\n:::",
                                "_components/box.html",
                                "{{ '/_b.md' | markdown(full=true) }}")
                        .refused())
                .contains("content/_components/box.html -> content/_b.md -> content/_components/box.html");
    }

    @Test
    void codeComesFromAFileOfTheContentFolderOnly() {
        TestSite site = site(
                "d/a.md",
                "```py file=\"../_a.py\" lines=\"2-3\"\n```",
                "_a.py",
                "a\n<b>\n{{ c }}\nd\n",
                "../secret",
                "s");
        assertThat(site.built().get("d/a.html")).contains(">&lt;b&gt;\n{{ c }}\n</code>");
        assertThat(site.write("d/a.md", "\n```py file=\"../../secret\"\n```").refused())
                .contains("content/d/a.md:2", "has no file");
        assertThat(site.write("d/a.md", "```py file=\"/_a.py\" lines=\"3-9\"\n```")
                        .refused())
                .contains("has 4 lines");
    }

    @Test
    void wikiLinksLeadToFilesByName() {
        assertThat(site(
                                "a.md",
                                "[[My Page#A Heading|<there>]] ![[p.png|300]] [[None]]",
                                "d/My Page.md",
                                "## A Heading",
                                "i/p.png",
                                "")
                        .built()
                        .get("a.html"))
                .contains(
                        "href=\"d/My%20Page.html#a-heading\">&lt;there&gt;</a>",
                        "src=\"i/p.png\"", "width=\"300\"", "[[None]]");
    }

    @Test
    void aReadmeIsTheIndexOfAFolderThatHasNone() {
        Map<String, String> files = site(
                        "d/Readme.md", "one", "e/README.md", "two", "e/index.md", "[d](../d/Readme.md)")
                .built();
        assertThat(files).containsOnlyKeys("d/index.html", "d/Readme.html", "e/index.html", "e/README.html");
        assertThat(files.get("d/index.html")).contains("one");
    }

    @Test
    void theDefaultLayoutGivesASiteWithNoHomePageItsContents() {
        assertThat(new TestSite(root, "a.md", "# Apples").built().get("index.html"))
                .contains("Apples");
    }

    @Test
    void namesMatchInEitherUnicodeFormAndClashInBoth() {
        TestSite site = site("a.md", "[c](caf\u00e9.md)", "cafe\u0301.md", "c");
        assertThat(site.built().get("a.html")).contains("cafe%CC%81.html");
        assertThat(site.write("caf\u00e9.md", "d").refused()).contains("caf\u00e9", "cafe\u0301");
    }

    @Test
    void oneStrayByteSpoilsOneCharacter() {
        byte[] bytes = "café naïve déjà ?".getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0x92;
        TestSite site = site().write("a.md", bytes);
        assertThat(site.build().err()).contains("content/a.md:1");
        assertThat(site.built().get("a.html")).contains("café naïve déjà");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "March 14, 2026",
                "14 Mar 2026",
                "Saturday, 14th of March 2026",
                "2026/03/14",
                "14.03.2026",
                "3/14/2026",
                "2026年3月14日",
                "Sat, 14 Mar 2026 09:30:00 GMT"
            })
    void datesAreReadAsPeopleWriteThem(String date) {
        assertThat(site(
                                "_layout.html",
                                "{{ page.date }} {{ page.title }}",
                                "a.md",
                                "---\ntitle: Issue #5\ndate: " + date + "\n---\n")
                        .built()
                        .get("a.html"))
                .startsWith("2026-03-14")
                .endsWith("Issue #5");
    }

    @Test
    void anAmbiguousDateSaysWhy() {
        assertThat(site("a.md", "---\ndate: 03/04/2026\n---\n").refused())
                .contains("content/a.md:2", "2026-04-03 or 2026-03-04");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        a\\n\\n{{< figure src="a" >}}                          ~ 3 ~ Hugo shortcode
        a\\n{% include a.html %}             ~ 2 ~ Liquid or Jinja tag
        a\\n\\n:::crad\\nb\\n:::             ~ 3 ~ _components/crad.html
        a | b | c\\n--|--\\n1 | 2 | 3        ~ 2 ~ not as a table
        a | b\\n--|--\\n1 | 2 | 3            ~ 3 ~ more cells
        ---\\ndarft: true\\n---\\n           ~ 2 ~ draft
        ---\\npublished: false\\n---\\n      ~ 2 ~ draft
        --\\ntitle: A\\n---\\n               ~ 1 ~ front matter
        """)
    void whatIsNotUnderstoodIsNamedOnceWithItsLine(String page, int line, String words) {
        TestSite site = site("a.md", page.replace("\\n", "\n"));
        assertThat(site.build().err()).containsOnlyOnce("warning").contains("content/a.md:" + line + ":", words);
        TestSite.Run check = site.check();
        assertThat(check.out() + check.err()).contains("content/a.md:" + line + ":", words);
    }

    @Test
    void codeAndProseGetNoWarning() {
        assertThat(site(
                                "a.md",
                                "`{{< a >}}` 100%% sure {x} a | b, std::vector\n\n```\n{% b %}\n:::c\n```\n\n    {{< d >}}\n\n<pre>{% e %}</pre>")
                        .build()
                        .err())
                .isEmpty();
    }
}
