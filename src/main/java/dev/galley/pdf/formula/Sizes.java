package dev.galley.pdf.formula;

import java.util.IdentityHashMap;
import java.util.function.ToDoubleFunction;

/** Measures boxes. Percentages are of the {@code room}, which is 0 while the room itself is being found. */
final class Sizes {
    private final ToDoubleFunction<Run> otherFonts;
    private final IdentityHashMap<Box, Double> contents = new IdentityHashMap<>();

    Sizes(ToDoubleFunction<Run> otherFonts) {
        this.otherFonts = otherFonts;
    }

    /** Returns the width that a box's content asks for. */
    double content(Box box) {
        Double known = contents.get(box);
        if (known != null) return known;
        double width = 0;
        switch (box) {
            case Box.Glyphs(Style style, Run run) -> {
                Face face = run.face();
                width = style.size() * (face == null ? otherFonts.applyAsDouble(run) : face.width(run.text()));
            }
            case Box.Span span -> {
                for (Box child : span.children()) width += advance(child, 0);
            }
            case Box.Stack stack -> {
                for (Box.Row row : stack.rows()) {
                    Style style = row.content().style();
                    width = Math.max(width, Math.max(0, content(row.content())) + margins(style, 0));
                }
            }
            case Box.Svg _ -> {}
        }
        contents.put(box, width);
        return width;
    }

    /** Returns how far a box moves whatever follows it. */
    double advance(Box box, double room) {
        if (box instanceof Box.Glyphs) return content(box);
        return box.style().isAbsolute() ? 0 : width(box, room) + margins(box.style(), room);
    }

    /** Returns the width with the border and the padding. */
    double width(Box box, double room) {
        Style style = box.style();
        double insets = style.inset("left") + style.inset("right");
        if (style.isInline()) return content(box) + insets;
        double asked = style.has("width") ? style.length("width", room) : content(box);
        return withInsets(style, Math.max(asked, style.length("min-width")), insets);
    }

    /** Returns the height of a box that holds no text, with the border and the padding. */
    static double height(Style style) {
        return withInsets(style, Math.max(0, style.length("height")), style.inset("top") + style.inset("bottom"));
    }

    /** Returns how far the line that holds a box reaches below the baseline. */
    static double depth(Box box) {
        return switch (box) {
            case Box.Stack stack -> stack.depth();
            case Box.Span span ->
                span.children().stream()
                        .filter(child -> !child.style().isAbsolute())
                        .mapToDouble(Sizes::depth)
                        .reduce(span.descent(), Math::max);
            case Box.Glyphs _, Box.Svg _ -> 0;
        };
    }

    static double margins(Style style, double room) {
        return style.length("margin-left", room) + style.length("margin-right", room);
    }

    private static double withInsets(Style style, double size, double insets) {
        return style.is("box-sizing", "border-box") ? Math.max(size, insets) : size + insets;
    }
}
