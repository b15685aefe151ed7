package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final String HEAD = "<!doctype html><html lang=en><meta charset=utf-8><title>t</title>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            m.js § ¶import './gone.js'                                    => m.js:2: => broken-link
            i.svg § <svg xmlns="http://www.w3.org/2000/svg">¶<image href="gone.png" width="1" height="1"/></svg> => i.svg:2: => broken-link
            s.css § ¶a { color: red¶b { color: red }                      => s.css:2: => css
            a.html § HEAD¶<p onclick="f(">a</p>                           => a.html:2: => js-syntax
            a.md § See gone.html, at¶[this](gone.html)                    => a.md:2: => broken-link
            a.html § HEAD¶<script type=module>import "./gone.js"</script> => a.html:2: => broken-link
            a.html § HEAD¶<iframe srcdoc="<a href=gone.html>a</a>"></iframe> => a.html:2: => broken-link
            a.md § ¶![](file:///home/a.png)                               => a.md:2: => broken-link
            a.html § HEAD<meta http-equiv=content-security-policy content="default-src 'none'; object-src 'self'">¶<embed src=a.html> => a.html:2: => csp
            """)
    void namesTheLineAndRuleOfAFinding(String files, String place, String rule) {
        assertThat(TestSite.ofLine(folder, files.replace("HEAD", HEAD)).check().err())
                .contains(place, "[" + rule + "]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.md § <a name=\"install\"></a>¶¶[x](#install)",
                "_galley.toml § csp = true § google1.html § google-site-verification: google1.html",
                "_galley.toml § base_url = 'https://a.test/p/' § a.md § [b](../p/b.html) § b.md § b",
                "a.md § ## Intro¶x[^1]¶¶[^1]: a § b.md § ## Intro¶x[^1]¶¶[^1]: b § index.html § HEAD{% for p in pages if p.url != '/' %}{{ p.content }}{% endfor %}"
            })
    void passesWhatIsValid(String files) {
        assertThat(TestSite.ofLine(folder, files.replace("HEAD", HEAD)).check().err())
                .isEmpty();
    }

    @Test
    void aFindingPassesOverTheSameTextInCode() {
        assertThat(TestSite.ofLine(folder, "a.md § `[x](gone.md)`¶```¶[x](gone.md)¶```¶[x](gone.md)")
                        .check()
                        .err())
                .contains("a.md:5:");
    }
}
