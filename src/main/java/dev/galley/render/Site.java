package dev.galley.render;

import dev.galley.graph.Graph;
import dev.galley.graph.Rule;
import dev.galley.graph.Superseded;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.path.Moves;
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
        this(options, graph, Moves.NONE);
    }

    private Site(SiteOptions options, Graph graph, Moves moves) {
        this.graph = graph;
        this.options = options;
        sources = new Sources(graph, options, moves);
        wiring = new Wiring(graph, options, sources);
    }

    /** Starts loading the template engine in the background. */
    public static void prepare() {
        TemplateRunner.prepare();
    }

    /** Opens a site for a single pass, during which its folder is assumed not to change. */
    public static Site once(SiteOptions options) {
        return new Site(options, Graph.once());
    }

    /**
     * Opens a site that is being edited. After a change, only the results that read the changed part are made again.
     */
    public static Site live(SiteOptions options) {
        return new Site(options, Graph.incremental());
    }

    /** Opens a site as it would be after some moves, so that they can be tried before any file is touched. */
    public static Site afterMoves(SiteOptions options, Moves moves) {
        return new Site(options, Graph.incremental(), moves);
    }

    public SiteOptions options() {
        return options;
    }

    /** Returns the site's files, which is where callers look for changes and apply them. */
    public Sources sources() {
        return sources;
    }

    /** Runs a reader against one state of the site. If what it has read changes meanwhile, it is run again. */
    public <T> T read(Function<Snapshot, T> reader) {
        return graph.read(reads -> reader.apply(wiring.snapshot(reads)));
    }

    /** Works like {@link #read}, but gives the reader the queries that an editor needs. */
    public <T> T ask(Function<EditorQueries, T> reader) {
        return graph.read(reads -> reader.apply(wiring.editorQueries(reads)));
    }

    /** Wraps a function so that each result is kept until something that it read has changed. */
    public <K, V> BiFunction<Snapshot, K, V> remembered(String name, BiFunction<Snapshot, K, V> function) {
        Rule<K, V> rule = graph.rule(name, (reads, key) -> function.apply(wiring.snapshot(reads), key));
        return (snapshot, key) -> snapshot.get(rule, key);
    }

    /** Runs a reader once against one state of the site. Returns empty if a change to the site interrupted it. */
    public <T> Optional<T> attempt(Function<Snapshot, T> reader) {
        try {
            return Optional.of(reader.apply(wiring.snapshot(graph.begin())));
        } catch (Superseded e) {
            return Optional.empty();
        }
    }

    /**
     * Forgets results that are no longer asked for, such as those of deleted files. Call it after a pass over the whole
     * site.
     */
    public void tidy() {
        graph.sweep(REMEMBERED_REVISIONS);
    }

    /** Frees memory by forgetting every result. Those that are still needed are made again. */
    public void forgetAll() {
        graph.forgetAll();
    }
}
