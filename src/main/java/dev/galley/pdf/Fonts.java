package dev.galley.pdf;

import static java.util.stream.Collectors.joining;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FSFontUseCase;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import dev.galley.platform.Resources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Chooses the fonts of a PDF. DejaVu, from the jar, covers Latin, Greek, Cyrillic and more. For other scripts the
 * machine's TrueType fonts are searched.
 */
final class Fonts {
    static final String FOLDER = "/net/sf/jasperreports/fonts/dejavu/";
    private static final int MOST_NAMED = 20;

    private Fonts() {}

    static void register(PdfRendererBuilder builder, PDDocument pdf, String text, Consumer<String> warnings)
            throws IOException {
        for (String family : List.of("DejaVu Sans", "DejaVu Sans Mono")) {
            for (String face : List.of("", "-Bold", "-Oblique", "-BoldOblique")) {
                byte[] font = Resources.bytes(FOLDER + family.replace(" ", "") + face + ".ttf");
                int weight = face.contains("Bold") ? 700 : 400;
                FontStyle style = face.contains("Oblique") ? FontStyle.ITALIC : FontStyle.NORMAL;
                builder.useFont(withoutLigatures(pdf, font), family, weight, style, true);
                if (!family.endsWith("Mono"))
                    builder.useFont(
                            () -> new ByteArrayInputStream(font),
                            family,
                            weight,
                            style,
                            true,
                            EnumSet.of(FSFontUseCase.FALLBACK_PRE));
            }
        }
        Set<Integer> missing = text.codePoints()
                .filter(c -> !Character.isWhitespace(c) && !Character.isIdentifierIgnorable(c))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        removeCovered(Resources.bytes(FOLDER + "DejaVuSans.ttf"), missing);
        if (missing.isEmpty()) return;
        for (URI uri : new TreeSet<>(new FontFileFinder().find())) {
            if (missing.isEmpty() || !uri.getPath().toLowerCase(Locale.ROOT).endsWith(".ttf")) continue;
            byte[] font = Files.readAllBytes(Path.of(uri));
            if (removeCovered(font, missing)) {
                builder.useFont(
                        () -> new ByteArrayInputStream(font),
                        uri.getPath(),
                        400,
                        FontStyle.NORMAL,
                        true,
                        EnumSet.of(FSFontUseCase.FALLBACK_PRE));
            }
        }
        if (!missing.isEmpty()) {
            String sample =
                    missing.stream().limit(MOST_NAMED).map(Character::toString).collect(joining(" "));
            warnings.accept("no TrueType (.ttf) font on this machine has these characters, so they are drawn as #: "
                    + sample + "; install one that has them, such as Noto or Droid Sans Fallback");
        }
    }

    /**
     * Loads a font with its ligatures turned off. The layout measures text letter by letter, and a search of the PDF
     * for "file" would miss the ligature of "fi".
     */
    private static PDFontSupplier withoutLigatures(PDDocument pdf, byte[] bytes) throws IOException {
        TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
        font.setEnableGsub(false);
        return new PDFontSupplier(PDType0Font.load(pdf, font, true));
    }

    /** Takes what the font can draw out of the set, and says whether that was anything. */
    private static boolean removeCovered(byte[] font, Set<Integer> missing) {
        try (TrueTypeFont parsed = new TTFParser().parse(new RandomAccessReadBuffer(font))) {
            CmapLookup characters = parsed.getUnicodeCmapLookup();
            return parsed.getTableMap().containsKey("glyf") && missing.removeIf(c -> characters.getGlyphId(c) != 0);
        } catch (IOException unusable) {
            return false;
        }
    }
}
