package dev.galley.render.core;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Trace;
import dev.galley.source.disk.Sources;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Starts each render, with a {@link Trace} only where one is needed. A render that has to place a problem is run again with
 * one. Mistakes come in runs, as one in a layout does, so the next few pages are then traced from the start. A trace changes
 * no result, and a site without mistakes never has one.
 */
public final class Renders {
    private static final int TRACED_AFTER_A_MISTAKE = 16;

    private final Sources sources;

    /**
     * A result that comes out equal is not replaced, though a blank line may have moved its source. So only in a single pass
     * may a result that is remembered keep its origin.
     */
    private final boolean singlePass;

    private final AtomicInteger stillToTrace = new AtomicInteger();

    public Renders(Graph graph, Sources sources) {
        this.sources = sources;
        singlePass = !graph.isIncremental();
    }

    /** Runs the work of a rule. */
    public <T> T run(Reads reads, SitePath path, Function<OutputRender, T> work) {
        boolean traced = stillToTrace.get() > 0 && path.isHtml() && stillToTrace.getAndDecrement() > 0;
        OutputRender render = new OutputRender(reads, path, sources, traced ? new Trace() : Trace.OFF, singlePass);
        try {
            T result = work.apply(render);
            if (traced || !render.hasAskedForPlace()) return result;
        } catch (SiteException e) {
            if (traced || !render.hasAskedForPlace()) throw e;
        } finally {
            if (render.hasAskedForPlace()) stillToTrace.set(TRACED_AFTER_A_MISTAKE);
        }
        return work.apply(new OutputRender(reads, path, sources, new Trace(), singlePass && path.isHtml()));
    }

    /**
     * The origin of a text that a rule has made: the one that it kept, or else one from a traced run of the same work. It
     * is unknown if that run gives another text.
     *
     * @param reads must be open for as long as the origin is used
     * @param work gives the text, as the render's trace has noted it
     */
    public Origin originOf(
            Reads reads, SitePath path, String made, Optional<Origin> kept, Function<OutputRender, String> work) {
        return Origin.lazy(() -> {
            if (singlePass) stillToTrace.set(TRACED_AFTER_A_MISTAKE);
            if (kept.isPresent()) return kept.get();
            OutputRender render = new OutputRender(reads, path, sources, new Trace(), true);
            try {
                String again = work.apply(render);
                return again.equals(made) ? render.trace.originOf(again) : Origin.UNKNOWN;
            } catch (SiteException outOfTimeOrMemory) {
                return Origin.UNKNOWN;
            }
        });
    }
}
