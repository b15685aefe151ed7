package dev.galley.pdf.formula;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each box its place, and collects the marks in the order of painting. */
final class Placer {
    /**
     * What a box's ancestors decide for it.
     *
     * @param room the width of the block that it is in
     * @param top the top of its parent
     * @param anchor the nearest positioned ancestor, from which an absolute box is placed
     */
    private record Frame(
            double room,
            double top,
            Anchor anchor,
            @Nullable Rectangle2D clip) {}

    private record Anchor(Box box, double left, double width, double baseline) {}

    private final Sizes sizes;
    private final List<Mark> marks = new ArrayList<>();

    private Placer(Sizes sizes) {
        this.sizes = sizes;
    }

    static List<Mark> marksOf(Box.Span part, Sizes sizes) {
        Placer placer = new Placer(sizes);
        double width = sizes.content(part);
        placer.placeChildren(part, 0, 0, new Frame(width, 0, new Anchor(part, 0, width, 0), null));
        return placer.marks;
    }

    private void placeChildren(Box.Span parent, double left, double baseline, Frame frame) {
        double x = left;
        for (Box child : parent.children()) {
            switch (child) {
                case Box.Glyphs glyphs -> write(glyphs, x, baseline);
                case Box.Svg svg -> draw(svg, x, parent.style().length("height"), frame);
                case Box.Span span when span.style().isAbsolute() -> placeAbsolute(span, x, baseline, frame);
                case Box.Span _, Box.Stack _ -> placeInLine(child, x, baseline, frame);
            }
            x += sizes.advance(child, frame.room);
        }
    }

    private void write(Box.Glyphs glyphs, double x, double y) {
        Style style = glyphs.style();
        String colour = style.inherited("color");
        // A phantom only takes up room.
        if (colour.equals("transparent")) return;
        // \pmb is bold by being written twice.
        String[] shadow = style.inherited("text-shadow").split(" ");
        if (shadow.length > 1) {
            double right = style.resolve(shadow[0], 0);
            marks.add(new Mark.Text(glyphs.run(), x + right, y + style.resolve(shadow[1], 0), style.size(), colour));
        }
        marks.add(new Mark.Text(glyphs.run(), x, y, style.size(), colour));
    }

    private void draw(Box.Svg svg, double x, double height, Frame frame) {
        Rectangle2D viewport = new Rectangle2D.Double(x, frame.top, sizes.width(svg, frame.anchor.width), height);
        Rectangle2D clip = within(frame.clip, viewport);
        String colour = svg.style().inherited("color");
        if (clip.isEmpty() || colour.equals("transparent")) return;
        SvgShapes.of(svg, viewport).forEach(shape -> marks.add(new Mark.Fill(shape, clip, colour)));
    }

    private void placeInLine(Box box, double x, double baseline, Frame frame) {
        Style style = box.style();
        double left = x + style.length("margin-left", frame.room);
        double y = baseline - style.length("vertical-align");
        if (style.is("position", "relative")) {
            left += style.length("left");
            y += style.length("top") - style.length("bottom");
        }
        double width = sizes.width(box, frame.room);
        int first = marks.size();
        if (box instanceof Box.Stack stack) placeRows(stack, left + style.inset("left"), y, frame);
        else if (box instanceof Box.Span span) place(span, left, y, width, frame);
        if (style.is("transform", "scaleX(-1)")) {
            List<Mark> own = marks.subList(first, marks.size());
            Mark mirrored = new Mark.Mirrored(List.copyOf(own), left + width / 2);
            own.clear();
            marks.add(mirrored);
        }
    }

    private void placeAbsolute(Box.Span span, double x, double baseline, Frame frame) {
        Style style = span.style();
        Anchor anchor = frame.anchor;
        double width = sizes.width(span, anchor.width);
        double left = x;
        if (style.has("left")) left = anchor.left + style.length("left", anchor.width);
        else if (style.has("right")) left = anchor.left + anchor.width - style.length("right", anchor.width) - width;
        double y = baseline;
        if (style.has("bottom"))
            y = anchor.baseline + Sizes.depth(anchor.box) - style.length("bottom") - Sizes.depth(span);
        else if (style.has("height")) y = frame.top + Sizes.height(style);
        place(span, left, y, width, frame);
    }

    private void placeRows(Box.Stack stack, double left, double baseline, Frame frame) {
        double room = sizes.content(stack);
        for (Box.Row row : stack.rows()) {
            Style style = row.content().style();
            double width = style.has("width") ? style.length("width", room) : room - Sizes.margins(style, room);
            double y = baseline + row.strut() + style.length("top");
            place(row.content(), left + style.length("margin-left", room) + style.length("left"), y, width, frame);
        }
    }

    /** A box with a height holds no text, and stands on the baseline. */
    private void place(Box.Span span, double left, double baseline, double width, Frame outer) {
        Style style = span.style();
        double height = Sizes.height(style);
        Rectangle2D edge = new Rectangle2D.Double(left, baseline - height, width, height);
        Borders.draw(style, edge, marks);
        if (!span.url().isEmpty()) {
            double top = baseline + span.descent() - style.size();
            marks.add(new Mark.Link(new Rectangle2D.Double(left, top, width, style.size()), span.url()));
        }
        double room = style.isInline() ? outer.room : width - style.inset("left") - style.inset("right");
        double x = left + style.inset("left");
        // An SVG is a block, which is not aligned as text is.
        if (!style.isInline() && span.children().stream().noneMatch(Box.Svg.class::isInstance)) {
            double used = 0;
            for (Box child : span.children()) used += sizes.advance(child, room);
            x += style.indent(room - used);
        }
        Anchor anchor = style.has("position") ? new Anchor(span, left, width, baseline) : outer.anchor;
        Rectangle2D clip = style.is("overflow", "hidden") ? within(outer.clip, edge) : outer.clip;
        placeChildren(span, x, baseline, new Frame(room, edge.getY(), anchor, clip));
    }

    private static Rectangle2D within(@Nullable Rectangle2D clip, Rectangle2D area) {
        return clip == null ? area : clip.createIntersection(area);
    }
}
