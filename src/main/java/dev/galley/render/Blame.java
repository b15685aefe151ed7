package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import dev.galley.source.Sources;
import java.util.List;
import java.util.Optional;

/** Leads from a piece of an output back to the line where it was written. */
final class Blame {
    private Blame() {}

    /** The first place in the sources that holds the text, as a whole and not as part of a longer name. */
    static Optional<Problem> find(Reads reads, Sources files, List<SourceRef> sources, String written, String message) {
        if (written.isBlank()) return Optional.empty();
        for (SourceRef ref : sources) {
            Text text;
            try {
                text = files.text(reads, ref);
            } catch (SiteException notText) {
                continue;
            }
            String content = text.content();
            for (int at = content.indexOf(written); at >= 0; at = content.indexOf(written, at + 1)) {
                if (!joins(content, at - 1) && !joins(content, at + written.length() - 1))
                    return Optional.of(text.error(at, message));
            }
        }
        return Optional.empty();
    }

    private static boolean joins(String content, int index) {
        return index >= 0
                && index + 1 < content.length()
                && isOfName(content.charAt(index))
                && isOfName(content.charAt(index + 1));
    }

    private static boolean isOfName(char c) {
        return Character.isLetterOrDigit(c) || "/._-#@".indexOf(c) >= 0;
    }
}
