package dev.galley.pdf.formula;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing to draw. A colour is in CSS, and is empty for that of the text around the formula. */
public sealed interface Mark {
    record Text(Run run, double x, double y, double size, String colour) implements Mark {}

    record Fill(Shape shape, @Nullable Rectangle2D clip, String colour) implements Mark {}

    /** Marks that are reflected in the vertical line at {@code axis}. */
    record Mirrored(List<Mark> marks, double axis) implements Mark {}

    record Link(Rectangle2D area, String url) implements Mark {}
}
