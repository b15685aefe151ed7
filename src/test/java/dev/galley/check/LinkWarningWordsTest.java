package dev.galley.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkWarningWordsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"../gone.md", "gone.md", "./gone.md", "../posts/gone.md", "../gone/.", "../../gone.md"})
    void aLinkThatAListRepeatsIsToldOnceAsItIsWritten(String link) {
        TestSite site = TestSite.ofLine(
                folder, "_galley.toml § [[lists]]¶path = '/'¶pages = 'posts/**' § posts/l.md § See [a](" + link + ").");
        assertThat(site.build().err().lines().filter(line -> line.contains("warning")))
                .singleElement()
                .asString()
                .contains("posts/l.md:1:9: warning: '" + link + "'");
    }

    @Test
    void theHintMayBeAFileFurtherUp() {
        String said = TestSite.ofLine(folder, "about.md § a § posts/l.md § [a](about.md)")
                .build()
                .err();
        assertThat(said).contains("'/about.html'");
    }

    @Test
    void theOldUrlOfADraftIsNoLinkToIt() {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § clean_urls = 'keep' § index.md § # H § a.md § ---¶draft: true¶redirect_from: /b/¶---¶a");
        assertThat(site.check().err()).doesNotContain("is a draft");
    }
}
