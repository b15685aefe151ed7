package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.List;
import java.util.Optional;

/**
 * One kind of output: which paths it gives, and how to make one.
 *
 * @param <R> the recipe of one output. It is immutable, has a true {@code equals}, and holds no more than tells that
 *     output from the others, so that most edits leave the routes as they are
 */
public interface Producer<R> {
    interface Claims<R> {
        /**
         * Two claims to one path are an error.
         *
         * @param source the file that asks for the output
         */
        void add(SitePath path, SourceRef source, R recipe);

        /** For an output that gives way to any other at its path. */
        void addUnlessTaken(SitePath path, SourceRef source, R recipe);
    }

    /** Claims the outputs that are always published. It may read settings, front matter and data, but no output or link. */
    default void list(Reads reads, Claims<R> claims) {}

    /** The recipe for an unclaimed path that is published only while another output {@link OutputRender#use uses} it. */
    default Optional<R> onDemand(Reads reads, SitePath path) {
        return Optional.empty();
    }

    Output make(OutputRender render, R recipe);

    /** Whether Galley adds this output unasked. An export leaves such a one out where the user keeps a file of its name. */
    default boolean isAddedUnasked(SitePath path, R recipe) {
        return false;
    }

    /** Whether one output takes seconds, so that a preview should make it only when it is asked for. */
    default boolean isSlow() {
        return false;
    }

    /** For a slow output: notes which outputs {@link #make} would use, without making it. */
    default void noteUses(OutputRender render, R recipe) {}

    /** A pass has just made an output. A producer that will ask about every page can do so now, while this one is at hand.
     *
     * @return outputs that are sure to be published, and are cheapest to make now
     */
    default List<SitePath> onMade(Reads reads, SitePath path, Output.Notes notes) {
        return List.of();
    }
}
