package dev.galley.pdf;

import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Has a large picture take the size that it is given. The library draws one whose own size is over {@code max-width} or
 * {@code max-height} at that limit, whatever its {@code width} says. So a size within the limit becomes the limit.
 */
final class PictureSizes {
    private static final Pattern LENGTH = Pattern.compile("(?i)\\s*(\\d+(?:\\.\\d+)?)(%|[a-z]*)\\s*");
    private static final Map<String, Double> MILLIMETRES = Map.of(
            "px", 25.4 / 96, "pt", 25.4 / 72, "in", 25.4, "cm", 10.0, "mm", 1.0, "em", 3.35, "rem", 3.35, "ch", 2.13);

    // These are the limits of pdf.css, in millimetres.
    private static final int COLUMN = 170;
    private static final int IN_LIST = 150;
    private static final int IN_CELL = 70;
    private static final int HEIGHT = 220;

    private PictureSizes() {}

    static void keep(Element image) {
        int width = image.closest("td, th") != null ? IN_CELL : image.closest("li, dd") != null ? IN_LIST : COLUMN;
        String limits = limit(image, "width", width) + limit(image, "height", HEIGHT);
        if (!limits.isEmpty()) image.attr("style", limits + image.attr("style"));
    }

    private static String limit(Element image, String side, int most) {
        return given(image, side)
                .flatMap(length -> within(length, side, most))
                .map(length -> "max-" + side + ":" + length + ";")
                .orElse("");
    }

    private static Optional<MatchResult> given(Element image, String side) {
        String value = image.attr(side);
        for (String declaration : image.attr("style").split(";", -1)) {
            String[] parts = declaration.split(":", 2);
            if (parts.length == 2 && parts[0].strip().equalsIgnoreCase(side)) value = parts[1];
        }
        var length = LENGTH.matcher(value);
        return length.matches() ? Optional.of(length) : Optional.empty();
    }

    private static Optional<String> within(MatchResult length, String side, int most) {
        double number = Double.parseDouble(length.group(1));
        String unit = length.group(2).isEmpty() ? "px" : length.group(2);
        // A cell's width comes from what it holds, so a share of it is taken of the limit.
        if (unit.equals("%"))
            return side.equals("width") && number < 100
                    ? Optional.of(most == IN_CELL ? most * number / 100 + "mm" : number + "%")
                    : Optional.empty();
        return Optional.ofNullable(MILLIMETRES.get(unit))
                .map(size -> size * number)
                .filter(size -> size < most)
                .map(size -> size + "mm");
    }
}
