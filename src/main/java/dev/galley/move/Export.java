package dev.galley.move;

import dev.galley.site.path.SitePath;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What readers have been given of a site so far. Both parts throw a {@link SiteException} if the export cannot be read.
 *
 * @param outputs says whether it holds an output
 * @param texts gives the text of a page that it holds
 */
public record Export(Predicate<SitePath> outputs, Function<SitePath, Optional<String>> texts) {
    static final Export NONE = new Export(path -> false, path -> Optional.empty());

    Export or(Export other) {
        return new Export(outputs.or(other.outputs), path -> texts.apply(path).or(() -> other.texts.apply(path)));
    }
}
