package dev.galley.pdf;

import dev.galley.site.path.Urls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Replaces what paper, or the library, cannot show with a note that says so, and adds the bookmarks. */
final class PrintableHtml {
    private static final Pattern DRAWABLE = Pattern.compile("(?i).*\\.(png|jpe?g|webp|gif|bmp|svg)");

    // These three lengths are counted in characters.
    private static final int LONGEST_WHOLE_WORD = 30;
    private static final int CELL_PADDING = 2;
    private static final int PAGE_WIDTH = 90;

    private final Function<String, Optional<byte[]>> files;
    private final Consumer<String> warnings;

    PrintableHtml(Function<String, Optional<byte[]>> files, Consumer<String> warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    void prepare(Document document) {
        document.select("script, noscript, template, body [hidden]").remove();
        // The library would print a style element in the body as text. If it were moved to the head, it would style
        // every chapter.
        document.select("body style").not("svg style").remove();
        document.select("table").forEach(PrintableHtml::keepWordsWhole);
        for (Element media : document.select("video, audio, iframe, object, embed")) {
            media.replaceWith(
                    note(media.nameIs("video") || media.nameIs("audio") ? media.normalName() : "embedded content"));
        }
        for (Element box : document.select("input[type=checkbox]"))
            box.replaceWith(new TextNode(box.hasAttr("checked") ? "☑" : "☐"));
        document.select("input, button, select, textarea, form").tagName("span");
        for (Element image : document.select("img")) {
            String url = image.attr("src");
            if (url.startsWith("data:")
                    || (Urls.isLocal(url)
                            && DRAWABLE.matcher(Urls.path(url)).matches()
                            && files.apply(url).filter(PrintableHtml::isImage).isPresent())) continue;
            warnings.accept(
                    "the image '" + url
                            + "' is left out: only the site's own, undamaged PNG, JPEG, WebP, GIF, BMP and SVG files can be drawn");
            image.replaceWith(note(image.attr("alt").isBlank() ? "image" : "image: " + image.attr("alt")));
        }
        document.select("img").forEach(PictureSizes::keep);
        // The PDF lies at the site's root, so without a base URL a relative link is the best that can be had.
        for (Element link : document.select("a[href^=/]")) {
            if (Urls.isRootRelative(link.attr("href"))) link.attr("href", "." + link.attr("href"));
        }
        addBookmarks(document);
    }

    /**
     * Lets words break only in a cell or table where they cannot fit. Wherever they may break, the library is apt to
     * narrow a column to one letter.
     */
    private static void keepWordsWhole(Element table) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (Element cell : table.select("th, td")) {
            int longest = Stream.of(cell.text().split("[\\s-]"))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            if (longest > LONGEST_WHOLE_WORD) cell.addClass("breakable");
            widths.merge(cell.elementSiblingIndex(), Math.min(longest, LONGEST_WHOLE_WORD) + CELL_PADDING, Math::max);
        }
        if (widths.values().stream().mapToInt(width -> width).sum() > PAGE_WIDTH) table.addClass("breakable");
    }

    private static boolean isImage(byte[] bytes) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) return new String(bytes, StandardCharsets.ISO_8859_1).contains("<svg");
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                return reader.getWidth(0) > 0;
            } finally {
                reader.dispose();
            }
        } catch (IOException damaged) {
            return false;
        }
    }

    private static Element note(String what) {
        return new Element("span").addClass("omitted").text("[" + what + "]");
    }

    private static void addBookmarks(Document document) {
        List<Element> open = new ArrayList<>(List.of(document.head().appendElement("bookmarks")));
        for (Element heading : document.select("[data-bookmark][id]")) {
            int level = Math.max(
                    1,
                    Math.min(
                            open.size(),
                            heading.normalName().matches("h[1-6]")
                                    ? heading.normalName().charAt(1) - '0'
                                    : 1));
            open.subList(level, open.size()).clear();
            open.add(open.get(level - 1)
                    .appendElement("bookmark")
                    .attr("name", FormulaSlots.textOf(heading))
                    .attr("href", "#" + heading.id()));
        }
    }
}
