package dev.galley.status;

import dev.galley.site.path.SitePath;
import java.util.Map;
import java.util.Optional;

/**
 * What is kept of an exported file whose URL may be lost, so that it can be told of when the export no longer has it.
 *
 * @param words those of a page that is no redirect
 * @param ledTo for a redirect, the file of the same export to which it led
 * @param feedIds the id that it had in each feed
 */
record LostFile(Optional<Heirs.Words> words, Optional<SitePath> ledTo, Map<SitePath, String> feedIds) {
    int runs() {
        return words.map(Heirs.Words::count).orElse(0);
    }
}
