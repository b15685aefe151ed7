package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            404.md § ![](i.png) § i.png § x                                 => 404.html   => src="/i.png"
            a.md § <a href="b.md">b</a> § b.md § b                          => a.html     => <a href="b.html">
            b/p.md § ![](i.png) § index.html § {{ (pages | last).content }} => index.html => src="/b/i.png"
            _galley.toml § order_prefixes = true § a.css § a{b:url(1_d/i.png)} § 1_d/i.png § x => a.css      => url(d/i.png)
            _galley.toml § order_prefixes = true § _layout.html § <img src="/1_d/i.png"> § index.md § a § 1_d/i.png § x => index.html => "/d/i.png"
            _galley.toml § base_url = 'https://a.test/p/' § a.html § <iframe srcdoc="<img src=/i.png>"></iframe> => a.html     => /p/i.png
            """)
    void aUrlLeadsToItsFileWhereverBothArePublished(String files, String output, String held) {
        assertThat(TestSite.ofLine(folder, files).built().get(output)).contains(held);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<a href='@@a%20b'>", "<script src='./?'></script>"})
    void aUrlThatCannotBeMetHasItsLine(String element) {
        assertThat(new TestSite(folder, "_galley.toml", "integrity = true", "index.html", "\n" + element).refused())
                .contains("content/index.html:2:");
    }
}
