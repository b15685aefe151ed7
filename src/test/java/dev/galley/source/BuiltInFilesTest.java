package dev.galley.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.css.CssMinifier;
import dev.galley.graph.Graph;
import dev.galley.script.JavaScript;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Galley's own scripts and styles lose their comments and spacing by a quick rule. The real minifiers must find no other change. */
class BuiltInFilesTest {
    @Test
    void eachMeansWhatItsSourceDoes(@TempDir Path folder) throws Exception {
        Graph graph = Graph.once();
        Sources sources = new Sources(graph, SiteOptions.defaults(new TestSite(folder, "a.md", "a").content));
        int compared = 0;
        for (Map.Entry<String, String> file :
                TestSite.read(Path.of("templates")).entrySet()) {
            SitePath path = new SitePath(file.getKey());
            if (!path.isCss() && !path.isScript()) continue;
            String published = sources.text(graph.begin(), new SourceRef(SourceRef.Root.BUILT_IN, path))
                    .content();
            assertThat(meaning(path, published)).as(file.getKey()).isEqualTo(meaning(path, file.getValue()));
            assertThat(published.length()).isLessThan(file.getValue().length());
            compared++;
        }
        assertThat(compared).isGreaterThan(5);
    }

    private static String meaning(SitePath path, String code) throws UnreadableCode {
        if (path.isScript()) return JavaScript.minify(code);
        // The minifier leaves these spaces, which mean nothing, in custom properties and in conditions.
        return CssMinifier.minify(code).replace(", ", ",").replace(" >=", ">=");
    }
}
