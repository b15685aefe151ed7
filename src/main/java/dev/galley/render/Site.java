package dev.galley.render;

import dev.galley.graph.Graph;
import dev.galley.graph.Rule;
import dev.galley.graph.Superseded;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A content folder, rendered on demand. */
public final class Site {
    /** How many revisions a result may go unasked before it is forgotten. */
    private static final int REMEMBERED_REVISIONS = 8;

    private final Graph graph;
    private final SiteOptions options;
    private final Sources sources;
    private final Wiring wiring;

    public Site(SiteOptions options, Graph graph) {
        this.graph = graph;
        this.options = options;
        sources = new Sources(graph, options);
        wiring = new Wiring(graph, options, sources);
    }

    /** Starts loading the template engine in the background. */
    public static void prepare() {
        TemplateRunner.prepare();
    }

    /** For one pass over a folder that does not change. */
    public static Site once(SiteOptions options) {
        return new Site(options, Graph.once());
    }

    /** For a folder that is being edited: after a change, only what read the changed part is made again. */
    public static Site live(SiteOptions options) {
        return new Site(options, Graph.incremental());
    }

    public SiteOptions options() {
        return options;
    }

    /** The files, through which changes are found and applied. */
    public Sources sources() {
        return sources;
    }

    /** Runs a reader against one state of the site. If a change overtakes it, it is run again. */
    public <T> T read(Function<Snapshot, T> reader) {
        return graph.read(reads -> reader.apply(wiring.snapshot(reads)));
    }

    /** As {@link #read}, for an editor's questions. */
    public <T> T ask(Function<EditorQueries, T> reader) {
        return graph.read(reads -> reader.apply(wiring.names(reads)));
    }

    /** The same function, but worked out again only when something that it read has changed. */
    public <K, V> BiFunction<Snapshot, K, V> remembered(String name, BiFunction<Snapshot, K, V> function) {
        Rule<K, V> rule = graph.rule(name, (reads, key) -> function.apply(wiring.snapshot(reads), key));
        return (snapshot, key) -> snapshot.get(rule, key);
    }

    /** Runs a reader against one state of the site. Empty if a change overtook it. */
    public <T> Optional<T> attempt(Function<Snapshot, T> reader) {
        try {
            return Optional.of(reader.apply(wiring.snapshot(graph.begin())));
        } catch (Superseded e) {
            return Optional.empty();
        }
    }

    /** Forgets what belongs to files that are gone. Call it after a pass over the whole site. */
    public void tidy() {
        graph.sweep(REMEMBERED_REVISIONS);
    }

    /** Makes room after memory has run out. Whatever is still wanted is made again. */
    public void forgetAll() {
        graph.forgetAll();
    }
}
