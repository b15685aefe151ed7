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

    private static final Pattern NOTE = Pattern.compile("(?m)^ *+//.*+|(?<![^\\s(])/\\*[* ](?s:.*?)\\*/");

    // Each keeps what is in quotes.
    private static final Pattern CSS_SPACING =
            Pattern.compile("(\"[^\"\\n]*+\")|(?<=[{};:,>])\\s++|\\s++(?=[{}>])|;(?=\\s*+})");
    private static final Pattern SCRIPT_SPACING = Pattern.compile(
            "(\"[^\"\\n]*+\"|'[^'\\n]*+'|`(?:[^`\\\\\\n]|\\\\.)*+`|(?<=[ (!])/[^ /](?:[^/\\\\\\n]|\\\\.)*+/)|(?<=[{(\\[;,:=>?&|*<\\n])\\s++|\\s++(?=[{})\\]=?:&|*<>(!])");

    private BuiltIns() {}

    static Optional<byte[]> find(SitePath path) {
        // The class path would answer for a folder too.
        if (path.extension().isEmpty()) return Optional.empty();
        return Optional.ofNullable(FOUND.computeIfAbsent(path, key -> load(key).orElse(null)));
    }

    private static Optional<byte[]> load(SitePath path) {
        Optional<SitePath> katex = path.below("katex");
        if (katex.isPresent()) {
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
     * Readers need not load Galley's comments and spacing, and a minifier would take longer to start than a small export
     * does. This holds only for these files: no text in them runs over a line, or has a space beside punctuation that matters.
     */
    private static String compact(String code, boolean css) {
        Pattern spacing = css ? CSS_SPACING : SCRIPT_SPACING;
        return spacing.matcher(NOTE.matcher(code).replaceAll(""))
                .replaceAll(found -> found.group(1) == null ? "" : "$1");
    }

    /** Every current browser takes the first of KaTeX's three font formats, so the others are not published. */
    private static byte[] woff2Only(byte[] css) {
        return new String(css, UTF_8)
                .replaceAll(",url\\([^)]+\\.(woff|ttf)\\) format\\([^)]+\\)", "")
                .getBytes(UTF_8);
    }
}
