package dev.galley.source.project;

import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import java.util.Optional;

/** What a tool's configuration leaves out of its project. */
public interface PathRule {
    PathRule NOTHING = (path, isFolder) -> Optional.empty();

    /** Why a path is left out, for its own name or for a folder above it. A folder has a reason only if all in it has. */
    Optional<Hold> holdOn(SitePath path, boolean isFolder);
}
