package dev.galley.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.SiteOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    private static final String UNTIDY =
            "---\ntitle:    Kept\n---\n\n# T\n\n\n\n|a|b|\n|-|-:|\n|日本|1|\n\n<!--   kept -->\n\n-   one\n    - two\n\n```\n\n\n  code\n```\n";

    @TempDir
    Path folder;

    private TestSite.Run format(TestSite site, String... options) {
        return site.galley(Stream.concat(Stream.of("format", site.content), Stream.of(options))
                .toArray());
    }

    @Test
    void tidiesEachKindOnceAndChecksWithoutWriting() {
        TestSite site = new TestSite(
                folder,
                "index.md",
                UNTIDY,
                "a.css",
                "a {\ncolor: red;\n}\n",
                "a.js",
                "if (a) {\nb(`\n   c`);\n}\n",
                "b.html",
                "<ul>\n{% for n in [1] %}\n<li>{{ n }}</li>\n{% endfor %}\n</ul>\n<pre>\n x\n</pre>\n");
        Map<String, String> before = TestSite.read(site.content);
        TestSite.Run check = format(site, "--check");
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("index.md", "a.css", "a.js", "b.html");
        assertThat(TestSite.read(site.content)).isEqualTo(before);

        assertThat(format(site).status()).isZero();
        assertThat(TestSite.read(site.content))
                .isEqualTo(
                        Map.of(
                                "index.md",
                                "---\ntitle:    Kept\n---\n\n# T\n\n| a    |   b |\n| ---- | --: |\n| 日本 |   1 |\n\n<!--   kept -->\n\n- one\n  - two\n\n```\n\n\n  code\n```\n",
                                "a.css",
                                "a {\n  color: red;\n}\n",
                                "a.js",
                                "if (a) {\n  b(`\n   c`);\n}\n",
                                "b.html",
                                "<ul>\n  {% for n in [1] %}\n    <li>{{ n }}</li>\n  {% endfor %}\n</ul>\n<pre>\n x\n</pre>\n"));
        assertThat(format(site, "--check").status()).isZero();
    }

    @Test
    void aDeclarationThatRunsOnIsIndented() {
        String tidy = "var a = f(1),\n  b = {\n    c: 1,\n    d: 2,\n  };\ng(\n  a,\n  b);\n";
        assertThat(BracketIndenter.script(tidy.replaceAll("(?m)^ +", ""))).isEqualTo(tidy);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void keepsEncodingAndLineEnds(Charset charset, boolean marked) {
        String mark = marked ? "\uFEFF" : "";
        TestSite site = new TestSite(folder).write("index.md", (mark + "# Café\r\n\r\n\r\nText\r\n").getBytes(charset));
        format(site);
        assertThat(site.file("index.md")).hasBinaryContent((mark + "# Café\r\n\r\nText\r\n").getBytes(charset));
    }

    @Test
    void leavesAloneWhatWouldShowDifferently() {
        String part = "<b>\nbold\n</b>\n";
        String script = "if (a) {\nb();\n}\n";
        TestSite site = new TestSite(
                folder,
                "_part.html",
                part,
                "a.js",
                script,
                "b.css",
                "a {\ncolor: red;\n}\n",
                "index.html",
                "<pre>{% include '_part.html' %}</pre><script src=a.js integrity=sha256-" + TestSite.sha(256, script)
                        + "></script>");
        assertThat(format(site).err()).contains("_part.html", "a.js", "left alone");
        assertThat(TestSite.read(site.content))
                .containsEntry("_part.html", part)
                .containsEntry("a.js", script)
                .containsEntry("b.css", "a {\n  color: red;\n}\n");
    }

    /** The passes are counted by how often an output that no rewrite touches is looked at. */
    @Test
    void findsManyRefusalsBesideASharedLayoutInAFewPasses() {
        TestSite site = new TestSite(folder, "_frame.html", "<div>\n<p>{% block a %}{% endblock %}</p>\n</div>\n");
        Map<SourceRef, String> rewritten = new LinkedHashMap<>();
        rewritten.put(SourceRef.content("_frame.html"), "<div>\n  <p>{% block a %}{% endblock %}</p>\n</div>\n");
        Map<SourceRef, SitePath> harmful = new HashMap<>();
        for (int i = 0; i < 64; i++) {
            String name = "p" + i + ".html";
            String page = "{% extends '_frame.html' %}{% block a %}one two{% endblock %}";
            site.write(name, page);
            rewritten.put(SourceRef.content(name), page.replace("one two", i % 2 == 0 ? "onetwo" : "one  two"));
            if (i % 2 == 0) harmful.put(SourceRef.content(name), new SitePath(name));
        }
        site.write("still.txt", "x");
        SiteOptions options = SiteOptions.defaults(site.content);
        AtomicInteger passes = new AtomicInteger();
        OutputComparison comparison = new OutputComparison(Site.live(options), Site.live(options), path -> {
            if (path.value().equals("still.txt")) passes.incrementAndGet();
            return true;
        });
        assertThat(RewriteTrial.refusals(comparison, Map.of(), rewritten)).isEqualTo(harmful);
        assertThat(passes).hasValueLessThanOrEqualTo(5);
    }
}
