package dev.galley.format;

import dev.galley.site.problem.Limits;
import dev.galley.site.text.TextEdits;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Collects the wanted depth of each line of a text, and then indents the lines. A line that is given no depth stays as
 * it is.
 */
final class Indents {
    private final String text;
    private final SortedMap<Integer, Integer> depths = new TreeMap<>();

    Indents(String text) {
        this.text = text;
    }

    /** Gives a line its depth, if the offset is that of the first thing on it. */
    void set(int offset, int depth) {
        if (startsLine(offset)) depths.putIfAbsent(offset, Math.max(0, depth));
    }

    boolean startsLine(int offset) {
        return lineStart(offset) == 0 || text.charAt(lineStart(offset) - 1) == '\n';
    }

    private int lineStart(int offset) {
        int start = offset;
        while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) start--;
        return start;
    }

    /**
     * Returns the indented text. A file that is indented with tabs or with four spaces keeps that unit, and any other
     * gets two spaces.
     */
    String apply() {
        List<String> found = depths.keySet().stream()
                .map(offset -> text.substring(lineStart(offset), offset))
                .filter(indent -> !indent.isEmpty())
                .toList();
        String unit = !found.isEmpty() && found.stream().allMatch(indent -> indent.matches("\\t++"))
                ? "\t"
                : !found.isEmpty()
                                && found.stream().allMatch(indent -> indent.matches("(?: {4})++"))
                                && depths.containsValue(1)
                        ? "    "
                        : "  ";
        TextEdits edits = new TextEdits(text);
        depths.forEach((offset, depth) ->
                edits.replace(lineStart(offset), offset, unit.repeat(Math.min(depth, Limits.DEPTH))));
        return edits.result();
    }
}
