package dev.galley.render.core;

import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import java.util.Optional;

/** Whether a source is published, and if not, why. */
public sealed interface Publication {
    record At(SitePath output) implements Publication {}

    /** @param previewedAt where the preview shows it all the same */
    record HeldBack(Hold hold, Optional<SitePath> previewedAt) implements Publication {}
}
