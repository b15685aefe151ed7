package dev.galley.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code galley move} does to links. */
class MoveTest {
    private static final String SVG = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1 1\"/>";

    @TempDir
    Path folder;

    static TestSite.Run move(TestSite site, String from, String to) {
        return site.galley("move", "--content", site.content, site.content + "/" + from, site.content + "/" + to);
    }

    private static Map<String, String> moved(TestSite site, String from, String to) {
        TestSite.Run run = move(site, from, to);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).isEmpty();
        return TestSite.read(site.content);
    }

    @Test
    void rewritesLinksAndNothingThatOnlyLooksLikeOne() {
        String page = """
                [one](%1$s) and [two][ref]

                    [indented](fern.md)

                ```
                [fenced](fern.md)
                ```

                \\[escaped\\](fern.md), `[code](fern.md)`, $g[2](fern.md)$, src="fern.md" and fern.md.

                > [ref]: %1$s "fern.md"
                """;
        TestSite site = new TestSite(folder, "fern.md", "# Fern", "page.md", page.formatted("fern.md"));
        TestSite.Run run = move(site, "fern.md", "moss.md");
        assertThat(run.out().lines())
                .containsExactly(
                        "content/page.md: 2 links",
                        "No export was found, so no old URL is kept.",
                        "Moved content/fern.md to content/moss.md, and rewrote 2 links in 1 file.");
        assertThat(TestSite.read(site.content))
                .isEqualTo(Map.of("moss.md", "# Fern", "page.md", page.formatted("moss.md")));
    }

    @Test
    void aValueInFrontMatterIsAPathOnlyWhereGalleyTakesItForOne() {
        String page = "---\ntitle: run.sh\nnote: run.sh\ndownload: %1$s\n---\n[get](%1$s)\n";
        TestSite site = new TestSite(
                folder,
                "_layout.html",
                "{{ page.title }} {{ page.note }} <a href=\"{{ page.download | relative_url }}\">a</a>{{ content }}",
                "run.sh",
                "x",
                "a.md",
                page.formatted("run.sh"));
        assertThat(moved(site, "a.md", "how/a.md")).containsEntry("how/a.md", page.formatted("../run.sh"));
    }

    @Test
    void aNewNameGetsTheQuotesAndEscapesOfEachPlace() {
        String page = """
                ---
                image: %s
                ---
                ![a](%2$s) <img alt="" src="%2$s" srcset="%2$s 2x"> <object data="%2$s"></object>
                """;
        TestSite site = new TestSite(folder, "leaf.svg", SVG, "a.md", page.formatted("leaf.svg", "leaf.svg"));
        assertThat(moved(site, "leaf.svg", "Leaf #2 (old).svg"))
                .containsEntry("a.md", page.formatted("\"Leaf #2 (old).svg\"", "Leaf%20%232%20%28old%29.svg"));
        assertThat(site.build().err()).isEmpty();
    }

    /** The site has {@code guide/a.md}, which becomes {@code book/b c.md}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            p.md         | [a](guide/a.md?x=1#top)                    | [a](book/b%20c.md?x=1#top)
            p.md         | [a](./guide/a.md)                          | [a](./book/b%20c.md)
            p.md         | [a](/guide/a.md)                           | [a](/book/b%20c.md)
            p.md         | [a](guide/a.html)                          | [a](book/b%20c.html)
            p.md         | [a](guide/a)                               | [a](book/b%20c)
            p.md         | [a](guide/../guide/a.md)                   | [a](book/b%20c.md)
            p.md         | [a](/notes/guide/a.html)                   | [a](/notes/book/b%20c.html)
            p.md         | <https://example.org/notes/guide/a.html>   | <https://example.org/notes/book/b%20c.html>
            p.md         | [a](https://example.com/guide/a.html)      | [a](https://example.com/guide/a.html)
            p.md         | [[a#Top]] [[guide/a]] [[a.md]]             | [[b c#Top]] [[book/b c]] [[b c.md]]
            p.md         | ---¶see: ["[[a]]"]¶title: "[[a]]"¶---¶     | ---¶see: ["[[b c]]"]¶title: "[[a]]"¶---¶
            p.md         | ``` file=guide/a.md¶```                    | ``` file="book/b c.md"¶```
            guide/p.md   | <a href='a.md'>a</a>                       | <a href='../book/b%20c.md'>a</a>
            p.html       | <a href="guide/a.html">guide/a.html</a>    | <a href="book/b%20c.html">guide/a.html</a>
            p.html       | {{ 'guide/a.md' ¦ markdown }}              | {{ 'book/b c.md' ¦ markdown }}
            _layout.html | {{ '/guide/a.html' ¦ relative_url }}       | {{ '/book/b%20c.html' ¦ relative_url }}
            p.svg        | <svg><a href="guide/a.html"/></svg>        | <svg><a href="book/b%20c.html"/></svg>
            _galley.toml | footer = "[a](guide/a.md)"                 | footer = "[a](book/b%20c.md)"
            _galley.toml | [redirects]¶"/x/" = "/guide/a.html"        | [redirects]¶"/x/" = "/book/b%20c.html"
            """)
    void eachLinkKeepsItsStyle(String file, String before, String after) {
        String base = "base_url = 'https://example.org/notes/'\n";
        String head = file.endsWith(".toml") ? base : "";
        TestSite site = new TestSite(folder, "_galley.toml", base, "guide/a.md", "# Top", file, head + lines(before));
        assertThat(moved(site, "guide/a.md", "book/b c.md")).containsEntry(file, head + lines(after));
    }

    private static String lines(String text) {
        return text.replace('¶', '\n').replace('¦', '|');
    }

    @Test
    void followsStylesScriptsAndTemplatesIntoTheTemplatesFolder() {
        TestSite site = TestSite.of(folder, """
                -- ../templates/frame.html
                {% include "/lib/_head.html" %}<link rel="stylesheet" href="{{ 'look.css' | asset }}">{{ content }}
                -- ../templates/look.css
                a { background: url(/lib/dot.svg) }
                -- lib/_head.html
                <script type="module">import "/lib/main.js"</script>
                -- lib/main.js
                import "../shared.js";
                -- shared.js
                import "./lib/main.js"; // import "./lib/main.js"
                -- lib/dot.svg
                <svg/>
                -- a.md
                ---
                layout: frame
                ---
                """);
        moved(site, "lib", "code");
        moved(site, "code/main.js", "main.js");
        moved(site, "../templates/look.css", "../templates/css/look.css");
        assertThat(moved(site, "../templates/frame.html", "../templates/post.html"))
                .containsEntry("a.md", "---\nlayout: post\n---\n")
                .containsEntry("main.js", "import \"./shared.js\";\n")
                .containsEntry("shared.js", "import \"./main.js\"; // import \"./lib/main.js\"\n")
                .containsEntry("code/_head.html", "<script type=\"module\">import \"/main.js\"</script>\n");
        assertThat(site.file("../templates/post.html")).content().contains("\"/code/_head.html\"", "'css/look.css'");
        assertThat(site.file("../templates/css/look.css")).content().contains("url(/code/dot.svg)");
    }

    @Test
    void aWikiNameThatWouldMeanAnotherPageIsLengthened() {
        TestSite site = TestSite.ofLine(folder, "far/away/tea.md § # Tea § x.md § # X § p.md § [[tea]] and [[x]]");
        assertThat(moved(site, "x.md", "near/tea.md")).containsEntry("p.md", "[[far/away/tea]] and [[tea]]");
    }

    @Test
    void aListGoesWithItsFolder() {
        String settings = "[[lists]]\npath = \"%1$s/\"\npages = \"%1$s/*.md\"\n";
        TestSite site = new TestSite(
                folder, "_galley.toml", settings.formatted("posts"), "posts/a.md", "# A", "index.md", "[all](posts/)");
        assertThat(moved(site, "posts", "blog"))
                .containsEntry("_galley.toml", settings.formatted("blog"))
                .containsEntry("index.md", "[all](blog/)");
    }

    @Test
    void aRelativeLinkInALayoutIsReadFromThePagesThatShowIt() {
        TestSite site = TestSite.ofLine(
                folder,
                "../templates/page.html § <link rel=stylesheet href=a.css> § a.css § a{} § p.md § x § q.md § y");
        moved(site, "a.css", "css/b.css");
        assertThat(site.file("../templates/page.html")).hasContent("<link rel=stylesheet href=css/b.css>");
        assertThat(move(site, "q.md", "deep/q.md").err())
                .containsOnlyOnce("warning")
                .contains("templates/page.html:1:27: warning: the link to 'css/b.css' is not rewritten");
    }

    @Test
    void aLinkOutOfARepositoryStillLeadsToTheSamePlace() {
        TestSite site = TestSite.ofLine(
                folder, "_galley.toml § from = 'github' § README.md § # R § a.md § [i](../../issues) [gone](gone.md)");
        assertThat(move(site, "a.md", "docs/a.md").status()).isZero();
        assertThat(site.file("docs/a.md")).hasContent("[i](../../../issues) [gone](gone.md)");
    }

    @Test
    void aLinkInAnIncludedFileIsReadFromThePageThatIncludesIt() {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                from = "mdbook"
                -- src/SUMMARY.md
                - [A](a.md)
                - [B](b.md)
                -- src/a.md
                {{#include ../parts/note.md}}
                -- src/b.md
                # B
                -- parts/note.md
                [b](b.md)
                """);
        assertThat(moved(site, "src/a.md", "src/in/a.md"))
                .containsEntry("src/SUMMARY.md", "- [A](in/a.md)\n- [B](b.md)\n")
                .containsEntry("src/in/a.md", "{{#include ../../parts/note.md}}\n")
                .containsEntry("parts/note.md", "[b](../b.md)\n");
        assertThat(moved(site, "parts", "src/in/parts"))
                .containsEntry("src/in/a.md", "{{#include parts/note.md}}\n")
                .containsEntry("src/in/parts/note.md", "[b](../b.md)\n");
    }

    @Test
    void aMenuNamesAMovedArticleByANewTitle() {
        TestSite site = TestSite.ofLine(
                folder,
                "articles/menu § Care¶  * Soft water¶ § articles/Care/index.md § [w](Soft_water) § articles/Care/Soft_water.md § w");
        assertThat(move(site, "articles/Care/Soft_water.md", "articles/Care/Rain_water.md")
                        .status())
                .isZero();
        assertThat(TestSite.read(site.content))
                .containsEntry("articles/menu", "Care\n  * Rain water\n")
                .containsEntry("articles/Care/index.md", "[w](Rain_water)");
    }

    /** Each site has {@code a.md}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b.md     | p.html § ¶<a href="{{ 'a' ~ '.html' }}">a</a>            | content/p.html:2:
            b.md     | p.md § ---¶title: "open¶---¶[a](a.md)                    | so any links in this file are left as they are
            _b.md    | p.md § x                                                 | content/_b.md:1:1: warning: this file is no longer published
            in/a.md  | in/_layout.html § {{ content }}                          | content/in/a.md:1:1: warning: this page now has the layout content/in/_layout.html
            in/a.md  | _galley.toml § [[lists]]¶path = "all"¶pages = "*.md"     | this page is no longer in the list at /all/
            """)
    void namesWhatItCannotKeep(String to, String files, String warning) {
        TestSite site = TestSite.ofLine(folder, "a.md § # A § " + files);
        TestSite.Run run = move(site, "a.md", to);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains(warning);
        assertThat(site.file(to)).hasContent("# A");
    }

    @Test
    void saysNothingOfLinksThatWereDeadBefore() {
        TestSite site = TestSite.ofLine(folder, "a.md § [x](gone.md) § p.md § [a](a.md) [x](gone.md)");
        assertThat(moved(site, "a.md", "in/longer.md")).containsEntry("in/longer.md", "[x](gone.md)");
    }

    @Test
    void aFolderNamedMoveIsStillServed() throws Exception {
        TestSite site = new TestSite(folder, "a.md", "# A");
        Files.createDirectory(folder.resolve("move"));
        assertThat(TestSite.finish(site.process(List.of(), "move", "--help")).out())
                .contains("--port");
        assertThat(TestSite.finish(site.process(List.of(), "move", "content/a.md", "content/b.md"))
                        .out())
                .contains("Moved content/a.md to content/b.md");
    }

    @Test
    void rewritesTheValuesThatTemplatesPrintAsUrls() {
        TestSite site = TestSite.of(folder, """
            -- _layout.html
            {% set dot = "/old.svg" %}<img alt="" src="{{ dot }}"><img alt="" src="{{ page.hero }}">
            {% for l in links %}<a href="{{ l.url | relative_url }}">{{ l.name }}</a>{% endfor %}
            {% for row in "_n.csv" | data %}<a href="{{ row.file }}">{{ row.note }}</a>{% endfor %}
            -- _data.toml
            links = [{ url = "/old.svg#top", name = "/old.svg" }]
            -- _n.csv
            file,note
            /old.svg,/old.svg
            -- index.md
            ---
            hero: old.svg
            ---
            -- old.svg
            <svg id="top"/>
            """);
        Map<String, String> files = moved(site, "old.svg", "#a, b.svg");
        assertThat(files.get("_layout.html")).contains("dot = \"/%23a%2C%20b.svg\"");
        assertThat(files.get("_data.toml")).contains("url = \"/%23a%2C%20b.svg#top\", name = \"/old.svg\"");
        assertThat(files.get("_n.csv")).contains("\n/%23a%2C%20b.svg,/old.svg");
        assertThat(files.get("index.md")).contains("hero: ./%23a%2C%20b.svg\n");
    }

    @Test
    void rewritesWhatAModuleLoadsLateAndNamesOtherStrings() {
        String script =
                "import(\"./%1$s\"); new URL('%1$s', import.meta.url); // import(\"./a.js\")\nnew Worker(\"a.js\");";
        TestSite site = new TestSite(
                folder,
                "a.js",
                "",
                "m.js",
                script.formatted("a.js"),
                "app.webmanifest",
                "{\"src\": \"/a.js\", \"b\": \"m.js\"}");
        TestSite.Run run = move(site, "a.js", "lib/a.js");
        assertThat(site.file("m.js")).hasContent(script.formatted("lib/a.js"));
        assertThat(run.err().lines().filter(line -> line.contains("warning")))
                .map(line -> line.split(" ")[0])
                .containsExactly("content/app.webmanifest:1:10:", "content/m.js:2:13:");
    }

    @Test
    void noLinkIsMadeToClimbOutOfTheSite() {
        TestSite site = TestSite.ofLine(
                folder, "_layout.html § <link rel=stylesheet href=s.css> § s.css § a{} § index.md § x § b.md § y");
        assertThat(move(site, "b.md", "d/b.md").err()).contains("no one spelling suits all the pages");
        assertThat(site.file("_layout.html")).content().contains("href=s.css");
    }

    @Test
    void refusesToDropAnExtension() {
        TestSite site = TestSite.ofLine(folder, "about.md § a");
        TestSite.Run run = move(site, "about.md", "info");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("would lose its extension", "info/ to move", "info.md to rename");
        assertThat(moved(site, "about.md", "info/")).containsOnlyKeys("info/about.md");
    }

    @Test
    void saysNothingOfATemplateThatNoPageUses() {
        assertThat(moved(TestSite.ofLine(folder, "a.md § x § _other.html § {% tree %}"), "a.md", "b.md"))
                .containsKey("b.md");
    }
}
