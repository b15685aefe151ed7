package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The content security policy that pages are given. */
class PolicyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § csp = true § a.html § <head></head><script type=module src=m.js></script> § m.js § import './n.js' § n.js § 1 => a.html => <link rel="modulepreload" href="n.js" integrity="sha384-
            _galley.toml § csp = true § a.html § <script type=importmap>{"imports":{"n":"./n.js"}}</script><script type=module>import "n"</script> § n.js § 1 => a.html => <link rel="modulepreload" href="n.js"
            _galley.toml § csp = true § a.html § <svg><use href="s.svg#a"/></svg> § s.svg § <svg/> => a.html => img-src 'self'
            """)
    void coversImportedModulesAndSvgSprites(String files, String output, String held) {
        assertThat(TestSite.ofLine(folder, files).built().get(output)).contains(held);
    }

    @Test
    void aPolicyOfOnesOwnIsNeverNarrowedAndGalleysAllowsTheBase() {
        String page =
                "<!doctype html><base href='https://b.test/'><style>a{}</style><p style='top:0' onclick=a()><script>1</script>";
        TestSite site = new TestSite(folder, "_galley.toml", "csp = 'upgrade-insecure-requests'", "p.html", page);
        assertThat(site.built().get("p.html")).contains("content=\"upgrade-insecure-requests\"");
        assertThat(site.write("_galley.toml", "csp = true").built().get("p.html"))
                .contains("base-uri 'self' https://b.test;");
    }

    @Test
    void whatIsNoPageGetsNoPolicy() {
        assertThat(TestSite.ofLine(
                                folder,
                                "_galley.toml § csp = true § token.html § key: value § row.html § <li><a href=/>a</a></li>")
                        .built())
                .containsEntry("token.html", "key: value")
                .containsEntry("row.html", "<li><a href=/>a</a></li>");
    }
}
