package dev.galley.markdown.core;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * The faults of one text. A parse that is made for its HTML only notes that there are some. The text is then parsed again
 * with the places of its nodes, and that parse gathers them.
 */
public final class Warnings {
    private static final int MOST_ALIKE = 20;
    private static final int MOST = 100;

    /** The warnings that have one message. */
    private static final class Alike {
        int given;
        int leftOut;
        int lastIndex;
    }

    private final Text text;
    private final Positions positions;
    private final boolean gathers;
    private final List<Problem> given = new ArrayList<>();
    private final Map<String, Alike> byMessage = new HashMap<>();
    private final Set<String> places = new HashSet<>();
    private int othersLeftOut;
    private boolean faulty;
    private Predicate<Problem> isMeant = _ -> false;

    /** @param gathers whether the positions are on, and give offsets in this text */
    public Warnings(Text text, Positions positions, boolean gathers) {
        this.text = text;
        this.positions = positions;
        this.gathers = gathers;
    }

    /** Leaves out the warnings of what the author has marked as meant. */
    public Warnings except(Predicate<Problem> meant) {
        isMeant = meant;
        return this;
    }

    /** Whether a fault was met that this parse cannot place. There is then no need to look for more. */
    public boolean needPlaces() {
        return faulty && !gathers;
    }

    public void warn(Warning id, Node at, String message) {
        warn(id, positions.of(at), message, null);
    }

    /** Warns at the place of a string of the trace. */
    public void warn(Warning id, String at, String message) {
        warn(id, positions.of(at), message, null);
    }

    /** Warns of a string of the trace, in whose place another must be written. */
    public void correct(Warning id, String at, String message, String meant) {
        warn(id, positions.of(at), message, meant);
    }

    private void warn(Warning id, Optional<Span> at, String message, @Nullable String meant) {
        faulty = true;
        if (!gathers) return;
        int start = at.map(Span::start).orElse(0);
        int end = at.map(Span::end).orElse(0);
        // The URL of a definition is met at each link that uses it, and the body of a loop at each turn.
        Span written = text.span(start, end);
        if (!places.add(written.text().file() + ":" + written.start() + message)
                || isMeant.test(id.apply(written.error(message)))) return;
        Alike alike = byMessage.get(message);
        if (given.size() < MOST && (alike == null || alike.given < MOST_ALIKE)) {
            alike = byMessage.computeIfAbsent(message, _ -> new Alike());
            alike.given++;
            alike.lastIndex = given.size();
            given.add(id.apply(
                    meant == null ? text.error(start, end, message) : text.correction(start, end, message, meant)));
        } else if (alike != null) alike.leftOut++;
        else othersLeftOut++;
    }

    /** An error at an offset of the text, which needs no second parse. */
    public SiteException failure(int offset, String message) {
        return text.failure(offset, message);
    }

    /** An error at a string of the trace. */
    public SiteException failure(String at, String message) {
        return failure(positions.of(at), message);
    }

    public SiteException failure(Node at, String message) {
        return failure(positions.of(at), message);
    }

    private SiteException failure(Optional<Span> at, String message) {
        faulty = true;
        return text.failure(at.map(Span::start).orElse(0), at.map(Span::end).orElse(0), message);
    }

    /** The warnings, of which the last of each kind says how many were left out. */
    public List<Problem> all() {
        List<Problem> all = new ArrayList<>(given);
        for (Alike alike : byMessage.values()) noteMore(all, alike.lastIndex, alike.leftOut, "of these");
        noteMore(all, all.size() - 1, othersLeftOut, "of other warnings");
        return all;
    }

    private static void noteMore(List<Problem> all, int index, int count, String what) {
        if (count > 0)
            all.set(
                    index,
                    all.get(index).withNote(String.format(Locale.ROOT, "this page has %,d more %s", count, what)));
    }
}
