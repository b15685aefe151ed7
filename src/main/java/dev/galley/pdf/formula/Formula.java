package dev.galley.pdf.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a formula.
 *
 * @param number the number, or column of numbers, that stands beside the last line
 */
public record Formula(List<Line> lines, @Nullable Part number) {
    /** A line, with the extra gap above it that a line break may ask for. */
    public record Line(List<Part> parts, double gap) {}
}
