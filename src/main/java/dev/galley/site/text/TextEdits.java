package dev.galley.site.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Changes to parts of a text, made all at once. Where two overlap, only the one that starts first is made. */
public final class TextEdits {
    private record Change(int start, int end, String text) {
        /** A text may be long, and few changes share a place. */
        @Override
        public int hashCode() {
            return 31 * start + end;
        }
    }

    private final String source;
    /** Each edit is stored under a key, so that a second edit with the same key replaces the first. */
    private final Map<Object, Change> edits = new LinkedHashMap<>();

    public TextEdits(String source) {
        this.source = source;
    }

    /** Making the same edit again changes nothing. Texts inserted at one place keep their order. */
    public void replace(int start, int end, String text) {
        Change edit = new Change(start, end, text);
        edits.put(edit, edit);
    }

    /** Takes the place of any earlier edit with an equal key. */
    public void replace(Object key, int start, int end, String text) {
        edits.put(key, new Change(start, end, text));
    }

    public boolean has(Object key) {
        return edits.containsKey(key);
    }

    public String result() {
        return edits.isEmpty() ? source : resultUpTo(Integer.MAX_VALUE);
    }

    /** Returns the text before an offset of the source, with the edits that start in that part applied. */
    public String resultUpTo(int offset) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Change edit : made()) {
            if (edit.start >= offset) break;
            out.append(source, copied, edit.start).append(edit.text);
            copied = edit.end;
        }
        return out.append(source, copied, Math.max(copied, Math.min(offset, source.length())))
                .toString();
    }

    /** The {@link #result()}, noted in a trace that may know the source. */
    public String result(Trace trace) {
        if (edits.isEmpty() || !trace.mayKnow(source)) return result();
        List<Change> made = made();
        return trace.note(result(), Origin.lazy(() -> origin(trace.originOf(source), made)));
    }

    private Origin origin(Origin ofSource, List<Change> made) {
        Replaced origin = new Replaced(ofSource);
        for (Change edit : made) origin.respell(edit.start, source.substring(edit.start, edit.end), edit.text);
        return origin;
    }

    /** The edits in the order of the text, less those that overlap an earlier one. */
    private List<Change> made() {
        List<Change> sorted = new ArrayList<>(edits.values());
        sorted.sort(Comparator.comparingInt(Change::start).thenComparingInt(Change::end));
        List<Change> made = new ArrayList<>();
        for (Change edit : sorted) {
            if (made.isEmpty() || edit.start >= made.get(made.size() - 1).end) made.add(edit);
        }
        return made;
    }
}
