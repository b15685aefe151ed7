package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.List;
import java.util.Optional;

/**
 * One kind of output: which paths it gives, and how to make one.
 *
 * @param <R> the recipe of one output. It must be immutable and compare by value. It should hold only what tells that
 *     output from the others, so that most edits leave the routes unchanged
 */
public interface Producer<R> {
    interface Claims<R> {
        /**
         * Claims a path. Two claims to the same path are an error.
         *
         * @param source the file that asks for the output
         */
        void add(SitePath path, SourceRef source, R recipe);

        /** Claims a path only if no other output claims it. */
        void addUnlessTaken(SitePath path, SourceRef source, R recipe);
    }

    interface Wishes<R> {

        /**
         * Claims a path only if that would hide no other output, not even one that is made on demand. It does take the place of
         * a page that Galley would only have added for want of another. {@link Routes#inTheWayOf} tells why a claim failed.
         *
         * @param rivals other paths that would answer for the same URL
         */
        void addIfFree(SitePath path, List<SitePath> rivals, SourceRef source, R recipe);
    }

    /**
     * Claims the outputs that are always published. It may read settings, front matter and data, but no output or link.
     */
    default void list(Reads reads, Claims<R> claims) {}

    /**
     * Claims the HTML pages that are published only where their paths are free. It is not called in finding an output that
     * {@link #list} has claimed, so it may read every page's front matter without holding up the first page or a key.
     */
    default void wish(Reads reads, Wishes<R> wishes) {}

    /**
     * The recipe for an unclaimed path that is published only while another output {@link OutputRender#use uses} it.
     */
    default Optional<R> onDemand(Reads reads, SitePath path) {
        return Optional.empty();
    }

    Output make(OutputRender render, R recipe);

    /**
     * Whether Galley adds this output on its own initiative. An export skips such an output if the user keeps a file of
     * that name in the output folder.
     */
    default boolean isAddedUnasked(SitePath path, R recipe) {
        return false;
    }

    /** Whether one output takes seconds, so that a preview should make it only when it is asked for. */
    default boolean isSlow() {
        return false;
    }

    /** Notes which outputs {@link #make} would use, without making anything. It is called only for slow outputs. */
    default void noteUses(OutputRender render, R recipe) {}

    /**
     * Called when a pass has made an output. A producer that needs something from every page can compute it now, while
     * this page is still cached.
     *
     * @return outputs that are sure to be published, and are cheapest to make now
     */
    default List<SitePath> onMade(Reads reads, SitePath path, Output.Notes notes) {
        return List.of();
    }
}
