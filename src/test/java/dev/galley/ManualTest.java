package dev.galley;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.markdown.Markdown;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual is a site that passes the check, its examples work, and it leaves no option out. */
class ManualTest {
    private static final Path MANUAL = Path.of("content");

    @TempDir
    Path folder;

    static Stream<String> pages() {
        return TestSite.read(MANUAL).keySet().stream().filter(name -> name.endsWith(".md"));
    }

    private static Document render(Path file) throws IOException {
        return Jsoup.parse(Markdown.render(new Text(file.toString(), Files.readString(file)), 0, false, url -> url)
                .html());
    }

    @Test
    void passesTheCheck() {
        TestSite.Run run = new TestSite(folder).galley("check", MANUAL);
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("no problems");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesBuildAndGiveWhatTheyShow(String name) throws IOException {
        Document page = render(MANUAL.resolve(name));
        TestSite site = new TestSite(folder);
        page.select("code[data-file]").forEach(code -> site.write(code.attr("data-file"), code.wholeText()));
        Map<String, String> built = site.built();
        for (Element shown : page.select("code[data-output]"))
            assertThat(built.get(shown.attr("data-output")))
                    .contains(shown.wholeText().strip());
    }

    /** Asking for the version has the whole call parsed, and nothing run. */
    @Test
    void everyCommandLineShownIsValid() throws IOException {
        List<String> calls = new ArrayList<>();
        for (Path file : Stream.concat(pages().map(MANUAL::resolve), Stream.of(Path.of("README.md")))
                .toList()) {
            render(file)
                    .select("code.language-sh")
                    .forEach(code -> code.wholeText()
                            .lines()
                            .filter(line -> line.matches("(\\./)?galley\\b.*"))
                            .forEach(calls::add));
        }
        assertThat(calls).isNotEmpty().allSatisfy(call -> {
            String[] words = (call.replaceFirst("^\\S+", "").replaceFirst("#.*", "") + " --version")
                    .strip()
                    .replaceAll("'[^']*'", "quoted")
                    .split("\\s+");
            assertThat(new TestSite(folder).galley((Object[]) words).out())
                    .as(call)
                    .startsWith("galley ");
        });
    }

    @Test
    void namesEveryOptionAndSetting() throws IOException {
        TestSite site = new TestSite(folder, "_galley.toml", "zzzzzz = 1");
        String help = Stream.of("serve", "build", "check", "trust")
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
