package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import org.junit.jupiter.api.Test;

/** The page at {@code /.galley/}. */
class OverviewTest extends BrowserTest {
    private static String textOf(String selector) {
        return "[...document.querySelectorAll('" + selector + "')].map((e) => e.textContent).join('|')";
    }

    @Test
    void itLeadsToDraftsAndFollowsEditsAndBuilds() {
        site = TestSite.of(folder, """
                -- _galley.toml
                base_url = 'https://a.test/p/'
                drafts = 'omit'
                csp = true
                -- index.md
                # Home

                Ferns like rain water.
                -- idea.md
                ---
                draft: true
                ---
                # An idea
                -- later.md
                ---
                publish_at: 2099-01-01
                ---
                """);
        site.built();
        // A preview compares with the export that a build in its own folder would write, so it runs as a process.
        served = Served.inItsFolder(site);
        assertThat(served.log())
                .contains("1 draft held back, 1 page waiting. Drafts, changes and problems are at "
                        + served.url.resolve("/.galley/"));
        Page tab = browser.open(served, "/.galley/");
        TestBrowser.await(
                tab, textOf("#drafts li"), "content/idea.md An idea|content/later.md Later until 2099-01-01 00:00 UTC");

        site.write("index.md", "# Home\n\nFerns like `<b>soft</b>` water.", "broken.md", "[x](gone.md)");
        TestBrowser.await(tab, textOf("del, ins"), "rain|<b>soft</b>");
        Await.until(() -> assertThat(tab.textContent("#problems")).contains("content/broken.md:1:", "gone.md"));
        assertThat(tab.textContent(".summary")).startsWith("1 new page, 1 changed page");

        site.built();
        TestBrowser.await(tab, textOf(".summary"), "No changes; 1 draft held back, 1 page waiting.");
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
        assertThat(TestSite.read(site.docs).toString()).doesNotContain("/.galley/", "An idea");

        tab.click("#drafts a");
        TestBrowser.await(tab, textOf("h1"), "An idea");
        site.write("_galley.toml", "wrong");
        tab.navigate(served.url.resolve("/.galley").toString());
        Await.until(() -> assertThat(tab.textContent("#problems")).contains("_galley.toml:1"));
    }
}
