package dev.galley.pdf;

import com.openhtmltopdf.extend.ReplacedElement;
import com.openhtmltopdf.extend.ReplacedElementFactory;
import com.openhtmltopdf.extend.UserAgentCallback;
import com.openhtmltopdf.layout.LayoutContext;
import com.openhtmltopdf.layout.SharedContext;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.render.BlockBox;
import com.openhtmltopdf.render.Box;
import com.openhtmltopdf.render.FSFontMetrics;
import dev.galley.pdf.FormulaSlots.Slot;
import dev.galley.pdf.formula.Face;
import dev.galley.pdf.formula.FormulaReader;
import dev.galley.pdf.formula.Run;
import dev.galley.pdf.formula.Strip;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Takes the formulas out of a document, and hands them to the library as ready-made boxes when it comes to them. */
final class Formulas {
    /** The size in the library's dots at which text is measured. Its widths are whole numbers. */
    private static final float MEASURING_SIZE = 10_000;

    /** A guess, in ems, at the padding and borders of a table's cell. */
    private static final double CELL_PADDING = 1.5;

    /** The ems of a page's height that the tallest formula leaves for its margins. */
    private static final double PAGE_RESERVE = 2;

    private final FormulaSlots slots = new FormulaSlots();
    private @Nullable FormulaReader reader;

    Formulas(Document document) {
        for (var katex : document.select(".katex:has(> .katex-html)")) {
            if (reader == null) reader = new FormulaReader();
            slots.replace(katex, reader);
        }
    }

    /** Returns the characters that the PDF's other fonts must draw. */
    String lacking() {
        return reader == null ? "" : reader.lacking();
    }

    void registerFonts(PdfRendererBuilder builder) {
        for (Face face : reader == null ? List.<Face>of() : reader.faces()) {
            FontStyle style = face.italic() ? FontStyle.ITALIC : FontStyle.NORMAL;
            builder.useFont(
                    () -> new ByteArrayInputStream(face.bytes()), face.file(), face.bold() ? 700 : 400, style, true);
        }
    }

    void install(SharedContext shared) {
        ReplacedElementFactory others = shared.getReplacedElementFactory();
        shared.setReplacedElementFactory(new ReplacedElementFactory() {
            @Override
            public ReplacedElement createReplacedElement(
                    LayoutContext context, BlockBox box, UserAgentCallback agent, int width, int height) {
                return isSlot(box.getElement())
                        ? create(context, box)
                        : others.createReplacedElement(context, box, agent, width, height);
            }

            @Override
            public boolean isReplacedElement(Element element) {
                return isSlot(element) || others.isReplacedElement(element);
            }
        });
    }

    private static boolean isSlot(@Nullable Element element) {
        return element != null
                && element.getNodeName().equals(FormulaSlots.TAG)
                && element.hasAttribute(FormulaSlots.INDEX);
    }

    private FormulaBox create(LayoutContext context, BlockBox box) {
        double em = box.getStyle().getFont(context).size;
        ToDoubleFunction<Run> otherFonts = run -> {
            var font = context.getFont(FormulaPainter.fontOf(run, box, MEASURING_SIZE));
            return context.getTextRenderer().getWidth(context.getFontContext(), font, run.text()) / MEASURING_SIZE;
        };
        Strip.Room room = roomFor(context, box, em);
        Strip strip = switch (slots.get(Integer.parseInt(box.getElement().getAttribute(FormulaSlots.INDEX)))) {
            case Slot.Inline(var part) -> Strip.inline(part.draw(otherFonts), room);
            case Slot.Displayed(var formula, int line) ->
                Strip.displayed(formula, room, otherFonts).get(line);
        };
        // The library gives a line with no text the height of its boxes, yet puts the baseline where text would have
        // it.
        FSFontMetrics text = box.getStyle().getFSFontMetrics(context);
        double line = box.getStyle().getLineHeight(context);
        double ascent = (line + text.getAscent() - text.getDescent()) / 2;
        double dotsPerEm = em * strip.scale();
        return new FormulaBox(strip.atLeast(ascent / dotsPerEm, (line - ascent) / dotsPerEm), dotsPerEm);
    }

    private static Strip.Room roomFor(LayoutContext context, BlockBox box, double em) {
        // A table or an inline block takes its width from its content, so the limit is that of the block around it.
        Box column = around(box);
        boolean fixed = true;
        for (Box above = column; above != null && above.getStyle() != null; above = around(above)) {
            if (!above.getStyle().isTable() && !above.getStyle().isInlineBlock()) continue;
            column = around(above);
            fixed = false;
        }
        var page = context.getRootLayer().getLastPage();
        double height = page.getContentHeight(context) / em - PAGE_RESERVE;
        int dots = column == null ? 0 : column.getContentWidth();
        if (fixed && dots > 0) return new Strip.Room(dots / em, height, true);
        double width = (dots > 0 ? dots : page.getContentWidth(context)) / em;
        double share = Double.parseDouble(box.getElement().getAttribute(FormulaSlots.SHARE));
        return new Strip.Room(Math.max(1, width * share - CELL_PADDING), height, false);
    }

    private static @Nullable Box around(Box box) {
        return box.getContainingBlock() == null ? box.getParent() : box.getContainingBlock();
    }
}
