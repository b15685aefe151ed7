package dev.galley.pdf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.galley.BrowserTest;
import dev.galley.pdf.ChromiumMaths.Glyph;
import dev.galley.platform.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionGoTo;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageDestination;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PdfMathsBrowserTest extends BrowserTest {
    /** In ems. This is a fifth of a point in the text of a manual. */
    private static final double TOLERANCE = 0.02;

    /** In points. The library rounds the size of a font, and this one needs no rounding. */
    private static final int EM = 12;

    private static final int MARGIN = 3;
    private static final int PIXELS = 48;

    static final List<String> INLINE = """
            a+b=c_i^2 - f'(x)\\,dx \\! y \\quad z \\kern-1em w
            \\frac{a+b}{c} \\dfrac{1}{1+\\tfrac{x}{y}} \\binom{n}{k} \\cfrac{1}{2}
            \\sqrt{x} \\sqrt[3]{\\dfrac{x^2}{y}} \\sqrt[n+1]{a}
            \\sum_{k=1}^n \\int_0^\\infty \\lim_{x\\to0} \\oiint_S \\operatorname{tr} A \\pmod{n}
            \\mathbb{R} \\mathcal{L} \\mathfrak{g} \\mathscr{F} \\mathsf{s} \\mathtt{t} \\mathbf{v} \\boldsymbol{\\alpha} \\mathit{fi} \\pmb{x}
            \\text{if a \\textbf{bold \\textit{and}} \\texttt{fixed}} \\verb|a  b| \\KaTeX
            {\\tiny a} {\\large b^2} {\\Huge c_{d_e}} \\scriptstyle f
            \\hat a \\vec v \\ddot x \\widehat{xyz} \\widetilde{f} \\overline{ab} \\underline{cd} \\textcircled{a}
            \\overbrace{a+b+c}^{n} \\underbrace{x+y}_{m} \\overrightarrow{AB} \\xrightarrow[b]{above} \\xrightleftharpoons{k}
            a \\neq b \\notin C \\mathllap{l} x \\mathrlap{r} y \\sum_{\\mathclap{1\\le i\\le n}} z
            \\phantom{abc} d \\hphantom{e} \\vphantom{\\int} \\smash{g} \\raisebox{1em}{up} \\rule[1em]{2em}{1pt} h \\reflectbox{Rx}
            \\boxed{x^2} \\fcolorbox{red}{yellow}{b} \\cancel{a+b} \\xcancel{c} \\text{\\sout{d}} \\phase{30} a_{\\angl n} \\textcolor{#0a0}{e}
            \\big( \\Bigg] \\left\\{ \\rule{1em}{4em} \\middle| x \\right) \\left. \\frac12 \\right\\rangle \\overset{!}{=} \\stackrel{a}{b}
            """.lines().toList();

    static final List<String> DISPLAYED = """
            \\sum_{\\substack{i<n\\\\j<m}} \\int_a^b \\prod\\limits_{k}^{n} \\iint\\limits_D x \\tag{A}
            \\begin{pmatrix} 1 & \\frac ab \\\\ x^2 & -1 \\end{pmatrix} \\left[\\begin{array}{l|cr} a & bb & c \\\\ \\hline dd & e & fff \\\\ g \\end{array}\\right]
            \\begin{array}{c:c} a & b \\\\ \\hdashline c & d \\end{array}
            |x| = \\begin{cases} x & \\text{if } x \\ge 0 \\\\ -x & \\text{otherwise} \\end{cases}
            \\begin{align} (a+b)^2 &= a^2+2ab+b^2 \\\\ &\\le 2(a^2+b^2) \\notag \\\\ &< c \\end{align}
            a = b \\\\ c + d = \\frac ef \\\\[1em] g
            \\begin{CD} A @>f>> B \\\\ @VgVV @AAhA \\\\ C @= D \\end{CD}
            """.lines().toList();

    ChromiumMaths katex;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void loadKatex() throws IOException {
        katex = new ChromiumMaths(browser.tab(), folder);
        warnings.clear();
    }

    @Test
    void eachGlyphIsWhereChromiumPutsIt() throws IOException {
        List<String> samples = new ArrayList<>();
        INLINE.forEach(tex -> samples.add(afterLetter(katex.inline(tex))));
        DISPLAYED.forEach(tex -> samples.add(katex.displayed(tex)));
        List<List<Glyph>> pages = pages(onePerPage(samples));
        assertThat(pages).hasSameSizeAs(samples).noneMatch(List::isEmpty);
        for (int i = 0; i < samples.size(); i++) {
            assertThat(difference(katex.glyphs(samples.get(i)), pages.get(i)))
                    .as("formula %d", i)
                    .isEmpty();
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void rulesAndStretchedShapesAreWhereChromiumPutsThem() throws IOException {
        List<String> samples = new ArrayList<>();
        INLINE.forEach(tex -> samples.add(katex.inline(tex)));
        DISPLAYED.forEach(tex -> samples.add(katex.displayed(tex)));
        // The length of a dash and the space between two lines are each renderer's own choice.
        samples.removeIf(
                html -> !html.matches("(?s).*(<svg|border).*") || html.matches("(?s).*(dashed|katex-newline).*"));
        assertThat(samples).hasSizeGreaterThan(8);
        assertThat(strayInk(samples)).containsOnly(0);
    }

    /** Counts for each sample the pixels that are dark in the PDF or in the browser, and near none in the other. */
    List<Integer> strayInk(List<String> samples) throws IOException {
        List<Integer> counts = new ArrayList<>();
        try (PDDocument pdf = Loader.loadPDF(onePerPage(samples))) {
            for (String sample : samples) {
                Ink printed = Ink.of(new PDFRenderer(pdf).renderImage(counts.size(), (float) PIXELS / EM));
                Ink shown = Ink.of(katex.picture(sample, PIXELS));
                counts.add(printed.farFrom(shown) + shown.farFrom(printed));
            }
        }
        return counts;
    }

    @Test
    void aWideFormulaShrinksToItsColumnAndKeepsClearOfItsNumber() throws IOException {
        String wide = katex.displayed("x+".repeat(60) + "y \\tag{7}");
        List<String> samples = List.of(
                wide,
                "<ul><li>" + wide + "</ul>",
                "<table><tr><td>a<td>" + wide + "</table>",
                katex.displayed("x+".repeat(24) + "y \\tag{7777777}"));
        for (List<Glyph> page : pages(onePerPage(samples))) {
            assertThat(page).allMatch(glyph -> glyph.x() >= 0 && glyph.x() < ChromiumMaths.COLUMN);
            assertThat(find(page, "(").x())
                    .isGreaterThan(find(page, "y").x() + find(page, "y").size());
        }
    }

    @Test
    void aLongInlineFormulaBreaksButKeepsItsPunctuation() throws IOException {
        List<Glyph> glyphs =
                pages(pdf("<p>" + katex.inline("x+".repeat(60) + "y"))).getFirst();
        assertThat(glyphs).allMatch(glyph -> glyph.x() < ChromiumMaths.COLUMN && glyph.size() > 1.2);
        assertThat(glyphs.getLast().y()).isGreaterThan(glyphs.getFirst().y() + 1);

        List<String> samples = new ArrayList<>();
        String formula = "(" + katex.inline("x") + "), b";
        for (int spare = 1; spare < 12; spare++)
            samples.add("<span style='display: inline-block; width: %sem'>a</span> %s"
                    .formatted(ChromiumMaths.COLUMN - spare / 4.0, formula));
        for (List<Glyph> page : pages(onePerPage(samples))) {
            for (String mark : List.of("(", ")", ","))
                assertThat(find(page, mark).y()).isCloseTo(find(page, "x").y(), within(TOLERANCE));
        }
    }

    @Test
    void aLineWithOnlyASmallFormulaIsAsHighAsOneOfText() throws IOException {
        List<List<Glyph>> pages = pages(onePerPage(List.of("a<br>x<br>b", "a<br>" + katex.inline("x") + "<br>b")));
        for (String letter : List.of("x", "b"))
            assertThat(find(pages.getLast(), letter).y())
                    .isCloseTo(find(pages.getFirst(), letter).y(), within(0.05));
    }

    @Test
    void aHeadingSizesItsFormulaAndItsBookmarkTellsItOnce() throws IOException {
        byte[] bytes = pdf("<h2 id=h data-bookmark>On " + katex.inline("x^2=y") + ", briefly</h2>");
        List<Glyph> page = pages(bytes).getFirst();
        assertThat(find(page, "x").size()).isCloseTo(1.21 * find(page, "O").size(), within(TOLERANCE));
        try (PDDocument pdf = Loader.loadPDF(bytes)) {
            assertThat(pdf.getDocumentCatalog()
                            .getDocumentOutline()
                            .getFirstChild()
                            .getTitle())
                    .isEqualTo("On x² = y, briefly");
        }
    }

    @Test
    void aReferenceLinksToItsFormula() throws IOException {
        byte[] bytes = onePerPage(List.of(
                katex.displayed("a = \\href{#second}{7} + b"),
                katex.displayed("c").replace("<div ", "<div id=second ")));
        Glyph seven = find(pages(bytes).getFirst(), "7");
        try (PDDocument pdf = Loader.loadPDF(bytes)) {
            PDAnnotationLink link =
                    (PDAnnotationLink) pdf.getPage(0).getAnnotations().getFirst();
            PDRectangle area = link.getRectangle();
            assertThat(area.getLowerLeftX() / EM - MARGIN).isCloseTo((float) seven.x(), within(0.1f));
            assertThat(-seven.y() * EM).isBetween((double) area.getLowerLeftY(), (double) area.getUpperRightY());
            assertThat(((PDPageDestination) ((PDActionGoTo) link.getAction()).getDestination()).retrievePageNumber())
                    .isEqualTo(1);
        }
    }

    @Test
    void otherScriptsComeFromOtherFontsOrAreWarnedOf() throws IOException {
        List<Glyph> page = pages(pdf(katex.inline("\\text{Жук}x \\neq y"))).getFirst();
        assertThat(page.stream().map(Glyph::text).collect(joining())).startsWith("Жукx");
        assertThat(find(page, "x").x()).isGreaterThan(find(page, "к").x() + 0.5);
        assertThat(warnings).isEmpty();
        pdf(katex.inline("\\text{\uDBFF\uDFFD}"));
        assertThat(warnings).singleElement().asString().contains("\uDBFF\uDFFD");
    }

    @Test
    void theSameFormulasGiveTheSameBytes() {
        String html = INLINE.stream().map(katex::inline).collect(joining(" "));
        assertThat(pdf(html)).isEqualTo(pdf(html));
    }

    /** Puts a letter before a formula, to show the baseline of the text. */
    static String afterLetter(String formula) {
        return "<span style='display: inline-block; width: 1em'>H</span>" + formula;
    }

    /** Describes the first glyph that is out of place. Heights are taken from the first glyph of each line. */
    static Optional<String> difference(List<Glyph> expected, List<Glyph> actual) {
        if (expected.size() != actual.size()) return Optional.of(expected + " but " + actual);
        Map<Integer, Double> offsets = new HashMap<>();
        for (int i = 0; i < expected.size(); i++) {
            Glyph wanted = expected.get(i);
            Glyph found = actual.get(i);
            double down = found.y() - wanted.y() - offsets.computeIfAbsent(wanted.line(), _ -> found.y() - wanted.y());
            double across = found.x() - wanted.x();
            if (!wanted.text().equals(found.text())
                    || Math.hypot(across, down) > TOLERANCE
                    || Math.abs(wanted.size() - found.size()) > TOLERANCE)
                return Optional.of("%s for %s is off by %.3f, %.3f".formatted(found, wanted.text(), across, down));
        }
        return Optional.empty();
    }

    private static Glyph find(List<Glyph> page, String text) {
        return page.stream()
                .filter(glyph -> glyph.text().equals(text))
                .findFirst()
                .orElseThrow();
    }

    byte[] onePerPage(List<String> samples) {
        return pdf(
                samples.stream().collect(joining("</div><div style='page-break-before: always'>", "<div>", "</div>")));
    }

    private byte[] pdf(String body) {
        String page =
                "@page { size: %dpt 400pt; margin: %dpt; @bottom-center { content: '' } } body { font-size: %dpt }"
                        .formatted((ChromiumMaths.COLUMN + 2 * MARGIN) * EM, MARGIN * EM, EM);
        return PdfWriter.write(
                "<style>" + Resources.text("templates/pdf.css") + page + "</style>" + body,
                _ -> Optional.empty(),
                warnings::add);
    }

    /** Reads the glyphs of each page back from the file. */
    static List<List<Glyph>> pages(byte[] bytes) throws IOException {
        try (PDDocument pdf = Loader.loadPDF(bytes)) {
            List<List<Glyph>> pages = new ArrayList<>();
            pdf.getPages().forEach(_ -> pages.add(new ArrayList<>()));
            new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition glyph) {
                    if (glyph.getUnicode().replace('\u00A0', ' ').isBlank()) return;
                    var at = glyph.getTextMatrix();
                    pages.get(getCurrentPageNo() - 1)
                            .add(new Glyph(
                                    glyph.getUnicode(),
                                    at.getTranslateX() / EM - MARGIN,
                                    -at.getTranslateY() / EM,
                                    at.getScaleY() / EM,
                                    0));
                }
            }.getText(pdf);
            return pages;
        }
    }
}
