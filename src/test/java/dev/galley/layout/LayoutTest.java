package dev.galley.layout;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.code.CodeBlocks;
import dev.galley.css.CssMinifier;
import dev.galley.platform.Resources;
import dev.galley.script.JavaScript;
import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.text.Trace;
import dev.galley.site.words.LayoutWords;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    @TempDir
    Path folder;

    @Test
    void showsWhatTheSettingsGiveIt() {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                title = "A <b>"
                lang = "de-AT"
                base_url = "https://a.test/p/"
                logo = "my logo.svg"
                footer = "By *us*, [home](index.md)"
                repository = "https://github.com/me/notes.git"
                [words]
                edit = "<Ändern>"
                -- my logo.svg
                <svg xmlns="http://www.w3.org/2000/svg"/>
                -- index.md
                # Home
                -- d/a b.md
                ---
                date: 2026-03-01
                description: '"x"'
                image: ../my logo.svg
                ---
                """);
        Map<String, String> built = site.built();
        assertThat(built.get("d/a b.html"))
                .contains(
                        "<img src=\"../my%20logo.svg\" alt=\"\"><span>A &lt;b&gt;</span>",
                        "By <em>us</em>, <a href=\"../index.html\">",
                        "href=\"https://github.com/me/notes/edit/main/content/d/a%20b.md\">&lt;Ändern&gt;<",
                        "1. März 2026",
                        "Zum Text springen",
                        "<link rel=\"canonical\" href=\"https://a.test/p/d/a%20b.html\">",
                        "og:image\" content=\"https://a.test/p/my%20logo.svg\"",
                        "og:description\" content=\"&#34;x&#34;\"");
        assertThat(built.get("404.html"))
                .contains("Seite nicht gefunden", "href=\"/p/galley-assets/page.css\"")
                .doesNotContain("canonical", "/edit/");
        assertThat(site.check().err()).isEmpty();
        assertThat(site.write("_galley.toml", "[words]\nnxet = 'a'").refused())
                .contains("_galley.toml:2:1", "did you mean 'next'");
    }

    @Test
    void everyLanguageHasEveryWord() {
        assertThat(TestSite.read(Path.of("src/main/resources/dev/galley/site/words"))
                        .keySet())
                .hasSizeGreaterThan(8)
                .allSatisfy(file -> assertThat(
                                Resources.properties("site/words/" + file).stringPropertyNames())
                        .isEqualTo(LayoutWords.of("en").keySet()));
    }

    @Test
    void itsBlocksCanBeReplaced() {
        String blocks = Stream.of("title", "head", "header", "sidebar", "content", "footer")
                .map(name -> "{% block " + name + " %}<!--" + name + "-->{{ super() }}{% endblock %}")
                .collect(joining());
        assertThat(new TestSite(
                                folder,
                                "_layout.html",
                                "{% extends 'page.html' %}" + blocks,
                                "a.md",
                                "text",
                                "b.md",
                                "b")
                        .built()
                        .get("a.html"))
                .containsSubsequence(
                        "<!--title-->A",
                        "<!--head-->",
                        "<!--header-->",
                        "class=\"brand\"",
                        "<!--sidebar-->",
                        "b.html",
                        "<!--content--><p>text",
                        "<footer class=\"foot\"><!--footer-->");
    }

    @Test
    void itsErrorPageGivesWayToTheUsers() {
        TestSite site = new TestSite(folder, "a.md", "a", "../docs/404.html", "mine");
        assertThat(site.built()).containsEntry("404.html", "mine");
    }

    @Test
    void aDraftLeadsToEveryDraftOfAMenu() {
        TestSite site = new TestSite(
                folder,
                "articles/menu",
                "T\n  *A\nU\n"
                        + IntStream.range(0, 130)
                                .mapToObj(i -> "  P" + i + "\n")
                                .collect(joining()) + "  *B\n",
                "articles/T/index.md",
                "t",
                "articles/U/index.md",
                "u",
                "articles/T/A",
                "a",
                "articles/U/B",
                "b");
        IntStream.range(0, 130).forEach(i -> site.write("articles/U/P" + i, "p"));
        Map<String, String> built = site.built();
        assertThat(built.get("T/A.html")).contains("../U/B\" class=\"draft\"");
        assertThat(built.get("T/index.html")).doesNotContain("U/B");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            java    => int a = 1; /* <b>¶ & */         => type[int] a = number[1]; comment[/* &lt;b&gt;]¶comment[ &amp; */]
            toml    => §[a.b]¶c = "d#" # e¶f = true§   => §section[[a.b]]¶attr[c] = string[&quot;d#&quot;] comment[# e]¶attr[f] = literal[true]§
            diff    => -a¶+b¶ c                        => deletion[-a]¶addition[+b]¶ c
            console => $ ls -l "$A"¶it's out           => meta[$ ]built_in[ls] attr[-l] string[&quot;$A&quot;]¶it's out
            JSON    => {"a": 1}                        => {attr[&quot;a&quot;]: number[1]}
            unknown => int a                           => int a
            """)
    void coloursCodeAtBuildTime(String language, String code, String coloured) {
        String page = new TestSite(
                        folder,
                        "_layout.html",
                        "{{ content | highlight | highlight }}",
                        "a.md",
                        "```" + language + "\n" + code.replace('¶', '\n') + "\n```")
                .built()
                .get("a.html");
        assertThat(page.replaceAll("<span class=\"hljs-(\\w+)\">", "$1[")
                        .replace("</span>", "]")
                        .replaceAll("<[^>]*>", "")
                        .strip())
                .isEqualTo(coloured.replace('¶', '\n'));
    }

    @Test
    void noLexerLosesText() {
        Random random = new Random(1);
        List<String> pieces = List.of(
                "&quot;",
                "'",
                "/*",
                "*/",
                "#",
                "\n",
                " ",
                "&lt;a",
                "&gt;",
                "\\",
                "`",
                "${",
                "}",
                "1",
                "if",
                "é😀",
                "<mark class=\"line\">",
                "</mark>",
                "&lt;?php",
                "=",
                "---",
                "\t");
        assertThat(Resources.properties("code/languages.properties").stringPropertyNames())
                .isNotEmpty()
                .allSatisfy(language -> {
                    String html = random.ints(300, 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(joining("", "<pre><code class=\"language-" + language + "\">", "</code></pre>"));
                    assertThat(CodeBlocks.colour(html, Trace.OFF).replaceAll("<span class=\"hljs-\\w+\">|</span>", ""))
                            .isEqualTo(html);
                });
    }

    @Test
    void highlightJsLoadsOnlyWhereTheLexersLackALanguage() {
        Map<String, String> built =
                new TestSite(folder, "a.md", "```rust\nfn\n```\n```text\na\n```", "b.md", "```swift\nlet\n```").built();
        assertThat(built.get("a.html")).doesNotContain("highlight.min.js");
        assertThat(built.get("b.html")).contains("highlight.min.js");
    }

    @Test
    void itsFilesArePublishedWithoutSpacingAndMeanTheSame() throws UnreadableCode {
        Map<String, String> written = TestSite.read(Path.of("templates"));
        written.keySet().removeIf(name -> !name.matches(".*\\.(js|css)"));
        Map<String, String> built = new TestSite(
                        folder,
                        "a.txt",
                        written.keySet().stream()
                                .map(name -> "{{ '" + name + "' | asset }}")
                                .collect(joining()))
                .built();
        for (String name : written.keySet()) {
            String published = built.get("galley-assets/" + name);
            assertThat(published).hasSizeLessThan(written.get(name).length());
            if (name.endsWith(".js"))
                assertThat(JavaScript.minify(published)).isEqualTo(JavaScript.minify(written.get(name)));
            else
                assertThat(CssMinifier.minify(published).replaceAll("(?<=[:,>]) | (?=>)", ""))
                        .isEqualTo(CssMinifier.minify(written.get(name)).replaceAll("(?<=[:,>]) | (?=>)", ""));
        }
    }
}
