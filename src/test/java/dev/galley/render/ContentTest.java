package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ContentTest {
    @TempDir
    Path folder;

    @Test
    void anEmptyFolderIsASite() {
        assertThat(new TestSite(folder).built()).isEmpty();
    }

    @Test
    void eachKindOfFileGetsItsTreatment() {
        TestSite site = new TestSite(
                folder,
                "_work.html",
                "",
                "_dir/a.html",
                "",
                ".git/config",
                "",
                "a.html~",
                "",
                "node_modules/x.js",
                "",
                "#a.md#",
                "",
                "_galley.toml",
                "copy = ['api/**']",
                ".well-known/id",
                "id",
                "data.toml",
                "X = 1",
                "t.xml",
                "<x>{{ X }}</x>\n",
                "s.js",
                "{{ X }}\r\n",
                "api/r.html",
                "{{ raw }}",
                "api/r.md",
                "*m*",
                "m.md",
                "{{ X }}",
                "_layout.html",
                "{{ content }}");
        assertThat(site.built())
                .isEqualTo(Map.of(
                        ".well-known/id",
                        "id",
                        "data.toml",
                        "X = 1",
                        "t.xml",
                        "<x>1</x>",
                        "s.js",
                        "{{ X }}\r\n",
                        "api/r.html",
                        "{{ raw }}",
                        "api/r.md",
                        "*m*",
                        "m.html",
                        "<p>{{ X }}</p>\n"));
    }

    @Test
    void optionsChangeWhatIsWorkingAndWhatIsATemplate() {
        TestSite site = new TestSite(folder, "_a.css", "{{ 1 + 1 }}", "wip-b.css", "", "a-wip.html", "{{ x }}");
        assertThat(site.built("-w", "wip", "-t", "css")).isEqualTo(Map.of("_a.css", "2", "a-wip.html", "{{ x }}"));
    }

    @Test
    void eachFoldersLayoutAddsABreadcrumb() {
        TestSite site = new TestSite(
                folder,
                "../templates/base.html",
                "{% if draft %}DRAFT {% endif %}{% block crumbs %}Home{% endblock crumbs %}",
                "a/_page.html",
                "{% extends 'base.html' %}{% block crumbs %}{{ super() }} > A{% endblock %}",
                "a/b/_page.html",
                "{% extends '../_page.html' %}{% block crumbs %}{{ super() }} > B{% endblock %}",
                "a/b/c/index.html",
                "{% set draft = true %}{% extends '/a/b/_page.html' %}{% block crumbs %}{{ super() }} > C{% endblock %}");
        assertThat(site.built()).isEqualTo(Map.of("a/b/c/index.html", "DRAFT Home > A > B > C"));
    }

    @Test
    void filtersTakePathsFromThePageOrTheIncludeButNotTheParent() {
        String filters =
                "{{ '_t.md' | markdown | trim }} {{ 'p.png' | rel_to_abs_path }} {{ 'https://s.test/' | canonical }}";
        TestSite site = new TestSite(
                folder,
                "_base.html",
                filters + "|{% include 'inc/_i.html' %}",
                "inc/_i.html",
                filters,
                "inc/_t.md",
                "inc",
                "_t.md",
                "root",
                "a/_t.md",
                "# own",
                "a/index.html",
                "{% extends '../_base.html' %}",
                "a/x.txt",
                "{{ '_t.md' | markdown(anchors=true) }}");
        assertThat(site.built())
                .containsEntry(
                        "a/index.html",
                        "<h1>own</h1> /a/p.png https://s.test/a/|<p>inc</p> /inc/p.png https://s.test/a/")
                .containsEntry("a/x.txt", "<h1 id=\"own\">own</h1>\n");
    }

    @Test
    void shaHashesWhatIsPublished() {
        TestSite site = new TestSite(
                folder,
                "t.txt",
                "{{ 1 + 1 }}",
                "_w.txt",
                "{{ w }}",
                "a.html",
                "{{ '/t.txt' | sha }} {{ 't.txt' | sha('256') }} {{ '_w.txt' | sha(512) }}");
        assertThat(site.built().get("a.html"))
                .isEqualTo(TestSite.sha(384, "2") + " " + TestSite.sha(256, "2") + " " + TestSite.sha(512, "{{ w }}"));
    }

    @Test
    void aMarkdownPageTakesTheNamedLayoutThenTheNearestThenTheDefault() {
        TestSite site = new TestSite(
                folder,
                "a/_layout.html",
                "near {{ page.title }} {{ page.url }} {{ page.path }} {{ page.toc | map(attribute='id') | list }} {{ draft }} {{ content }}",
                "a/b/index.md",
                "# The *title*\n## Part\n[up](../../plain.md#x) [gone](gone.md)",
                "a/named.md",
                "---\nlayout: _own.html\nk: v\n---\n",
                "a/_own.html",
                "own {{ page.k }} {{ page.title }}",
                "plain.md",
                "text",
                "page.html",
                "a real page");
        Map<String, String> built = site.built();
        assertThat(built.get("a/b/index.html"))
                .startsWith("near The title /a/b/ a/b/index.html ['the-title', 'part'] False <h1 id=\"the-title\">")
                .contains("href=\"../../plain.html#x\"", "href=\"gone.md\"");
        assertThat(built.get("a/named.html")).isEqualTo("own v Named");
        assertThat(built.get("plain.html")).startsWith("<!doctype html>").contains("<h1>Plain</h1>");
    }

    @Test
    void aDataKeyWinsWithoutBreakingTheDefaultLayout() {
        TestSite site = new TestSite(
                folder, "_d.toml", "page = 1\nnav = 2\ncontent = 3", "a.txt", "{{ page }}", "b.md", "# B\nbody");
        assertThat(site.built())
                .containsEntry("a.txt", "1")
                .extractingByKey("b.html")
                .asString()
                .contains("<title>B</title>", "<p>body</p>");
    }

    @Test
    void theDefaultLayoutPublishesOnlyTheAssetsInUseAndKeepsTextAsText() {
        TestSite site = new TestSite(folder, "a/b.md", "---\ntitle: <b>&\"\n---\ntext");
        assertThat(site.built())
                .matches(built -> built.keySet().stream()
                        .noneMatch(path -> path.matches(".*(katex|maths|highlight|code|diagrams).*")))
                .extractingByKey("a/b.html")
                .asString()
                .contains("href=\"../galley-assets/page.css\"", "<title>&lt;b&gt;&amp;&#34;</title>")
                .doesNotContain("<b>", "href=\"/");
        assertThat(site.write("m.md", "$x$").built())
                .containsKeys("galley-assets/katex/typeset.css", "galley-assets/katex/fonts/KaTeX_Main-Regular.woff2")
                .doesNotContainKey("galley-assets/code.js");
    }

    @Test
    void theTemplatesFolderCanExtendTheBuiltInOfTheSameName() {
        TestSite site = new TestSite(
                folder,
                "../templates/page.html",
                "{% extends 'page.html' %}{% block head %}<meta name=mine>{% endblock %}",
                "../templates/page.css",
                "a{}",
                "a.md",
                "x");
        assertThat(site.built())
                .containsEntry("galley-assets/page.css", "a{}")
                .extractingByKey("a.html")
                .asString()
                .contains("<meta name=mine>", "<p>x</p>");
    }

    @Test
    void clashingOutputsNameBothSources() {
        assertThat(new TestSite(folder, "a.md", "", "a.html", "", "B.txt", "", "b.txt", "", "Dir/x", "", "dir/y", "")
                        .refused())
                .contains("content/a.md: error: a.html is made both from this file and from content/a.html")
                .contains("content/b.txt: error: the outputs b.txt and B.txt (from content/B.txt) differ only in case")
                .contains("the folders of dir/y and Dir/x");
    }

    @Test
    void aPrivateKeyIsNeverPublished() {
        String key = "-----BEGIN EC PRIVATE " + "KEY-----\n" + "A".repeat(64) + "\n-----END EC PRIVATE KEY-----\n";
        TestSite site = new TestSite(
                folder,
                "k.pem",
                key,
                "k.png",
                key,
                "k.md",
                key,
                "k.json",
                key.replace("\n", "\\n"),
                "_k",
                key,
                "k.txt",
                "{% include '_k' %}",
                "about.md",
                "`-----BEGIN PRIVATE KEY-----` opens one.");
        assertThat(site.refused("--keep-going"))
                .contains("k.pem:1:", "this is a private key")
                .doesNotContain("AAAA");
        assertThat(TestSite.read(site.docs))
                .containsKey("about.html")
                .allSatisfy((path, text) -> assertThat(text).doesNotContain("AAAA"));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege")
    void linksAreFollowedOnlyInsideTheSite() throws IOException {
        TestSite site = new TestSite(folder, "_real/a.txt", "in", "../secret/s.txt", "out");
        Files.createSymbolicLink(site.file("alias"), Path.of("_real"));
        Files.createSymbolicLink(site.file("leak"), Path.of("../secret"));
        Files.createSymbolicLink(site.file("_real/loop"), Path.of(".."));
        assertThat(site.build().err())
                .contains(
                        "content/leak: warning: this symbolic link leads out of the content and template folders",
                        "leads to a folder that holds it");
        assertThat(site.built()).isEqualTo(Map.of("alias/a.txt", "in"));
    }
}
