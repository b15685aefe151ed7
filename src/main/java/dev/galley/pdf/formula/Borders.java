package dev.galley.pdf.formula;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws backgrounds and borders, of which KaTeX makes its rules, fraction bars and frames. */
final class Borders {
    /** The length of a dash, in thicknesses of its line. */
    private static final int DASH = 3;

    private static final int MOST_DASHES = 1000;

    private Borders() {}

    static void draw(Style style, Rectangle2D edge, List<Mark> marks) {
        if (edge.isEmpty()) return;
        if (style.has("background-color")) marks.add(new Mark.Fill(edge, null, style.get("background-color")));
        Path2D lines = new Path2D.Double();
        for (String side : List.of("top", "right", "bottom", "left")) {
            double thickness = style.border(side);
            if (thickness == 0) continue;
            boolean level = side.equals("top") || side.equals("bottom");
            double x = side.equals("right") ? edge.getMaxX() - thickness : edge.getX();
            double y = side.equals("bottom") ? edge.getMaxY() - thickness : edge.getY();
            double length = level ? edge.getWidth() : edge.getHeight();
            int dashes = style.is("border-" + side + "-style", "dashed")
                    ? Math.clamp(Math.round(length / (2 * DASH * thickness)), 1, MOST_DASHES)
                    : 1;
            double dash = length / (2 * dashes - 1);
            for (int i = 0; i < dashes; i++) {
                lines.append(
                        level
                                ? new Rectangle2D.Double(x + 2 * i * dash, y, dash, thickness)
                                : new Rectangle2D.Double(x, y + 2 * i * dash, thickness, dash),
                        false);
            }
        }
        String colour = style.get("border-color");
        if (colour.isEmpty() || colour.equals("currentColor")) colour = style.inherited("color");
        if (lines.getCurrentPoint() != null && !colour.equals("transparent"))
            marks.add(new Mark.Fill(lines, null, colour));
    }
}
