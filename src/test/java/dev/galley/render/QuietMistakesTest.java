package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that break nothing in a build, and would show only once the site is published. */
class QuietMistakesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            p.md   => ![a](fern.png)                            => p.md:1:6: warning: 'fern.png' leads to nothing => broken-link
            p.html => <A HREF = gone>                           => p.html:1:11: warning: 'gone' leads to nothing  => broken-link
            p.html => <img srcset="p.html 1x, 2.png 2x">        => warning: '2.png' leads to nothing              => broken-link
            p.html => <p style="background: URL(b.png)">        => warning: 'b.png' leads to nothing              => broken-link
            p.html => <a href="C:/me/a.doc">                    => names a file on one machine                    => broken-link
            p.css  => a { b: url(b.png) }                       => p.css:1:8: warning: 'b.png' leads to nothing   => broken-link
            p.html => {% extends '_b' %}{% block mian %}{% endblock %} => p.html:1:28: warning: no parent has a block 'mian', so this is never shown (did you mean 'main'?) => unused-block
            p.md.BAK => old                                     => p.md.BAK: warning: this looks like a backup    => backup-file
            a.sync-conflict-2026.png => old                     => looks like a backup                            => backup-file
            aux.md => text                                      => aux.md: warning: Windows cannot have           => file-name
            """)
    void areWarningsThatCanBeSilenced(String file, String text, String expected, String id) {
        TestSite site = new TestSite(folder, file, text, "_b", "{% block main %}{% endblock %}");
        TestSite.Run run = site.build();
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains(expected, "[" + id + "]");
        assertThat(site.write("_galley.toml", "silence = ['" + id + "']")
                        .build()
                        .err())
                .isEmpty();
        assertThat(site.check().err()).doesNotContain("is not a rule");
    }

    @Test
    void whatOnlyLooksLikeOneIsNone() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "copy = ['kept.bak']",
                "kept.bak",
                "",
                "_b",
                "{% block main %}{% endblock %}{{ self.extra() }}",
                "a.md",
                "`<a href=\"gone\">` and src=gone",
                "b&c.html",
                "<a href='b&amp;c.html#none'><a href='mailto:a@b.test'><script>x.src = 'gone'</script>",
                "d.html",
                "{% extends '_b' %}{% block main %}{% block inner %}{% endblock %}{% endblock %}{% block extra %}{% endblock %}");
        assertThat(site.build().err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            csp = "true"   => this is no policy
            csp = "'self'" => this is no policy
            drafts = false => must be one of: unlisted, omit
            html = 1       => must be one of: as-written, pretty, minified
            """)
    void aWrongSettingSaysWhatIsRight(String setting, String expected) {
        assertThat(new TestSite(folder, "_galley.toml", setting).refused()).contains("_galley.toml:1:1", expected);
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
    void onlyAFilesOwnNameSaysThatItIsMinified() {
        assertThat(new TestSite(folder, "_galley.toml", "minify = true", "a.min.d/a.css", "a { }", "b.min.css", "b { }")
                        .built())
                .isEqualTo(Map.of("a.min.d/a.css", "a{}", "b.min.css", "b { }"));
    }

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

    @Test
    void noExtremeArgumentIsAFaultOfGalleysOwn() {
        List<String> calls = List.of(
                "S | truncate(N)",
                "S | truncate(5, true, '', N)",
                "S | center(N)",
                "S | indent(N)",
                "S | wordwrap(N)",
                "S | replace('a', 'b', N)",
                "S | urlize(N)",
                "S | int(0, N)",
                "S | split(',', N)",
                "1.5 | round(N)",
                "N | round(-2)",
                "N | filesizeformat",
                "L | batch(N) | list",
                "L | slice(N) | list",
                "L | tojson(N)",
                "S.ljust(N)",
                "S.rjust(N)",
                "S.zfill(N)",
                "S.expandtabs(N)",
                "S.rsplit(',', N)",
                "S.find('a', N, -N)",
                "S[N:-N:N]",
                "L[N]",
                "L[::N]",
                "L.insert(N, 1)",
                "L.pop(N)",
                "L.index(1, N)",
                "L * N",
                "S * N",
                "'%*d' % (N, 1)",
                "'%.*f' % (N, 1)",
                "'%c' % N",
                "range(N, -N, N) | list",
                "2 ** N",
                "N // -1",
                "D.replace(year=N)",
                "(D - D) * N");
        TestSite site = new TestSite(folder, "_d.toml", "S = \"a,b\\tc\\nd\"\nD = 2026-01-01");
        int count = 0;
        for (String call : calls) {
            for (String number : List.of("-2147483648", "2147483647", "-9223372036854775808", "10 ** 30"))
                site.write(count++ + ".txt", "{% set N, L = " + number + ", [1, 2] %}{{ " + call + " }}");
        }
        assertThat(site.refused()).doesNotContain("memory");
    }

    @Test
    void aLongGapInTomlKeepsStringsAndLines() {
        String gap = "\n# c\n".repeat(30);
        TestSite site = new TestSite(
                folder, "_a.toml", "A = '''" + gap + "'''" + gap + "B = 2", "a.txt", "{{ A | length }} {{ B }}");
        assertThat(site.built()).containsEntry("a.txt", "149 2");
        assertThat(site.write("_a.toml", "A = 1" + gap + "B = ?").refused()).contains("content/_a.toml:61:5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<a href='@@a%20b'>", "<script src='./?'></script>"})
    void aUrlThatCannotBeMetHasItsLine(String element) {
        assertThat(new TestSite(folder, "_galley.toml", "integrity = true", "index.html", "\n" + element).refused())
                .contains("content/index.html:2:");
    }
}
