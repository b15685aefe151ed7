package dev.galley.source.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Resources;
import dev.galley.site.path.SitePath;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The templates and assets in the jar: those of {@code templates/}, and KaTeX and highlight.js from their WebJars. */
final class BuiltIns {
    private static final String WEBJARS = "/META-INF/resources/webjars/";
    private static final Map<SitePath, byte[]> FOUND = new ConcurrentHashMap<>();

    // Matches a line that is only a comment, like this one, or a block comment after white space or "(".
    private static final Pattern COMMENT = Pattern.compile("(?m)^ *+//.*+|(?<![^\\s(])/\\*[* ](?s:.*?)\\*/");

    // These match needless space, such as that after the colon of "a: b". Group 1 matches a literal, which is kept as
    // it is.
    private static final Pattern CSS_SPACING =
            Pattern.compile("(\"[^\"\\n]*+\")|(?<=[{};:,>])\\s++|\\s++(?=[{}>])|;(?=\\s*+})");
    private static final Pattern SCRIPT_SPACING = Pattern.compile(
            "(\"[^\"\\n]*+\"|'[^'\\n]*+'|`(?:[^`\\\\\\n]|\\\\.)*+`|(?<=[ (!])/[^ /](?:[^/\\\\\\n]|\\\\.)*+/)|(?<=[{(\\[;,:=>?&|*<\\n])\\s++|\\s++(?=[{})\\]=?:&|*<>(!])");

    private BuiltIns() {}

    static Optional<byte[]> find(SitePath path) {
        // A name with no extension may be a folder, which the class path would find too.
        // It is slow to say that it lacks a file, and would be asked for each one of the search index.
        if (path.extension().isEmpty() || path.extension().equals(".json")) return Optional.empty();
        return Optional.ofNullable(FOUND.computeIfAbsent(path, key -> load(key).orElse(null)));
    }

    private static Optional<byte[]> load(SitePath path) {
        if (path.value().equals("katex/typeset.css"))
            return Optional.of(woff2Only(Resources.bytes("maths/typeset.css")));
        Optional<SitePath> katex = path.below("katex");
        if (katex.isPresent()) {
            // The jar has these for the PDF alone.
            if (path.extension().equals(".ttf")) return Optional.empty();
            Optional<byte[]> file = Resources.findBeside(
                    WEBJARS + "katex/" + Resources.version("katex") + "/dist/katex.min.js",
                    katex.get().value());
            return path.isCss() ? file.map(BuiltIns::woff2Only) : file;
        }
        return path.below("highlight")
                .map(name -> Resources.findBeside(
                        WEBJARS + "highlightjs/" + Resources.version("highlightjs") + "/highlight.min.js",
                        name.value()))
                .orElseGet(() -> Resources.findBeside("templates/page.html", path.value())
                        .map(bytes -> path.isScript() || path.isCss()
                                ? compact(new String(bytes, UTF_8), path.isCss())
                                        .getBytes(UTF_8)
                                : bytes));
    }

    /**
     * Removes comments and spacing from Galley's own scripts and styles. A real minifier would take longer to start
     * than a small export takes. This is safe only for these files, in which no string spans lines and no space beside
     * punctuation matters.
     */
    private static String compact(String code, boolean css) {
        Pattern spacing = css ? CSS_SPACING : SCRIPT_SPACING;
        return spacing.matcher(COMMENT.matcher(code).replaceAll(""))
                .replaceAll(found -> found.group(1) == null ? "" : "$1");
    }

    /** Every current browser takes the first of KaTeX's three font formats, so the others are not published. */
    private static byte[] woff2Only(byte[] css) {
        return new String(css, UTF_8)
                .replaceAll(",url\\([^)]+\\.(woff|ttf)\\) format\\([^)]+\\)", "")
                .getBytes(UTF_8);
    }
}
