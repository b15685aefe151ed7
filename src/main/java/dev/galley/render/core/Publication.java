package dev.galley.render.core;

import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import java.util.Optional;

/** Whether a source is published, and if not, why. */
public sealed interface Publication {
    record At(SitePath output) implements Publication {}

    /** A file that no export has, though the preview may show it. */
    record HeldBack(Hold hold, Optional<SitePath> previewedAt) implements Publication {}
}
