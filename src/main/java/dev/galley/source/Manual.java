package dev.galley.source;

import dev.galley.site.Outline;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a marker file makes of a content folder.
 *
 * @param home the root page, for a manual that has none of its own
 */
record Manual(List<Outline.Entry> outline, List<Map.Entry<SitePath, Recipe>> outputs, Recipe home) {
    /** The files of one folder, published at the site's root. */
    static List<Map.Entry<SitePath, Recipe>> asIs(List<SitePath> listing, String folder) {
        List<Map.Entry<SitePath, Recipe>> outputs = new ArrayList<>();
        for (SitePath file : listing) {
            file.below(folder)
                    .ifPresent(path -> outputs.add(Map.entry(path, new Recipe.Verbatim(SourceRef.content(file)))));
        }
        return outputs;
    }
}
