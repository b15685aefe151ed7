package dev.galley.site.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Follows the texts of one render back to where they were written. A text is known by its identity, so the texts hold no
 * marks, and a traced render gives just what any other does. {@link #OFF} notes nothing. One thread at a time may use one.
 */
public final class Trace {
    public static final Trace OFF = new Trace(null);

    /** A value with more strings is asked by itself, since to copy them for each render would cost more. */
    private static final int MOST_STRINGS_COPIED = 100;

    /** A list or table whose strings were written somewhere. */
    public interface Holder {
        /** The strings in it, told apart by identity. */
        Set<String> strings();

        Origin originOf(String held);
    }

    private final @Nullable IdentityHashMap<String, Origin> origins;
    private final Set<Object> heldValues = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Holder> unopened = new ArrayDeque<>();
    private final IdentityHashMap<String, Holder> inSmallHolders = new IdentityHashMap<>();
    private final List<Holder> largeHolders = new ArrayList<>();

    public Trace() {
        this(new IdentityHashMap<>());
    }

    private Trace(@Nullable IdentityHashMap<String, Origin> origins) {
        this.origins = origins;
    }

    public boolean isOn() {
        return origins != null;
    }

    /** Returns an equal text that has the origin. The one given is left as it was, since it may be used elsewhere too. */
    public String note(String text, Origin origin) {
        if (origins == null) return text;
        String own = new String(text);
        origins.put(own, origin);
        return own;
    }

    /** The content of a text, with its origin. */
    public String note(Text text) {
        return origins == null ? text.content() : note(text.content(), text.origin());
    }

    /** Gives this very string an origin, for one that is already held somewhere, such as a value in a table of data. */
    public void adopt(String text, Origin origin) {
        if (origins != null && !text.isEmpty()) origins.putIfAbsent(text, origin);
    }

    /**
     * Notes a list or table whose strings were written somewhere, such as a site's data. It may be large, so it is asked about
     * a string only when that string's place is wanted.
     */
    public void hold(Object value, Holder holder) {
        if (origins != null && heldValues.add(value)) unopened.add(holder);
    }

    /** Whether a text has been noted, or may be one of those that are held. */
    public boolean mayKnow(String text) {
        return !heldValues.isEmpty() || knows(text);
    }

    public boolean knows(String text) {
        return origins != null && origins.containsKey(text);
    }

    public Origin originOf(String text) {
        if (origins == null) return Origin.UNKNOWN;
        Origin noted = origins.get(text);
        if (noted != null) return noted;
        return heldValues.isEmpty() ? Origin.UNKNOWN : Origin.lazy(() -> held(text));
    }

    /** A listing holds a small value of each page, and may ask about a string of each, so those are looked up together. */
    private Origin held(String text) {
        while (!unopened.isEmpty()) open(unopened.remove());
        Holder small = inSmallHolders.get(text);
        if (small != null) return small.originOf(text);
        for (Holder large : largeHolders) {
            if (large.strings().contains(text)) return large.originOf(text);
        }
        return Origin.UNKNOWN;
    }

    private void open(Holder holder) {
        Set<String> strings = holder.strings();
        if (strings.size() > MOST_STRINGS_COPIED) largeHolders.add(holder);
        else strings.forEach(text -> inSmallHolders.putIfAbsent(text, holder));
    }

    public String part(String text, int start, int end) {
        String part = text.substring(start, end);
        return origins == null ? part : note(part, originOf(text).from(start));
    }

    public String join(List<String> parts) {
        String joined = String.join("", parts);
        if (origins == null) return joined;
        Pieces pieces = new Pieces();
        for (String part : parts) pieces.add(part.length(), originOf(part));
        return note(joined, pieces);
    }

    /** Notes that a text is another with some of its lines changed, and none added or lost. */
    public String lineForLine(String before, String after) {
        return mayKnow(before)
                ? note(after, Origin.lazy(() -> new Replaced(originOf(before)).respell(0, before, after)))
                : after;
    }

    /** Notes that a text is another one spelled differently, as a URL is that has been made relative. */
    public String respelled(String before, String after) {
        return mayKnow(before) ? note(after, new Respelled(originOf(before), before, after)) : after;
    }

    /** Applies a change that does not say what it moves where. See {@link Probe}. */
    public String through(String text, UnaryOperator<String> change) {
        return changed(text, change.apply(text), change);
    }

    /** As {@link #through}, when the change has been applied already. */
    public String changed(String before, String after, UnaryOperator<String> change) {
        if (!mayKnow(before)) return after;
        Origin origin = originOf(before);
        return note(
                after, before.equals(after) ? origin : Origin.lazy(() -> Probe.origin(origin, before, after, change)));
    }
}
