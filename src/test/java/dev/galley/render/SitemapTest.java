package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SitemapTest {
    @TempDir
    Path folder;

    @Test
    void theSitemapLeavesOutWhatIsNotToBeIndexedAndIsInAscii() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "sitemap = true\nbase_url = 'https://bücher.test/nötes'",
                "_layout.html",
                "<meta name=ROBOTS content='{{ page.robots }}'>{{ content }}",
                "a.md",
                "[a](/nötes/a.html) noindex",
                "b.md",
                "---\nsitemap: false\n---",
                "c.md",
                "---\nrobots: follow, NoIndex\n---",
                "google1.html",
                "google-site-verification: google1.html\n");
        Map<String, String> built = site.built();
        assertThat(Jsoup.parse(built.get("sitemap.xml")).select("loc").eachText())
                .containsExactly("https://xn--bcher-kva.test/n%C3%B6tes/a.html");
        assertThat(built.get("a.html")).contains("href=\"/n%C3%B6tes/a.html\"");
    }

    @Test
    void aSitemapOverTheProtocolsLimitIsSplitUnderAnIndex() {
        StringBuilder manual = new StringBuilder();
        for (int i = 0; i <= 50_000; i++)
            manual.append("---\ntitle: P").append(i).append("\npart: part\n---\n");
        TestSite site = new TestSite(
                folder,
                "master-doc.txt",
                manual.toString(),
                "_layout.html",
                "",
                "_galley.toml",
                "sitemap = true\nbase_url = 'https://a.test/'");
        Site.once(SiteOptions.defaults(site.content)).read(snapshot -> {
            Output index = snapshot.output(new SitePath("sitemap.xml"));
            assertThat(index.text())
                    .contains(
                            "<sitemapindex",
                            "<loc>https://a.test/sitemap-1.xml</loc>",
                            "<loc>https://a.test/sitemap-2.xml</loc>");
            assertThat(snapshot.serve("/sitemap-3.xml")).isEmpty();
            return assertThat(index.notes().assets())
                    .map(part -> snapshot.output(part).text().split("<loc>").length - 1)
                    .containsExactly(50_000, 1);
        });
    }
}
