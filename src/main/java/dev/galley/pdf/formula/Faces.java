package dev.galley.pdf.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses among KaTeX's fonts as a browser does, and loads only those that are chosen. */
final class Faces {
    private static final String MAIN = "KaTeX_Main";

    private record Wanted(String family, boolean bold, boolean italic) {}

    private final List<KatexCss.FontFace> declared;
    private final Map<Wanted, Face> chosen = new HashMap<>();
    private final Map<String, Face> loaded = new TreeMap<>();
    private final StringBuilder lacking = new StringBuilder();

    Faces(List<KatexCss.FontFace> declared) {
        this.declared = declared;
    }

    Collection<Face> loaded() {
        return loaded.values();
    }

    /** Returns the characters so far for which there was no face. */
    String lacking() {
        return lacking.toString();
    }

    Face of(Style style) {
        return of(style.inherited("font-family"), style);
    }

    private Face of(String family, Style style) {
        return chosen.computeIfAbsent(new Wanted(family, style.isBold(), style.isItalic()), wanted -> {
            KatexCss.FontFace nearest = declared.stream()
                    .min(Comparator.comparing(
                                    (KatexCss.FontFace face) -> !face.family().equals(family))
                            .thenComparing(face -> face.italic() != wanted.italic)
                            .thenComparing(face -> face.bold() != wanted.bold))
                    .orElseThrow();
            return loaded.computeIfAbsent(nearest.file(), file -> Face.load(file, nearest.bold(), nearest.italic()));
        });
    }

    /** Splits a text wherever its font changes. */
    List<Run> runs(String text, Style style) {
        List<Run> runs = new ArrayList<>();
        // Not every face has a no-break space.
        for (int character : text.replace('\u00A0', ' ').codePoints().toArray()) {
            if (Character.isIdentifierIgnorable(character)) continue;
            Face face = having(character, style);
            if (face == null) lacking.appendCodePoint(character);
            boolean continues = !runs.isEmpty() && file(runs.getLast().face()).equals(file(face));
            String before = continues ? runs.removeLast().text() : "";
            runs.add(new Run(before + Character.toString(character), face, style.isBold(), style.isItalic()));
        }
        return runs;
    }

    private static String file(@Nullable Face face) {
        return face == null ? "" : face.file();
    }

    private @Nullable Face having(int character, Style style) {
        Face own = of(style);
        if (own.has(character)) return own;
        Face main = of(MAIN, style);
        return main.has(character) ? main : null;
    }
}
