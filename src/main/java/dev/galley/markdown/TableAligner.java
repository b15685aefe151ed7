package dev.galley.markdown;

import dev.galley.markdown.page.EastAsianText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.SourceSpan;

/** Pads the cells of a table so that its bars line up, by how wide a terminal shows each character. */
final class TableAligner {
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern RULE = Pattern.compile(":?-++:?");
    private static final Pattern GRAPHEME = Pattern.compile("\\X");

    private TableAligner() {}

    /** Aligns the table among a paragraph's lines, if there is one. One with an untouchable line or too many cells stays. */
    static void align(List<String> lines, List<SourceSpan> spans, BitSet untouchable) {
        List<List<String>> rows = spans.stream()
                .map(span -> cells(lines.get(span.getLineIndex()).substring(span.getColumnIndex())))
                .toList();
        int rule = IntStream.range(1, rows.size())
                .filter(i -> lines.get(spans.get(i).getLineIndex()).contains("|")
                        && rows.get(i).size() == rows.get(i - 1).size()
                        && rows.get(i).stream().allMatch(RULE.asMatchPredicate()))
                .findFirst()
                .orElse(-1);
        if (rule < 0) return;
        int end = IntStream.range(rule, rows.size())
                .filter(i -> !lines.get(spans.get(i).getLineIndex()).contains("|"))
                .findFirst()
                .orElse(rows.size());
        if (spans.subList(rule - 1, end).stream().anyMatch(span -> untouchable.get(span.getLineIndex()))) return;
        List<String> delimiters = rows.get(rule);
        if (rows.subList(rule, end).stream().anyMatch(row -> row.size() > delimiters.size())) return;
        int[] widths = new int[delimiters.size()];
        Arrays.fill(widths, 3);
        for (int i = rule - 1; i < end; i++) {
            for (int column = 0; i != rule && column < rows.get(i).size(); column++)
                widths[column] = Math.max(widths[column], width(rows.get(i).get(column)));
        }
        for (int i = rule - 1; i < end; i++) {
            SourceSpan span = spans.get(i);
            StringBuilder line =
                    new StringBuilder(lines.get(span.getLineIndex()).substring(0, span.getColumnIndex())).append('|');
            for (int column = 0; column < widths.length; column++) {
                String delimiter = delimiters.get(column);
                String cell = i == rule
                        ? delimiter.charAt(0)
                                + "-".repeat(widths[column] - 2)
                                + delimiter.charAt(delimiter.length() - 1)
                        : column < rows.get(i).size() ? rows.get(i).get(column) : "";
                int spare = widths[column] - width(cell);
                int left = !delimiter.endsWith(":") ? 0 : delimiter.startsWith(":") ? spare / 2 : spare;
                line.append(" ".repeat(left + 1))
                        .append(cell)
                        .append(" ".repeat(spare - left + 1))
                        .append('|');
            }
            lines.set(span.getLineIndex(), line.toString());
        }
    }

    private static List<String> cells(String row) {
        return Stream.of(BAR.split(row.trim().replaceFirst("^\\|", "").replaceFirst("(?<!\\\\)\\|$", ""), -1))
                .map(String::trim)
                .toList();
    }

    private static int width(String text) {
        return GRAPHEME.matcher(text)
                .results()
                .mapToInt(grapheme -> {
                    int c = grapheme.group().codePointAt(0);
                    boolean narrowForm = c >= 0xFF61 && c <= 0xFFDC;
                    boolean emoji = (c >= 0x1F1E6 && c <= 0x1FAFF)
                            || grapheme.group().contains("\uFE0F")
                            || "⌚⌛⏩⏪⏰⏳☔☕♿⚓⚡⚪⚫⚽⚾⛄⛅⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓❔❕❗➕➖➗➰➿⬛⬜⭐⭕".indexOf(c) >= 0;
                    return Character.getType(c) == Character.FORMAT
                            ? 0
                            : emoji || (EastAsianText.isWide(c) && !narrowForm) ? 2 : 1;
                })
                .sum();
    }
}
