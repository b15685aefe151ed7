package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Renders;
import dev.galley.render.core.Routes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.TemplateFields;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theStackOfAFaultInAnOutputShowsOnlyWhenVerbose(boolean verbose, @TempDir Path folder) {
        Graph graph = Graph.once();
        Sources sources = new Sources(graph, SiteOptions.defaults(folder));
        Producer<String> faulty = new Producer<>() {
            @Override
            public Optional<String> onDemand(Reads reads, SitePath path) {
                return Optional.of("");
            }

            @Override
            public Output make(OutputRender render, String recipe) {
                throw new IllegalStateException("broken");
            }
        };
        Outputs outputs = new Outputs(
                graph,
                sources,
                new Routes(
                        graph,
                        sources,
                        new Catalog(graph, sources, SiteOptions.defaults(folder), TemplateFields.NONE),
                        () -> List.of(faulty)),
                new Renders(graph, sources));
        StringWriter said = new StringWriter();
        Terminal terminal = new Terminal(said, said, false, Map.of());
        terminal.setVolume(false, verbose);
        terminal.problems(catchThrowableOfType(SiteException.class, () -> outputs.output(graph.begin(), SitePath.INDEX))
                .problems());
        assertThat(said.toString()).contains("index.html: error: ", "fault of its own (-v shows where)", "broken");
        assertThat(said.toString().contains("\tat dev.galley.cli.TerminalTest")).isEqualTo(verbose);
    }
}
