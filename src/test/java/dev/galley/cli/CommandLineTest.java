package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.TestSite;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"-q, tags/galley/atom.xml", "--manual, guide/install/index.html"})
    void initWritesASiteThatPassesTheCheckAndOverwritesNothing(String option, String output) {
        TestSite site = new TestSite(folder);
        assertThat(site.galley("init", option, folder).status()).isZero();
        String settings = TestSite.read(site.content).get("_galley.toml");
        TestSite.Run check =
                site.write("_galley.toml", settings.replace("Your name", "Ann")).check("--base-url", "https://a.test/");
        assertThat(check.out() + check.err()).matches("Checked \\d+ files: no problems.\n");
        assertThat(site.built())
                .containsKey(output)
                .extractingByKey("index.html")
                .asString()
                .contains("integrity=\"sha384-")
                .doesNotContain("ideas");
        Map<String, String> edited = TestSite.read(site.write("index.md", "mine").content);
        assertThat(site.galley("init", folder).status()).isEqualTo(1);
        assertThat(TestSite.read(site.content)).isEqualTo(edited);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            biuld                          | 2 | 'biuld' is neither a command nor a folder (did you mean 'build'?)
            build ROOT/contnet             | 2 | there is no content folder 'contnet' (did you mean 'content'?)
            build ROOT/content --keepgoing | 2 | (did you mean '--keep-going'?)
            build ROOT/content a b         | 2 | Unmatched argument
            ROOT/content --port 99999      | 2 | --port must be from 0 to 65535
            ROOT/content --certfile x      | 2 | --certfile and --keyfile go together
            build ROOT/content --html tidy | 2 | --html must be one of: as-written, pretty, minified
            build ROOT/content -w (        | 2 | not a regular expression
            build ROOT/content --base-url x | 2 | must be a full URL
            implode ROOT/content           | 1 | master-doc.txt: error: no such file
            -h                             | 0 | galley init notes
            --help                         | 0 | Export the site once.
            build -h                       | 0 | --keep-going
            help serve                     | 0 | -h, --host=HOST
            --version                      | 0 | galley 0.
            completion                     | 0 | complete -F _complete_galley
            """)
    void answersEachCallWithItsStatus(String call, int status, String expected) {
        TestSite.Run run = new TestSite(folder)
                .galley((Object[]) call.replace("ROOT", folder.toString()).split(" "));
        assertThat(run.status()).isEqualTo(status);
        assertThat(status == 0 ? run.out() : run.err()).contains(expected).doesNotContain("\tat ", "\033");
    }

    @ParameterizedTest
    @CsvSource({"true, '', true", "true, 1, false", "false, '', false"})
    void colourIsForATerminalOnlyAndASitesTextCannotAddAny(boolean interactive, String noColor, boolean coloured) {
        StringWriter err = new StringWriter();
        new Terminal(Writer.nullWriter(), err, interactive, Map.of("NO_COLOR", noColor))
                .problems(List.of(new dev.galley.site.text.Text("a", "x\033]0;title").error(0, "bad\033[2J")));
        assertThat(err.toString().contains("\033[1;31m")).isEqualTo(coloured);
        assertThat(err.toString()).doesNotContain("\033]", "\033[2J");
    }

    @Test
    void quietAndVerboseChangeWhatIsSaid() {
        TestSite site = new TestSite(folder, "a.txt", "a");
        assertThat(site.build("-v").out()).contains("wrote a.txt");
        assertThat(site.build("-q").out()).isEmpty();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a shell script")
    void openStartsTheBrowserAtTheUrl() throws IOException {
        Path browser =
                Files.writeString(folder.resolve("browser"), "#!/bin/sh\necho \"$1\" > '" + folder + "/opened'\n");
        assertThat(browser.toFile().setExecutable(true)).isTrue();
        ProcessBuilder serve = new TestSite(folder).process(List.of(), "--http", "--open", "-h", "127.0.0.1", "-p", 0);
        serve.environment().put("BROWSER", browser.toString());
        Process server = serve.start();
        try {
            Await.until(
                    () -> assertThat(Files.readString(folder.resolve("opened"))).startsWith("http://127.0.0.1:"));
        } finally {
            server.destroyForcibly();
        }
    }
}
