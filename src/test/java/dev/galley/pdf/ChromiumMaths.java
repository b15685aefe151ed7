package dev.galley.pdf;

import com.microsoft.playwright.Page;
import dev.galley.platform.Resources;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** KaTeX in a browser's tab: the HTML that it makes, and where the browser puts each glyph of that. */
final class ChromiumMaths {
    /** The width of the column in ems. */
    static final int COLUMN = 60;

    private static final String KATEX = "/META-INF/resources/webjars/katex/" + Resources.version("katex") + "/dist/";

    // The text is so large that rounding to pixels does not show.
    private static final String PAGE = """
            <!doctype html><meta charset=utf-8><link rel=stylesheet href=katex.min.css><script src=katex.min.js></script>
            <body style="margin: 0; font-size: 400px; width: %dem">
            """.formatted(COLUMN);

    private static final String TYPESET = """
            ([tex, displayMode]) => {
              const holder = document.createElement("div");
              holder.innerHTML = katex.renderToString(tex, { displayMode, strict: false, trust: ({ command }) => command === "\\\\href" });
              holder.querySelectorAll(".eqn-num").forEach((number, i) => number.outerHTML = `<span>(${i + 1})</span>`);
              return holder.innerHTML;
            }""";

    private static final String MEASURE = """
            async html => {
              document.body.innerHTML = html;
              document.querySelectorAll(".katex-mathml").forEach(hidden => hidden.remove());
              await Promise.all([...document.fonts].map(font => font.load()));
              const pen = new OffscreenCanvas(1, 1).getContext("2d"), range = new Range(), glyphs = [];
              const walker = document.createTreeWalker(document.body);
              let line = 0;
              for (let node; node = walker.nextNode();) {
                if (node.matches?.(".katex-html > .katex-newline")) line++;
                if (!(node instanceof Text)) continue;
                const style = getComputedStyle(node.parentElement);
                if (style.color === "rgba(0, 0, 0, 0)") continue;
                pen.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
                const ascent = pen.measureText("x").fontBoundingBoxAscent, size = parseFloat(style.fontSize) / 400;
                const side = node.parentElement.closest(".reflectbox") ? "right" : "left";
                for (const shadow of style.textShadow === "none" ? [0] : [size, 0]) {
                  for (const { 0: text, index } of node.data.matchAll(/[^\\s\\u200b]/gu)) {
                    range.setStart(node, index);
                    range.setEnd(node, index + text.length);
                    const box = range.getBoundingClientRect();
                    glyphs.push([text, box[side] / 400 + shadow * 0.02, (box.top + ascent) / 400 + shadow * 0.01, size, line]);
                  }
                }
              }
              return glyphs;
            }""";

    /** A character and its origin, in ems of the text around it. */
    record Glyph(String text, double x, double y, double size, int line) {}

    final Page tab;

    ChromiumMaths(Page tab, Path folder) throws IOException {
        this.tab = tab;
        Files.createDirectories(folder.resolve("fonts"));
        List<String> fonts = Pattern.compile("fonts/[\\w-]+\\.woff2")
                .matcher(Resources.text(KATEX + "katex.min.css"))
                .results()
                .map(MatchResult::group)
                .toList();
        for (List<String> files : List.of(fonts, List.of("katex.min.css", "katex.min.js"))) {
            for (String file : files) Files.write(folder.resolve(file), Resources.bytes(KATEX + file));
        }
        tab.navigate(
                Files.writeString(folder.resolve("index.html"), PAGE).toUri().toString());
    }

    String inline(String tex) {
        return "<span class='math inline'>" + tab.evaluate(TYPESET, List.of(tex, false)) + "</span>";
    }

    String displayed(String tex) {
        return "<div class='math block'>" + tab.evaluate(TYPESET, List.of(tex, true)) + "</div>";
    }

    List<Glyph> glyphs(String html) {
        return ((List<?>) tab.evaluate(MEASURE, html))
                .stream()
                        .map(found -> (List<?>) found)
                        .map(glyph -> new Glyph(
                                (String) glyph.get(0), number(glyph, 1), number(glyph, 2), number(glyph, 3), (int)
                                        number(glyph, 4)))
                        .toList();
    }

    /** Returns a picture of the HTML with this many pixels to the em. */
    BufferedImage picture(String html, int em) throws IOException {
        tab.evaluate(
                MEASURE,
                "<div style='font-size: %dpx; width: %dem; padding: 2em'>%s</div>".formatted(em, COLUMN, html));
        return ImageIO.read(new ByteArrayInputStream(tab.locator("body > div").screenshot()));
    }

    private static double number(List<?> values, int index) {
        return ((Number) values.get(index)).doubleValue();
    }
}
