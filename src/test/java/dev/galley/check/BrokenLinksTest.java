package dev.galley.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.html.HtmlPage;
import dev.galley.html.ModuleImports;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokenLinksTest {
    private static final String[] PIECES =
            ("<a href=\"URL\">a</a>|<A HREF=URL>|<img src='URL'>|<image src=URL>|<img srcset=\"ok.png 1x, URL 2x\">|<td background=URL>|<p style=\"background: URL(URL)\">"
                            + "|<style>@import \"URL\";</style>|<svg><style>a{fill:url(URL)}</style><use href=\"URL\"/></svg>|<meta property=og:image content=\"URL\">|<meta name=description content=\"URL\">"
                            + "|<meta http-equiv=refresh content=\"0; url=URL\">|<iframe srcdoc=\"<a href='URL'>\"></iframe>|<script type=module>import \"./URL\"</script>|<script>\"<a href=URL>\"</script>"
                            + "|<!-- <a href=URL> -->|<object data=URL></object>|<form action=URL></form>|<base href=\"/p/d/\">|<a title='>' href=URL>|<textarea><a href=URL></textarea>|<svg>|text")
                    .split("\\|");
    private static final String[] URLS =
            "ok.png|ok.png|ok.png|/p/ok.png|https://a.test/p/ok.png|https://b.test/x|#x|?q|o&#107;.png|../ok.png|gone.png|/p/draft.html|https://a.test/p/gone|file:///a"
                    .split("\\|");

    @Test
    void namesWhatAParseOfEachPageAndAFreshLookAtEachLinkWould(@TempDir Path folder) {
        Random random = new Random(24);
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "base_url = 'https://a.test/p/'\ndrafts = 'omit'\ncopy = ['*.html', 'd/*.html']",
                "_layout.html",
                "",
                "ok.png",
                "",
                "d/other.png",
                "",
                "draft.md",
                "---\ndraft: true\n---\n");
        for (int i = 0; i < 1_500; i++) {
            site.write(
                    (i % 3 == 0 ? "d/" : "") + i + ".html",
                    random.ints(1 + random.nextInt(3), 0, PIECES.length)
                            .mapToObj(n -> PIECES[n].replaceAll("URL(?!\\()", URLS[random.nextInt(URLS.length)]))
                            .collect(joining()));
        }
        long broken = Site.once(SiteOptions.defaults(site.content)).read(snapshot -> {
            BrokenLinks quick = new BrokenLinks(snapshot);
            long count = 0;
            for (SitePath path : snapshot.routes()) {
                if (!path.isHtml()) continue;
                Output page = snapshot.output(path);
                List<Problem> found = quick.warnings(page);
                assertThat(found).as(page.text()).isEqualTo(inFull(snapshot, page));
                if (!found.isEmpty()) count++;
            }
            return count;
        });
        assertThat(broken).isBetween(300L, 1_200L);
    }

    private static List<Problem> inFull(Snapshot site, Output page) {
        Findings findings = new Findings(site, page);
        HtmlPage html = new HtmlPage(page.text());
        SitePath from = html.document().select("base").isEmpty() ? page.path() : new SitePath("d/index.html");
        Stream.concat(html.references().stream(), ModuleImports.inline(html).stream())
                .forEach(link -> new LinkCheck(site, false).checkInFull(findings, from, link));
        return findings.problems().stream()
                .filter(Problem::isError)
                .map(Problem::asWarning)
                .toList();
    }
}
