package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import dev.galley.source.disk.Sources;
import java.util.List;
import java.util.Optional;

/** Leads from a piece of an output back to the line where it was written. */
public final class SourceLocator {
    private SourceLocator() {}

    /**
     * The first place in the sources that holds the text, as a whole and not as part of a longer name. A place where a
     * value starts comes before a mention in prose or in Markdown's code.
     */
    public static Optional<Problem> find(
            Reads reads, Sources files, List<SourceRef> sources, String written, String message) {
        if (written.isBlank()) return Optional.empty();
        Optional<Problem> mention = Optional.empty();
        for (SourceRef ref : sources) {
            Text text;
            try {
                text = files.text(reads, ref);
            } catch (SiteException notText) {
                continue;
            }
            String content = text.content();
            int counted = 0;
            boolean inCode = false;
            for (int at = content.indexOf(written); at >= 0; at = content.indexOf(written, at + 1)) {
                for (; counted < at && ref.path().isMarkdown(); counted++) inCode ^= content.charAt(counted) == '`';
                if (joins(content, at - 1) || joins(content, at + written.length() - 1)) continue;
                if (startsValue(content, at) && !inCode) return Optional.of(text.error(at, message));
                if (mention.isEmpty()) mention = Optional.of(text.error(at, message));
            }
        }
        return mention;
    }

    private static boolean startsValue(String content, int at) {
        return at == 0 || "(\"'=<\n".indexOf(content.charAt(at - 1)) >= 0 || content.startsWith("]: ", at - 3);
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
