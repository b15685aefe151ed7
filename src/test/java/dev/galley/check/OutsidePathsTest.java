package dev.galley.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links to the paths that {@code outside} leaves to something else. */
class OutsidePathsTest {
    @TempDir
    Path folder;

    private TestSite site(String setting, String page) {
        return TestSite.ofLine(
                folder, "_galley.toml § outside = ['v1/**', 'g/old.html']¶" + setting + " § g/a.md § " + page);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "base_url = 'https://a.example/n/'\none_page = 'all.html'",
                "clean_urls = true",
                "order_prefixes = true",
                "[redirects]\n'o/' = '/v1/a#b'"
            })
    void areNotBroken(String setting) {
        TestSite site = site(
                setting,
                "# A¶¶[a](/v1/) [b](/v1) [c](../v1/x.html#y) [d](old) [e](https://a.example/n/v1/?q) ![f](../v1/f.png)");
        assertThat(site.build().err()).isEmpty();
        assertThat(site.check())
                .extracting(TestSite.Run::status, TestSite.Run::err)
                .containsExactly(0, "");
    }

    @Test
    void othersStillAre() {
        assertThat(site("", "[a](/v10/) [b](v1/) [c](/v1.html)").build().err())
                .contains("'/v10/' leads to nothing", "'v1/' leads to nothing", "'/v1.html' leads to nothing");
    }

    @Test
    void aRelativeLinkStartsFromTheSourceWherePagesGetFolders() {
        assertThat(site("clean_urls = true", "[a](../v1/x.html#y)").built().get("g/a/index.html"))
                .contains("href=\"../../v1/x.html#y\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "clean_urls = true"})
    void aMoveKeepsARelativeLink(String setting) {
        TestSite site = site(setting, "[a](../v1/x.html#y) [b](/v1/)");
        assertThat(site.galley("move", "--content", site.content, site.file("g/a.md"), site.file("a.md"))
                        .err())
                .isEmpty();
        assertThat(site.file("a.md")).hasContent("[a](v1/x.html#y) [b](/v1/)");
    }

    @Test
    void aScriptThereCannotBeHashed() {
        assertThat(site("csp = true", "<script src=\"/v1/a.js\"></script>")
                        .build()
                        .err())
                .contains("a.md:1:", "cannot be hashed, since something else publishes it");
    }

    @Test
    void aFoldersNameCoversAllThatIsInIt() {
        TestSite site = TestSite.ofLine(
                folder, "_galley.toml § outside = ['v2'] § a.md § [a](/v2/) [b](/v2/a/b.html) [c](/v2) [d](/v22/)");
        assertThat(site.build().err()).containsOnlyOnce("[broken-link]").contains("'/v22/'");
    }
}
