package dev.galley.source.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Resources;
import dev.galley.site.SitePath;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The templates and assets in the jar: those of {@code templates/}, and KaTeX and highlight.js from their WebJars. */
final class BuiltIns {
    private static final String WEBJARS = "/META-INF/resources/webjars/";
    private static final Map<SitePath, byte[]> FOUND = new ConcurrentHashMap<>();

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
                .orElseGet(() -> Resources.findBeside("templates/page.html", path.value()));
    }

    /** Every current browser takes the first of KaTeX's three font formats, so the others are not published. */
    private static byte[] woff2Only(byte[] css) {
        return new String(css, UTF_8)
                .replaceAll(",url\\([^)]+\\.(woff|ttf)\\) format\\([^)]+\\)", "")
                .getBytes(UTF_8);
    }
}
