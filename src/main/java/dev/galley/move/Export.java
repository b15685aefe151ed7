package dev.galley.move;

import dev.galley.site.path.SitePath;
import java.util.Optional;

/** What readers have been given of a site so far. */
public interface Export {
    Export NONE = path -> Optional.empty();

    /** The text of a page that the export holds. Throws a {@link SiteException} if the export cannot be read. */
    Optional<String> textAt(SitePath path);
}
