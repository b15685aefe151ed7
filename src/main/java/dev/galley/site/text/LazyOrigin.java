package dev.galley.site.text;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** See {@link Origin#lazy}. */
final class LazyOrigin implements Origin {
    private final Supplier<Origin> work;
    private @Nullable Origin known;

    LazyOrigin(Supplier<Origin> work) {
        this.work = work;
    }

    private Origin get() {
        if (known == null) known = work.get();
        return known;
    }

    @Override
    public Optional<Span> of(int start, int end) {
        return get().of(start, end);
    }

    @Override
    public Optional<Edit> edit(int start, int end, String replacement) {
        return get().edit(start, end, replacement);
    }
}
