package dev.galley.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people really save them. */
class SavedFilesTest {
    private static final String[] CLEAN = {
        "_d.toml", "WHO = \"Zoë\"\nTEXT = \"\"\"\na\nb\"\"\"\n", "_layout.html",
                "<h1>{{ page.title }}</h1>\n{{ content }}{{ WHO }} {{ TEXT }}",
        "a.md", "---\ntitle: Café\n---\n“Déjà”  \nvu\n", "b.html", "<p>é\n{{ WHO }}</p>"
    };

    @TempDir
    Path folder;

    static Stream<Named<Function<String, byte[]>>> forms() {
        return Stream.of(
                Named.of("UTF-8 with a mark", text -> ("\uFEFF" + text).getBytes(UTF_8)),
                Named.of("UTF-16LE", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE)),
                Named.of(
                        "UTF-16BE with CRLF",
                        text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16BE)),
                Named.of("CR", text -> text.replace('\n', '\r').getBytes(UTF_8)),
                Named.of("no last newline", text -> text.stripTrailing().getBytes(UTF_8)),
                Named.of(
                        "blank lines above",
                        text -> text.replaceFirst("^---", "\n \n--- ").getBytes(UTF_8)),
                Named.of("Windows-1252", text -> text.getBytes(Charset.forName("windows-1252"))));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void giveTheCleanResult(Function<String, byte[]> save) {
        TestSite site = new TestSite(folder, CLEAN);
        Map<String, String> clean = site.built();
        for (int i = 0; i < CLEAN.length; i += 2) site.write(CLEAN[i], save.apply(CLEAN[i + 1]));
        assertThat(site.built()).isEqualTo(clean).containsEntry("b.html", "<p>é\nZoë</p>");
    }

    @Test
    void aGuessedEncodingIsAWarningWithItsLine() {
        TestSite site = new TestSite(folder).write("a.txt", "one\r\ntwo é".getBytes(ISO_8859_1));
        assertThat(site.build().err())
                .contains("content/a.txt:2:5: warning: this file is not UTF-8, so it is read as Windows-1252");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<meta charset=koi8-r>",
                "<META HTTP-EQUIV=\"Content-Type\" CONTENT=\"text/html; charset=KOI8-R\">"
            })
    void anOldPageIsPublishedInItsOwnCharset(String declaration) throws IOException {
        Charset koi = Charset.forName("KOI8-R");
        TestSite site = new TestSite(folder, "_d.toml", "X = 'да €'")
                .write("a.html", (declaration + "мир {{ X }}").getBytes(koi));
        assertThat(site.build().err()).isEmpty();
        assertThat(Files.readString(site.docs.resolve("a.html"), koi)).isEqualTo(declaration + "мир да &#8364;");
    }

    @Test
    void oddNamesWorkInAnyLocale() throws Exception {
        TestSite site = new TestSite(
                folder,
                "été/100% #1.MD",
                "[x](../B%20é.Md)",
                "B é.Md",
                "b",
                "C.HTML",
                "{% include 'été/_ü.txt' %}",
                "été/_ü.txt",
                "{{ X }}",
                "_D.TOML",
                "X=1",
                "_layout.html",
                "{{ page.url }} {{ content }}");
        ProcessBuilder build = site.process(List.of(), "build");
        build.environment().put("LC_ALL", "C");
        assertThat(TestSite.finish(build).status()).isZero();
        assertThat(TestSite.read(site.docs))
                .containsEntry(
                        "été/100% #1.html",
                        "/%C3%A9t%C3%A9/100%25%20%231.html <p><a href=\"../B%20%C3%A9.html\">x</a></p>\n")
                .containsEntry("C.HTML", "1")
                .containsKey("B é.html");
        assertThat(site.build().out()).contains("0 written, 0 removed");
    }

    @Test
    void warnsOfAScriptThatThePagesCharsetCannotHold() {
        TestSite.Run run = TestSite.ofLine(
                        folder, "a.html § <meta charset=windows-1252><script>x='{{ \"%c\" % 10003 }}'</script>")
                .build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains("declare UTF-8");
    }
}
