package dev.galley.pdf;

import com.openhtmltopdf.layout.LayoutContext;
import com.openhtmltopdf.pdfboxout.PdfBoxLinkManager.IPdfBoxElementWithShapedLinks;
import com.openhtmltopdf.pdfboxout.PdfBoxOutputDevice;
import com.openhtmltopdf.pdfboxout.PdfBoxReplacedElement;
import com.openhtmltopdf.render.BlockBox;
import com.openhtmltopdf.render.RenderingContext;
import dev.galley.pdf.formula.Mark;
import dev.galley.pdf.formula.Strip;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.LinkedHashMap;
import java.util.Map;

/** A strip of a formula as the library sees it: a box with a baseline and links, measured in its dots. */
final class FormulaBox implements PdfBoxReplacedElement, IPdfBoxElementWithShapedLinks {
    private final Strip strip;
    private final double dotsPerEm;
    private Point location = new Point();

    FormulaBox(Strip strip, double dotsPerEm) {
        this.strip = strip;
        this.dotsPerEm = dotsPerEm;
    }

    @Override
    public void paint(RenderingContext context, PdfBoxOutputDevice device, BlockBox box) {
        Rectangle area = box.getContentAreaEdge(box.getAbsX(), box.getAbsY(), context);
        for (Strip.Placed placed : strip.drawings()) {
            new FormulaPainter(context, device, box, toDots(placed, area.x, area.y))
                    .paint(placed.drawing().marks());
        }
    }

    @Override
    public Map<Shape, String> getLinkMap() {
        // The library refuses a link that reaches the edge of its box.
        Rectangle inside = new Rectangle(1, 1, getIntrinsicWidth() - 2, getIntrinsicHeight() - 2);
        Map<Shape, String> links = new LinkedHashMap<>();
        for (Strip.Placed placed : strip.drawings()) {
            for (Mark mark : placed.drawing().marks()) {
                if (!(mark instanceof Mark.Link link)) continue;
                Shape shape = toDots(placed, 0, 0).createTransformedShape(link.area());
                Rectangle area = shape.getBounds().intersection(inside);
                if (!area.isEmpty()) links.put(area, link.url());
            }
        }
        return links;
    }

    private AffineTransform toDots(Strip.Placed placed, int left, int top) {
        return new AffineTransform(dotsPerEm, 0, 0, dotsPerEm, left + placed.x() * dotsPerEm, top + getBaseline());
    }

    @Override
    public int getIntrinsicWidth() {
        return Math.max(1, dots(strip.width()));
    }

    @Override
    public int getIntrinsicHeight() {
        return Math.max(1, getBaseline() + dots(strip.depth()));
    }

    @Override
    public boolean hasBaseline() {
        return true;
    }

    @Override
    public int getBaseline() {
        return dots(strip.height());
    }

    private int dots(double ems) {
        return (int) Math.round(ems * dotsPerEm);
    }

    @Override
    public Point getLocation() {
        return location;
    }

    @Override
    public void setLocation(int x, int y) {
        location = new Point(x, y);
    }

    @Override
    public void detach(LayoutContext context) {}

    @Override
    public boolean isRequiresInteractivePaint() {
        return false;
    }
}
