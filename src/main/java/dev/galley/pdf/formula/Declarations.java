package dev.galley.pdf.formula;

import dev.galley.css.CssStatement;
import java.util.List;
import java.util.Map;

/** Reads CSS declarations, and spells out the shorthands in the forms that KaTeX writes. */
final class Declarations {
    private static final List<String> SIDES = List.of("top", "right", "bottom", "left");

    private Declarations() {}

    static void read(CssStatement statement, Map<String, String> into) {
        String property = statement.property();
        if (property.isEmpty()) return;
        String text = statement.bareText();
        put(property, text.substring(text.indexOf(':') + 1).strip(), into);
    }

    private static void put(String property, String value, Map<String, String> into) {
        String[] words = value.split(" +");
        switch (property) {
            case "margin", "padding" -> putSides(property + "-", "", words, into);
            case "border-width" -> putSides("border-", "-width", words, into);
            case "border-style" -> putSides("border-", "-style", words, into);
            case "border" -> SIDES.forEach(side -> put("border-" + side, value, into));
            case "border-top", "border-right", "border-bottom", "border-left" -> {
                into.put(property + "-width", words[0]);
                into.put(property + "-style", words.length > 1 ? words[1] : "none");
            }
            case "font" -> {
                if (words.length < 3) return;
                into.put("font-size", words[1]);
                into.put("font-family", words[2].split(",")[0]);
            }
            default -> into.put(property, value);
        }
    }

    /** A side that has no word takes that of the side opposite, or else the first. */
    private static void putSides(String before, String after, String[] words, Map<String, String> into) {
        for (int side = 0; side < SIDES.size(); side++) {
            int word = side < words.length ? side : side == 3 && words.length > 1 ? 1 : 0;
            into.put(before + SIDES.get(side) + after, words[word]);
        }
    }
}
