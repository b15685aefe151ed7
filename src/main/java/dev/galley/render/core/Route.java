package dev.galley.render.core;

import dev.galley.site.path.SitePath;
import org.jspecify.annotations.Nullable;

/** How one output is made. */
public record Route<R>(Producer<R> producer, R recipe) {
    Output make(OutputRender render) {
        return producer.make(render, recipe);
    }

    public boolean isAddedUnasked(SitePath path) {
        return producer.isAddedUnasked(path, recipe);
    }

    void noteUses(OutputRender render) {
        producer.noteUses(render, recipe);
    }

    /** Producers are compared by identity, since a site has only one of each. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Route<?> route && producer == route.producer && recipe.equals(route.recipe);
    }

    @Override
    public int hashCode() {
        return recipe.hashCode();
    }
}
