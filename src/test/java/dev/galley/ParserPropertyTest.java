package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.css.CssUrls;
import dev.galley.jinja.Jinja;
import dev.galley.jinja.python.Builtins;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import dev.galley.soak.FuzzTarget;
import dev.galley.soak.Fuzzer;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.format.TomlDocument;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any text, and any truncation of a valid one, gives a result or a problem with a place. */
@Tag("slow")
class ParserPropertyTest {
    private static final Jinja JINJA = new Jinja(new Builtins<>());
    private static final int REPEATS = 64_000;

    @ParameterizedTest
    @EnumSource
    @Execution(ExecutionMode.CONCURRENT)
    void truncationsAndShufflesNeverCrash(FuzzTarget target) throws IOException {
        try (Fuzzer fuzzer = new Fuzzer(target, 20261220)) {
            for (int end = 0; end <= target.valid.length(); end++) fuzzer.attempt(target.valid.substring(0, end));
            for (int i = 0; i < 200; i++) fuzzer.attempt(fuzzer.mutant());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$a ",
                "$$\n\n",
                "a\n$$\n",
                "a $$x^2\n- y\n",
                "- \\[\n",
                "\\(a ",
                "\\[\n",
                "\\begin{align}\n",
                "a \\[x^2\\] ",
                "\\ref{",
                "[](#a)",
                ":::figure a #b\n:::\n",
                "\\$",
                "[",
                "[a]{",
                "]{.a}",
                "`a`{",
                "\"a ",
                "'\"",
                "-",
                "a\n: b\n\n",
                "{.a}\n",
                "`a`{.a}{.b}",
                "|a\n",
                "# |\n",
                "[^a] ",
                "&#",
                "# a\n",
                "{{ a }}",
                "{{",
                "{% raw %}",
                "{#",
                "{ ",
                "{% if a %}{% endif %}",
                "{{ '",
                "{% x %}",
                "---\n",
                "# c\n\n",
                "$1 $a/",
                "https://a.test/( ",
                "www.a.",
                ":a:",
                ":tada",
                "[[",
                "[[a]] ",
                "![[a|",
                "> [!NOTE]\n\n",
                "!!! note\n",
                "=== \"a\"\n",
                ":::note\n:::\n",
                ":::a b=\"\n:::\n",
                "```a {1} linenums\nb\n```\n",
                "## a {#b}\n",
                "**「あ」**い\n",
                "<kbd>--",
                "(c)(",
                "../",
                "{{< a ",
                "\n"
            })
    @Execution(ExecutionMode.CONCURRENT)
    void longRunsOfOnePieceTakeLinearTime(String piece) {
        assertLinear("Jinja", piece, text -> JINJA.compile(SourceRef.content("a"), text));
        assertLinear("included Markdown", piece, text -> Markdown.render(text, 0, true, url -> url));
        assertLinear("a page's Markdown", piece, text -> Markdown.page(text, 0, true, Set.of(), MarkdownSite.NONE));
        if (piece.matches("[#\n][ c\n]*")) assertLinear("TOML", piece, TomlDocument::new);
        assertLinear("front matter", piece, FrontMatter::parse);
        assertLinear("CSS", piece, text -> CssUrls.find(text.content()));
    }

    @Test
    void aParserThatSearchesToTheEndFromEveryOpenerIsCaught() {
        Consumer<Text> quadratic = text -> {
            String content = text.content();
            for (int at = 0; at < content.length(); at++) {
                if (content.startsWith("[[", at))
                    assertThat(content.indexOf("]]", at)).isNegative();
            }
        };
        assertThatThrownBy(() -> assertLinear("it", "[[ ", quadratic)).hasMessageStartingWith("it is not linear");
    }

    private static void assertLinear(String name, String piece, Consumer<Text> parser) {
        Growth.assertLinear(name, content -> parse(parser, content), piece, REPEATS);
    }

    private static void parse(Consumer<Text> parser, String content) {
        try {
            parser.accept(new Text("a", content));
        } catch (SiteException e) {
            assertThat(e.problems()).allMatch(problem -> problem.line() > 0);
        }
    }
}
