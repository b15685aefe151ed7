package dev.galley.pdf.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Drawings on one baseline, made to fit a column.
 *
 * @param scale by how much every length here is to be multiplied, which is at most 1
 */
public record Strip(List<Placed> drawings, double width, double height, double depth, double scale) {
    /** The least space between a formula and its number. */
    private static final double NUMBER_GAP = 1;

    public record Placed(Drawing drawing, double x) {}

    /**
     * The space that there is.
     *
     * @param fixed false if the column is only as wide as its content asks, as in a table
     */
    public record Room(double width, double height, boolean fixed) {
        double scaleFor(double wide, double high) {
            return Math.min(1, Math.min(wide > 0 ? width / wide : 1, high > 0 ? height / high : 1));
        }
    }

    public Strip atLeast(double leastHeight, double leastDepth) {
        return new Strip(drawings, width, Math.max(height, leastHeight), Math.max(depth, leastDepth), scale);
    }

    public static Strip inline(Drawing part, Room room) {
        double scale = room.scaleFor(part.width(), part.height() + part.depth());
        return new Strip(List.of(new Placed(part, 0)), Math.max(0, part.width()), part.height(), part.depth(), scale);
    }

    /**
     * Returns a displayed formula's lines, all at one scale. Each is centred, unless it would then run into the number
     * at the right margin.
     */
    public static List<Strip> displayed(Formula formula, Room room, ToDoubleFunction<Run> otherFonts) {
        List<Strip> lines = formula.lines().stream()
                .map(line -> joined(line.parts(), otherFonts))
                .toList();
        Part numberPart = formula.number();
        Drawing number = numberPart == null ? null : numberPart.draw(otherFonts);
        double reserved = number == null ? 0 : number.width() + NUMBER_GAP;
        double widest = lines.isEmpty() ? 0 : lines.getLast().width + reserved;
        double tallest = 0;
        for (Strip line : lines) {
            widest = Math.max(widest, line.width);
            tallest = Math.max(tallest, line.height + line.depth);
        }
        double scale = room.scaleFor(widest, tallest);
        double width = room.fixed ? room.width / scale : widest;
        List<Strip> strips = new ArrayList<>();
        for (Strip line : lines) {
            boolean last = strips.size() == lines.size() - 1;
            double spare = width - line.width;
            double left = last ? Math.min(spare / 2, spare - reserved) : spare / 2;
            List<Placed> placed = new ArrayList<>();
            line.drawings.forEach(part -> placed.add(new Placed(part.drawing, left + part.x)));
            if (last && number != null) placed.add(new Placed(number, width - number.width()));
            strips.add(new Strip(placed, width, line.height, line.depth, scale));
        }
        return strips;
    }

    private static Strip joined(List<Part> parts, ToDoubleFunction<Run> otherFonts) {
        List<Placed> placed = new ArrayList<>();
        double width = 0;
        double height = 0;
        double depth = 0;
        for (Part part : parts) {
            Drawing drawing = part.draw(otherFonts);
            placed.add(new Placed(drawing, width));
            width += Math.max(0, drawing.width());
            height = Math.max(height, drawing.height());
            depth = Math.max(depth, drawing.depth());
        }
        return new Strip(placed, width, height, depth, 1);
    }
}
