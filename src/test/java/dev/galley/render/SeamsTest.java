package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Preprocessors;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Renders;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.render.step.PageStep;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.SettingsParser;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.Preprocessor;
import dev.galley.source.kind.TemplateFields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What features to come need of the seams, shown with a producer and page steps that Galley does not have. */
class SeamsTest {
    @TempDir
    Path folder;

    /** An output for each word of each page's {@code tags} and of the data key {@code TAGS}. */
    private record TagProducer(Pages pages, SiteData data, OutputSteps outputSteps) implements Producer<String> {
        @Override
        public void list(Reads reads, Claims<String> claims) {
            Stream.concat(
                            pages.outline(reads).pages().stream()
                                    .map(page -> page.fields().get("tags")),
                            data.get(reads, "TAGS").stream())
                    .flatMap(tags -> ((List<?>) tags).stream())
                    .forEach(tag -> claims.add(new SitePath(tag + ".html"), Settings.FILE, (String) tag));
        }

        @Override
        public Output make(OutputRender render, String tag) {
            return outputSteps.output(render, "<img src=" + tag + ">");
        }
    }

    @Test
    void routesFollowFrontMatterAndDataAndStepsBuildOnOneParse() {
        TestSite site = new TestSite(folder, "p.md", "---\ntags: [a, b]\n---\ntext", "_d.toml", "TAGS = ['c']");
        List<String> computed = new ArrayList<>();
        Graph graph = Graph.incremental((rule, key) -> computed.add(rule));
        SiteOptions options = SiteOptions.defaults(site.content);
        Sources sources = new Sources(graph, options);
        Catalog catalog = new Catalog(graph, sources, options, TemplateFields.NONE);
        Pages pages = new Pages(
                graph,
                sources,
                catalog,
                new Templates(graph, sources, TemplateRunner::engine),
                new Preprocessors(catalog, List.of()),
                () -> (_, _, written) -> written);
        List<Producer<?>> producers = new ArrayList<>();
        Routes routes = new Routes(graph, sources, catalog, () -> producers);
        Set<Document> parses = Collections.newSetFromMap(new IdentityHashMap<>());
        PageStep deeper = (render, settings, page) -> parses.add(
                page.rewriteUrls(reference -> "up/" + reference.url()).document());
        producers.add(new TagProducer(
                pages,
                new SiteData(graph, sources, catalog),
                new OutputSteps(catalog, new Links(catalog, pages, routes), List.of(deeper, deeper))));

        assertThat(routes.all(graph.begin())).map(SitePath::stem).containsExactly("a", "b", "c");
        assertThat(new Outputs(graph, sources, routes, new Renders(graph, sources))
                        .output(graph.begin(), new SitePath("b.html"))
                        .text())
                .isEqualTo("<img src=\"up/up/b\">");
        assertThat(parses).hasSize(1);

        computed.clear();
        site.write("p.md", "---\ntags: [a, b]\n---\nmore text");
        sources.apply(sources.lookEverywhere());
        assertThat(routes.all(graph.begin())).hasSize(3);
        assertThat(computed).contains("front matter").doesNotContain("routes");

        site.write("p.md", "---\ntags: [z]\n---\n", "_d.toml", "TAGS = ['y', 'z']");
        sources.apply(sources.lookEverywhere());
        assertThat(routes.all(graph.begin())).map(SitePath::stem).containsExactly("z", "y");
        assertThatThrownBy(() -> routes.find(graph.begin(), new SitePath("z.html")))
                .hasMessageContaining("z.html is made both");
    }

    @Test
    void aProblemFindsItsWayBackThroughEveryPreprocessor() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "from = 'mdbook'",
                "SUMMARY.md",
                "[A](a.md)",
                "a.md",
                "one\n{{#include b.txt}}\nVERSION bad",
                "b.txt",
                "two\nthree\nVERSION worse");
        Graph graph = Graph.once();
        SiteOptions options = SiteOptions.defaults(site.content);
        Sources sources = new Sources(graph, options);
        Preprocessor versions = (reads, source, text, start) -> {
            Splice splice = new Splice(text);
            int copied = start;
            for (int at; (at = text.content().indexOf("VERSION", copied)) >= 0; copied = at + "VERSION".length()) {
                splice.copy(text, copied, at).insert("1.\n0", text.span(at, at));
                splice.warn(Warning.FOREIGN_MARKUP, text.span(at, at), "a version");
            }
            return Optional.of(splice.copy(text, copied, text.content().length()));
        };
        SourceRef page = SourceRef.content("a.md");
        OutputRender render =
                new Renders(graph, sources).run(graph.begin(), new SitePath("a.html"), started -> started);
        Body body = new Preprocessors(new Catalog(graph, sources, options, TemplateFields.NONE), List.of(versions))
                .apply(render, page, new Body(sources.text(render.reads, page), 0));

        assertThat(body.content()).isEqualTo("one\ntwo\nthree\n1.\n0 worse\n1.\n0 bad");
        assertThat(render.notes().sources()).containsExactly(page, SourceRef.content("b.txt"));
        assertThat(render.notes().warnings())
                .map(Problem::place)
                .satisfiesExactly(
                        first -> assertThat(first).endsWith("b.txt:3:1"),
                        second -> assertThat(second).endsWith("a.md:3:1"));
        assertThat(body.text().error(body.content().indexOf("worse"), "").place())
                .endsWith("b.txt:3:9");
        assertThat(body.text().error(body.content().indexOf("bad"), "").place()).endsWith("a.md:3:9");
    }

    @Test
    void aFoldersDefaultsGiveWayToItsSettings() {
        Settings settings = SettingsParser.parse(
                Table.of("title", "Kind", "minify", true), new Text("s", "title = 'Own'"), Map.of());
        assertThat(settings.title()).isEqualTo("Own");
        assertThat(settings.minify()).isTrue();
    }
}
