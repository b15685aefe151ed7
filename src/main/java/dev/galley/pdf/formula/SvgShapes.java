package dev.galley.pdf.formula;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.batik.parser.AWTPathProducer;
import org.apache.batik.parser.ParseException;
import org.apache.batik.parser.PathParser;
import org.jsoup.nodes.Element;

/** The outlines in one of KaTeX's SVGs: paths for whatever stretches, and lines for {@code \cancel}. */
final class SvgShapes {
    private SvgShapes() {}

    static List<Shape> of(Box.Svg svg, Rectangle2D viewport) {
        List<Shape> shapes = new ArrayList<>();
        for (Element child : svg.element().children()) {
            if (child.nameIs("line")) shapes.add(line(child, svg.style(), viewport));
            else if (child.nameIs("path"))
                shapes.add(fit(svg.element(), viewport).createTransformedShape(path(child.attr("d"))));
        }
        return shapes;
    }

    private static Shape path(String data) {
        AWTPathProducer producer = new AWTPathProducer();
        producer.setWindingRule(Path2D.WIND_NON_ZERO);
        PathParser parser = new PathParser();
        parser.setPathHandler(producer);
        try {
            parser.parse(data);
        } catch (ParseException _) {
            // SVG says to draw a path as far as its first fault.
        }
        return producer.getShape();
    }

    /** Maps the {@code viewBox} to the viewport, as {@code preserveAspectRatio} says. */
    private static AffineTransform fit(Element svg, Rectangle2D viewport) {
        double[] view = Stream.of(svg.attr("viewBox").split(" "))
                .filter(word -> word.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (view.length != 4 || view[2] == 0 || view[3] == 0) return AffineTransform.getScaleInstance(0, 0);
        String ratio = svg.attr("preserveAspectRatio");
        double across = viewport.getWidth() / view[2];
        double down = viewport.getHeight() / view[3];
        if (!ratio.equals("none")) {
            across = ratio.endsWith("slice") ? Math.max(across, down) : Math.min(across, down);
            down = across;
        }
        double x = viewport.getX() + share(ratio, "x") * (viewport.getWidth() - across * view[2]);
        double y = viewport.getY() + share(ratio, "Y") * (viewport.getHeight() - down * view[3]);
        return new AffineTransform(across, 0, 0, down, x - across * view[0], y - down * view[1]);
    }

    private static double share(String ratio, String axis) {
        return ratio.contains(axis + "Min") ? 0 : ratio.contains(axis + "Max") ? 1 : 0.5;
    }

    private static Shape line(Element line, Style style, Rectangle2D viewport) {
        double x1 = viewport.getX() + style.resolve(line.attr("x1"), viewport.getWidth());
        double y1 = viewport.getY() + style.resolve(line.attr("y1"), viewport.getHeight());
        double x2 = viewport.getX() + style.resolve(line.attr("x2"), viewport.getWidth());
        double y2 = viewport.getY() + style.resolve(line.attr("y2"), viewport.getHeight());
        double thickness = style.resolve(line.attr("stroke-width"), 0);
        AffineTransform turn = AffineTransform.getTranslateInstance(x1, y1);
        turn.rotate(x2 - x1, y2 - y1);
        return turn.createTransformedShape(
                new Rectangle2D.Double(0, -thickness / 2, StrictMath.hypot(x2 - x1, y2 - y1), thickness));
    }
}
