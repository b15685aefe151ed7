package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.css.CssUrls;
import dev.galley.jinja.Jinja;
import dev.galley.jinja.python.Builtins;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.soak.FuzzTarget;
import dev.galley.soak.Fuzzer;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.format.TomlDocument;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any text, and any truncation of a valid one, gives a result or a problem with a place. */
@Tag("slow")
class ParserPropertyTest {
    private static final Jinja JINJA = new Jinja(new Builtins<>());

    @ParameterizedTest
    @EnumSource
    @Execution(ExecutionMode.CONCURRENT)
    void truncationsAndShufflesNeverCrash(FuzzTarget target) throws IOException {
        try (Fuzzer fuzzer = new Fuzzer(target, 20261220)) {
            for (int end = 0; end <= target.valid.length(); end++) fuzzer.attempt(target.valid.substring(0, end));
            for (int i = 0; i < 200; i++) fuzzer.attempt(fuzzer.mutant());
        }
    }

    /** At this size, work that is quadratic would outlast the timeout many times over, and linear work is far within it. */
    @ParameterizedTest
    @Timeout(15)
    @ValueSource(
            strings = {
                "$a ",
                "$$\n\n",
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
        dev.galley.site.text.Text text = new dev.galley.site.text.Text("a", piece.repeat(120_000));
        List<Runnable> parsers = List.of(
                () -> JINJA.compile(SourceRef.content("a"), text),
                () -> Markdown.render(text, 0, true, url -> url),
                () -> Markdown.page(text, 0, true, Set.of(), MarkdownSite.NONE),
                () -> new TomlDocument(piece.matches("[#\n][ c\n]*") ? text : new dev.galley.site.text.Text("a", "")),
                () -> FrontMatter.parse(text),
                () -> CssUrls.find(text.content()));
        for (Runnable parser : parsers) {
            try {
                parser.run();
            } catch (SiteException e) {
                assertThat(e.problems()).allMatch(problem -> problem.line() > 0);
            }
        }
    }
}
