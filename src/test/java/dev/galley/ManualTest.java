package dev.galley;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.cli.ShownCall;
import dev.galley.markdown.Markdown;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual is a site that passes the check, its examples work, and it leaves no option out. */
class ManualTest {
    private static final Path MANUAL = Path.of("content");

    /** The code blocks that have any {@code data-} attribute. */
    private static final String MARKED = "pre > code[^data-]";

    @TempDir
    Path folder;

    static Stream<String> pages() {
        return TestSite.read(MANUAL).keySet().stream().filter(name -> name.endsWith(".md"));
    }

    private static Document render(Path file) {
        try {
            return render(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Document render(String markdown) {
        return Jsoup.parse(Markdown.render(new Text("page.md", markdown), 0, false, url -> url)
                .html());
    }

    @Test
    void passesTheCheck() {
        TestSite.Run run = new TestSite(folder).galley("check", MANUAL);
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("no problems");
    }

    static Stream<String> pagesWithExamples() {
        return pages().filter(
                        name -> !render(MANUAL.resolve(name)).select(MARKED).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void examplesBuildAndGiveWhatTheyShow(String name) {
        assertExamplesHold(render(MANUAL.resolve(name)));
    }

    /** An example is a part of a site, so its links and patterns may lead nowhere. Nothing else may be wrong with it. */
    private void assertExamplesHold(Document page) {
        Elements marked = page.select(MARKED);
        Elements files = marked.select("[data-file]");
        Elements outputs = marked.select("[data-output]");
        assertThat(marked).as("a block's mark is data-file or data-output").hasSize(files.size() + outputs.size());
        assertThat(files.eachAttr("data-file")).as("the files").isNotEmpty().doesNotHaveDuplicates();
        assertThat(outputs).as("what the files give").isNotEmpty();

        TestSite site = new TestSite(folder);
        files.forEach(code -> site.write(code.attr("data-file"), code.wholeText()));
        assertThat(site.build().err().lines().filter(line -> !line.startsWith(" ")))
                .allMatch(line -> line.matches(".*(\\[broken-link]|matches no file)"));
        Map<String, String> built = site.built();
        for (Element shown : outputs) {
            String path = shown.attr("data-output");
            assertThat(shown.wholeText()).as(path).isNotBlank();
            assertThat(built.keySet()).contains(path);
            assertThat(built.get(path)).as(path).contains(shown.wholeText().strip());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            data-output="a.txt" => data-output="b.txt" => could not find
            data-output         => data-ouput          => mark is data-file or data-output
            data-output="a.txt" => .unmarked           => what the files give
            is 2                => is 3                => to contain
            is 2                => ''                  => blank
            1 + 1               => 1 + 1 }}{{ pagse    => is undefined
            """)
    void aMistypedExampleFails(String right, String wrong, String complaint) {
        String page = """
                {data-file="a.txt"}
                ```jinja
                It is {{ 1 + 1 }}
                ```

                {data-output="a.txt"}
                ```text
                is 2
                ```
                """;
        assertExamplesHold(render(page));
        assertThatThrownBy(() -> assertExamplesHold(render(page.replace(right, wrong))))
                .hasMessageContaining(complaint);
    }

    /** The TOML of the page on editors is an editor's. */
    static Stream<Arguments> loneSettingsAndTemplates() {
        return pages().filter(name -> !name.equals("04_editors.md"))
                .flatMap(name -> render(MANUAL.resolve(name))
                        .select("code.language-toml:not([^data-]), code.language-jinja:not([^data-])")
                        .stream())
                .map(code -> Arguments.of(
                        code.hasClass("language-toml") ? "_galley.toml" : "_layout.html", code.wholeText()));
    }

    @ParameterizedTest
    @MethodSource("loneSettingsAndTemplates")
    void settingsAndTemplatesOutsideAnExampleBuildWithNoWarning(String file, String text) {
        TestSite site = new TestSite(
                folder, "index.md", "# Home", "a.md", "# A", "app.js", "", "_vendor/mermaid.min.js", "", file, text);
        TestSite.Run run = site.build();
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @Test
    void everyCommandLineShownIsValid() {
        List<ShownCall> calls = Stream.concat(pages().map(MANUAL::resolve), Stream.of(Path.of("README.md")))
                .flatMap(file -> render(file).select("code.language-sh, :not(pre) > code").stream())
                .flatMap(code -> ShownCall.in(code.wholeText()).stream())
                .distinct()
                .toList();
        assertThat(calls)
                .as("from a block, a list's block, a sentence and a table")
                .extracting(ShownCall::text)
                .contains("galley --open", "galley build --force", "galley lsp", "galley init [DIR]");
        assertThat(calls).allSatisfy(call -> call.assertValid(new TestSite(folder)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            galley bulid                   => names no command
            ./galley -v publish            => names no command
            cd notes && galley chekc  # a  => names no command
            galley build --froce           => Unknown option
            galley build --open            => Unknown option
            galley build --help --froce    => --froce
            galley init a/ b/              => Unmatched argument
            galley --port many             => is not an int
            galley --port 70000            => --port must be
            galley --certfile a.pem        => go together
            galley build --drafts hide     => --drafts must be one of
            galley --from hugo             => --from must be one of
            galley check --format xml      => subset of
            """)
    void aMistypedCommandLineFails(String line, String complaint) {
        ShownCall call = ShownCall.in(line).get(0);
        assertThatThrownBy(() -> call.assertValid(new TestSite(folder))).hasMessageContaining(complaint);
    }

    @Test
    void namesEveryOptionAndSetting() throws IOException {
        TestSite site = new TestSite(folder, "_galley.toml", "zzzzzz = 1");
        String help = Stream.of(
                        "serve",
                        "build",
                        "check",
                        "format",
                        "new",
                        "move",
                        "lsp",
                        "init",
                        "trust",
                        "implode",
                        "explode",
                        "completion")
                .map(command -> site.galley(command, "--help").out())
                .collect(joining());
        assertThat(Files.readString(MANUAL.resolve("05_commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
        String settings = site.refused().replaceFirst("(?s).*the settings are ([^\\n]*).*", "$1");
        assertThat(Files.readString(MANUAL.resolve("04_settings.md")))
                .contains(Stream.of(settings.split(", "))
                        .map(key -> "`" + key + "`")
                        .toList());
    }
}
