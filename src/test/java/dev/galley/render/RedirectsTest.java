package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § base_url = 'https://x.test/n/'¶[redirects]¶'s.html' = 'https://x.test/n/s.html' => _galley.toml:3:13: error: this redirect leads to itself
            _galley.toml § [redirects]¶a = '/b'¶b = '/a' => _galley.toml:2:6: error: this redirect leads to itself: /b/ -> /a/
            _galley.toml § [redirects]¶'a?x=1' = '/'     => a query or fragment cannot be redirected
            """)
    void refusesOneThatCannotWork(String files, String said) {
        assertThat(TestSite.ofLine(folder, files).refused()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § [redirects]¶'my%20page' = 'b.md' § b.md § b      => my page/index.html => /b.html
            _galley.toml § [redirects]¶a = '/my page.html' § my page.md § b => a/index.html       => url=/my%20page.html
            master-doc.txt § ---¶title: A¶part: part¶link: a¶--- § uri_to_fix.txt § old | @@a#x // why | not => old/index.html     => /a/#x"
            """)
    void leadsToTheTargetsPublishedUrl(String files, String output, String held) {
        assertThat(TestSite.ofLine(folder, files).built().get(output)).contains(held);
    }
}
