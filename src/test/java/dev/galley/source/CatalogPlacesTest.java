package dev.galley.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Fix;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.kind.Preprocessor;
import dev.galley.source.kind.TemplateFields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the files that describe a folder say what they do. */
class CatalogPlacesTest {
    @TempDir
    Path root;

    private Reads reads;
    private Sources sources;
    private Catalog catalog;

    private void open(String files) {
        SiteOptions options = SiteOptions.defaults(TestSite.of(root, files).content);
        Graph graph = Graph.once();
        sources = new Sources(graph, options);
        catalog = new Catalog(graph, sources, options, TemplateFields.NONE);
        reads = graph.begin();
    }

    private static String show(Span span) {
        return span.file().path() + ":" + (span.line() + 1) + " " + span.written();
    }

    private static List<String> show(List<Link> links) {
        return links.stream()
                .map(link -> show(link.name().span())
                        + link.base().map(base -> " in /" + base).orElse(""))
                .toList();
    }

    private List<Link> heldLinks() {
        FolderKind kind = catalog.kind(reads);
        return kind.linkHolders(reads).stream()
                .flatMap(file -> kind.linksIn(reads, file).stream())
                .toList();
    }

    private List<String> redirectTargets() {
        return Stream.concat(catalog.plan(reads).redirects().stream(), catalog.settings(reads).redirects().stream())
                .flatMap(redirect -> catalog.target(reads, redirect).stream())
                .map(target -> show(target.span()))
                .toList();
    }

    private Body body(String page) {
        SourceRef source = SourceRef.content(page);
        Text text = sources.text(reads, source);
        Body body = new Body(text, catalog.bodies(reads).frontMatter(text).bodyStart());
        for (Preprocessor preprocessor : catalog.bodies(reads).preprocessors())
            body = body.through(preprocessor, reads, source);
        return body;
    }

    private static String placeOf(Body body, String word) {
        int at = body.text().content().indexOf(word);
        return show(body.text().span(at, at + word.length()));
    }

    private static Optional<String> renamed(Link link, String name) {
        return link.name().edit(0, link.name().content().length(), name).map(Edit::replacement);
    }

    @Test
    void settingsNameFiles() {
        open("""
                -- _galley.toml
                logo = "a.png"
                copy = "raw.html"
                [[lists]]
                path = "blog/"
                pages = ["*.md", "one.md"]
                template = "_list.html"
                [bundles]
                "all.css" = ["a.css"]
                [redirects]
                "old/" = "/one.html"
                """);
        assertThat(show(SettingLinks.of(catalog.spans(reads, Settings.FILE))))
                .containsExactly(
                        "_galley.toml:1 a.png in /",
                        "_galley.toml:2 raw.html in /",
                        "_galley.toml:5 one.md in /",
                        "_galley.toml:6 _list.html in /",
                        "_galley.toml:8 a.css in /",
                        "_galley.toml:10 /one.html in /");
        assertThat(show(catalog.setting(reads, "copy", 0).orElseThrow())).isEqualTo("_galley.toml:2 \"raw.html\"");
        assertThat(show(catalog.setting(reads, "lists", 0, "pages", 1).orElseThrow()))
                .isEqualTo("_galley.toml:5 \"one.md\"");
        assertThat(catalog.setting(reads, "footer")).isEmpty();
        assertThat(redirectTargets()).containsExactly("_galley.toml:10 /one.html");
    }

    @Test
    void aWrongKeyChoiceOrItemHasItsFix() {
        open("-- _galley.toml\n\"titel\" = 'T'\ndrafts = 'omitt'\nmarkdown_off = ['tabs',\n  \"math\"]\n");
        List<Problem> problems =
                new ArrayList<>(catchThrowableOfType(SiteException.class, () -> catalog.settings(reads))
                        .problems());
        problems.addAll(FrontMatter.parse(new Text("a.md", "---\nTitle: T\npublished: false\n---\n"))
                .warnings());
        assertThat(problems)
                .map(problem -> problem.fix().orElseThrow())
                .containsExactly(
                        new Fix("title", new Extent(0, 1, 0, 6), "title"),
                        new Fix("omit", new Extent(1, 10, 1, 15), "omit"),
                        new Fix("maths", new Extent(3, 3, 3, 7), "maths"),
                        new Fix("title", new Extent(1, 0, 1, 5), "title"),
                        new Fix("draft: true", new Extent(2, 0, 2, 16), "draft: true"));
    }

    @Test
    void mkDocsWithAnInheritedConfiguration() {
        open("""
                -- _galley.toml
                from = "mkdocs"
                -- mkdocs.yml
                INHERIT: base.yml
                site_name: gone.md
                nav:
                  - index.md
                  - More:
                    - Gone: gone.md
                    - Out: https://example.org/
                plugins:
                  - redirects:
                      redirect_maps:
                        old.md: index.md#top
                -- base.yml
                copyright: Mine
                extra_css: [a.css]
                markdown_extensions:
                  - markdown_include_variants
                  - pymdownx.snippets: {base_path: [none, parts]}
                -- docs/index.md
                # T
                  --8<-- "a.md:2:3"
                {* parts/b.py ln[2] *}
                ;--8<-- escaped
                -- parts/a.md
                one
                two
                three
                -- parts/b.py
                first
                second
                """);
        assertThat(show(heldLinks()))
                .containsExactly(
                        "mkdocs.yml:4 index.md in /docs",
                        "mkdocs.yml:6 gone.md in /docs",
                        "mkdocs.yml:1 base.yml in /",
                        "mkdocs.yml:11 index.md in /docs",
                        "base.yml:2 a.css in /docs");
        assertThat(catalog.warnings(reads)).map(Problem::extent).containsExactly(new Extent(5, 12, 5, 19));
        assertThat(show(catalog.settingText(reads, "footer").orElseThrow().span()))
                .isEqualTo("base.yml:1 Mine");
        assertThat(show(catalog.outlineLink(reads, "https://example.org/").orElseThrow()))
                .isEqualTo("mkdocs.yml:7 https://example.org/");
        assertThat(redirectTargets()).containsExactly("mkdocs.yml:11 index.md#top");
        Body body = body("docs/index.md");
        assertThat(show(body.links()))
                .containsExactly("docs/index.md:2 a.md in /parts", "docs/index.md:3 parts/b.py in /");
        assertThat(Stream.of("three", "second", "escaped").map(word -> placeOf(body, word)))
                .containsExactly("parts/a.md:3 three", "parts/b.py:2 second", "docs/index.md:4 escaped");
    }

    @Test
    void mdBook() {
        open("""
                -- _galley.toml
                from = "mdbook"
                -- book.toml
                [output.html]
                additional-css = ["a.css"]
                redirect."x/old.html" = "../a.html"
                -- src/SUMMARY.md
                <!-- [A](a.md) -->
                - [A](a.md)
                -- src/a.md
                {{#include  b.rs:x}} {{#include gone.rs}}
                -- src/b.rs
                // ANCHOR: x
                inside
                """);
        assertThat(show(heldLinks()))
                .containsExactly("book.toml:2 a.css in /", "book.toml:3 ../a.html in /src/x", "src/SUMMARY.md:2 a.md");
        assertThat(redirectTargets()).containsExactly("book.toml:3 ../a.html");
        Body body = body("src/a.md");
        assertThat(show(body.links())).containsExactly("src/a.md:1 b.rs", "src/a.md:1 gone.rs");
        assertThat(renamed(body.links().get(0), "b c.rs")).isEmpty();
        assertThat(placeOf(body, "inside")).isEqualTo("src/b.rs:2 inside");
        assertThat(body.text().warnings()).map(Problem::extent).containsExactly(new Extent(0, 21, 0, 41));
    }

    @Test
    void jekyll() {
        open("""
                -- _galley.toml
                from = "jekyll"
                -- _config.yml
                header_pages: [a.md]
                -- _includes/nav.html
                {%- link a.md -%}{% comment %}{% link b.md %}{% endcomment %}
                -- _posts/2020-01-02-hi.md
                Hi
                -- a.md
                ---
                redirect_from:
                  - /old/
                ---
                {% post_url 2020-01-02-hi %} {% include nav.html a=1 %}
                {{ '/pic.png' | relative_url }}
                {% highlight c %}

                one
                {% raw %}two{% endraw %}
                {% endhighlight %}
                """);
        assertThat(show(heldLinks())).containsExactly("_config.yml:1 a.md in /", "_includes/nav.html:1 a.md in /");
        Body body = body("a.md");
        assertThat(show(body.links())).containsExactly("a.md:5 2020-01-02-hi in /", "a.md:5 nav.html in /_includes");
        assertThat(renamed(body.links().get(0), "_posts/x/2020-01-03-ho.md")).contains("x/2020-01-03-ho");
        assertThat(Stream.of("/pic.png", "two").map(word -> placeOf(body, word)))
                .containsExactly("a.md:6 /pic.png", "a.md:10 two");
    }

    @Test
    void aMasterDocument() {
        open("""
                -- master-doc.txt
                ---
                title: A
                part: part
                include: a.html
                style: wide
                ---
                ---
                title: B
                part: part
                ---
                <p>inline
                -- include/a.html
                -- source/css/wide.css
                -- uri_to_fix.txt
                // a | /b/
                old | /b/ // why
                """);
        List<Link> links = heldLinks();
        assertThat(show(links))
                .containsExactly(
                        "master-doc.txt:4 a.html in /include",
                        "master-doc.txt:5 wide in /source/css",
                        "uri_to_fix.txt:2 /b/ in /");
        assertThat(renamed(links.get(1), "broad.css")).contains("broad");
        assertThat(redirectTargets()).containsExactly("uri_to_fix.txt:2 /b/");
        PlacedPage page = catalog.page(reads, new SitePath("b/index.html")).orElseThrow();
        assertThat(placeOf(catalog.bodies(reads).markup(reads, sources, page), "inline"))
                .isEqualTo("master-doc.txt:11 inline");
    }

    @Test
    void aMenuNamesAnotherFileByAnotherTitle() {
        open("-- articles/menu\nTopic\n  An article\n-- articles/Topic/index.md\n-- articles/Topic/An_article.md\n");
        Link article = heldLinks().get(1);
        assertThat(article.name().content()).isEqualTo("Topic/An_article.md");
        assertThat(show(article.name().span())).isEqualTo("articles/menu:2 An article");
        assertThat(renamed(article, "Topic/Other.md")).contains("Other");
    }
}
