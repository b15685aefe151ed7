package dev.galley.pdf.formula;

import java.util.function.ToDoubleFunction;

/** A piece of a formula that is never broken. */
public final class Part {
    private final Box.Span content;
    private final double height;
    private final double depth;

    Part(Box.Span content, double height, double depth) {
        this.content = content;
        this.height = height;
        this.depth = depth;
    }

    /** Places the part, given the width in ems of any run that is in none of KaTeX's fonts. */
    public Drawing draw(ToDoubleFunction<Run> otherFonts) {
        Sizes sizes = new Sizes(otherFonts);
        return new Drawing(Placer.marksOf(content, sizes), sizes.content(content), height, depth);
    }
}
