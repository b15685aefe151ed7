package dev.galley.pdf.formula;

import java.util.List;
import org.jsoup.nodes.Element;

/** A styled part of a formula, which is not yet measured or placed. */
sealed interface Box {
    Style style();

    record Glyphs(Style style, Run run) implements Box {}

    /**
     * Boxes side by side on a baseline.
     *
     * @param url where it links to, or the empty string
     * @param descent how far a line of its font reaches below the baseline
     */
    record Span(Style style, List<Box> children, String url, double descent) implements Box {}

    /** What KaTeX calls a vlist: rows above each other, as wide as the widest. */
    record Stack(Style style, List<Row> rows, double depth) implements Box {}

    record Svg(Style style, Element element) implements Box {}

    /** A row of a stack. Its baseline is at {@code strut} below its top, which its style then moves. */
    record Row(Span content, double strut) {}
}
