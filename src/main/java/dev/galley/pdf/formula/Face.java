package dev.galley.pdf.formula;

import dev.galley.platform.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * One of KaTeX's font files.
 *
 * @param advances the width of each character that it has, in ems
 * @param middle how far above the baseline the middle of a line is, in ems
 */
public record Face(String file, boolean bold, boolean italic, Map<Integer, Double> advances, double middle) {
    static Face load(String file, boolean bold, boolean italic) {
        try (TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(bytes(file)))) {
            double em = font.getUnitsPerEm();
            CmapLookup characters = font.getUnicodeCmapLookup();
            Map<Integer, Double> advances = new HashMap<>();
            for (int glyph = 1; glyph < font.getNumberOfGlyphs(); glyph++) {
                List<Integer> codes = characters.getCharCodes(glyph);
                if (codes == null) continue;
                for (int code : codes) advances.put(code, font.getAdvanceWidth(glyph) / em);
            }
            var header = font.getHorizontalHeader();
            return new Face(file, bold, italic, advances, (header.getAscender() + header.getDescender()) / em / 2);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] bytes() {
        return bytes(file);
    }

    private static byte[] bytes(String file) {
        return Resources.bytes(KatexCss.FOLDER + file);
    }

    boolean has(int character) {
        return advances.containsKey(character);
    }

    double width(String text) {
        return text.codePoints().mapToDouble(c -> advances.getOrDefault(c, 0.0)).sum();
    }
}
