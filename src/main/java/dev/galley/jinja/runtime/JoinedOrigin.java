package dev.galley.jinja.runtime;

import dev.galley.site.text.Edit;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The origin of a value that an expression has joined from others. A stretch that lies in several of them, such as the
 * URL {@code base ~ '/a.html'}, was written in none, so it is left to the tag that prints it.
 */
final class JoinedOrigin implements Origin {
    private final Trace trace;
    private final List<String> parts;
    private final int[] starts;

    /** @param parts none of which is empty */
    JoinedOrigin(Trace trace, List<String> parts) {
        this.trace = trace;
        this.parts = parts;
        starts = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++)
            starts[i + 1] = starts[i] + parts.get(i).length();
    }

    @Override
    public Optional<Span> of(int start, int end) {
        int index = indexAt(start);
        return end > starts[index + 1]
                ? Optional.empty()
                : trace.originOf(parts.get(index)).of(start - starts[index], end - starts[index]);
    }

    @Override
    public Optional<Edit> edit(int start, int end, String replacement) {
        int index = indexAt(start);
        return end > starts[index + 1]
                ? Optional.empty()
                : trace.originOf(parts.get(index)).edit(start - starts[index], end - starts[index], replacement);
    }

    private int indexAt(int offset) {
        int found = Arrays.binarySearch(starts, 0, parts.size(), offset);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
