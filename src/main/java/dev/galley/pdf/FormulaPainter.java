package dev.galley.pdf;

import com.openhtmltopdf.css.constants.CSSName;
import com.openhtmltopdf.css.constants.IdentValue;
import com.openhtmltopdf.css.parser.CSSParser;
import com.openhtmltopdf.css.parser.FSColor;
import com.openhtmltopdf.css.parser.PropertyValue;
import com.openhtmltopdf.css.sheet.StylesheetInfo;
import com.openhtmltopdf.css.style.CalculatedStyle;
import com.openhtmltopdf.css.value.FontSpecification;
import com.openhtmltopdf.pdfboxout.PdfBoxFSFont;
import com.openhtmltopdf.pdfboxout.PdfBoxOutputDevice;
import com.openhtmltopdf.render.AbstractOutputDevice;
import com.openhtmltopdf.render.BlockBox;
import com.openhtmltopdf.render.RenderingContext;
import dev.galley.pdf.formula.Face;
import dev.galley.pdf.formula.Mark;
import dev.galley.pdf.formula.Run;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;

/** Paints a formula's marks on a page, as text and outlines. */
record FormulaPainter(RenderingContext context, PdfBoxOutputDevice device, BlockBox box, AffineTransform toDots) {
    /** Names a run's font. Where that is not bold or italic and should be, the library thickens or slants it. */
    static FontSpecification fontOf(Run run, BlockBox box, float size) {
        Face face = run.face();
        FontSpecification font = new FontSpecification();
        font.families = face == null ? box.getStyle().asStringArray(CSSName.FONT_FAMILY) : new String[] {face.file()};
        font.size = size;
        font.fontWeight = run.bold() ? IdentValue.BOLD : IdentValue.NORMAL;
        font.fontStyle = run.italic() ? IdentValue.ITALIC : IdentValue.NORMAL;
        font.variant = IdentValue.NORMAL;
        return font;
    }

    void paint(List<Mark> marks) {
        for (Mark mark : marks) {
            switch (mark) {
                case Mark.Text text -> write(text);
                case Mark.Fill fill -> fill(fill);
                case Mark.Mirrored mirrored -> mirror(mirrored);
                case Mark.Link _ -> {}
            }
        }
    }

    private void write(Mark.Text text) {
        Run run = text.run();
        Point2D at = toDots.transform(new Point2D.Double(text.x(), text.y()), null);
        FontSpecification wanted = fontOf(run, box, (float) (text.size() * toDots.getScaleX()));
        PdfBoxFSFont font = (PdfBoxFSFont) context.getFont(wanted);
        AbstractOutputDevice state = (AbstractOutputDevice) device;
        FontSpecification before = state.getFontSpecification();
        state.setFontSpecification(wanted);
        device.setColor(colour(text.colour()));
        device.setFont(font);
        float x = (float) at.getX();
        float y = (float) at.getY();
        // The usual way drops characters of the private use area, where KaTeX has the stroke of "≠".
        if (run.face() == null) device.drawString(run.text(), x, y, null);
        else
            device.drawStringFast(
                    run.text(), x, y, null, font.getFontDescriptions().getFirst(), wanted.size);
        state.setFontSpecification(before);
    }

    private void fill(Mark.Fill fill) {
        if (fill.clip() != null) device.pushClip(toDots.createTransformedShape(fill.clip()));
        device.setColor(colour(fill.colour()));
        device.fill(toDots.createTransformedShape(fill.shape()));
        if (fill.clip() != null) device.popClip();
    }

    private void mirror(Mark.Mirrored mirrored) {
        // A transform is measured from the edge of the paper, and all else from the margin.
        double axis = toDots.getTranslateX()
                + mirrored.axis() * toDots.getScaleX()
                + context.getPage().getMarginBorderPadding(context, CalculatedStyle.LEFT);
        device.pushTransformLayer(new AffineTransform(-1, 0, 0, 1, 2 * axis, 0));
        paint(mirrored.marks());
        device.popTransformLayer();
    }

    private FSColor colour(String css) {
        PropertyValue value = css.isEmpty()
                ? null
                : new CSSParser((_, _) -> {}).parsePropertyValue(CSSName.COLOR, StylesheetInfo.AUTHOR, css);
        return value == null || value.getFSColor() == null ? box.getStyle().getColor() : value.getFSColor();
    }
}
