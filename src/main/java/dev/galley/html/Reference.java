package dev.galley.html;

import java.util.Optional;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * A URL in a page or a stylesheet.
 *
 * @param offset where it, or the attribute that holds it, starts
 * @param element null in a stylesheet
 */
public record Reference(
        Kind kind, String url, int offset, @Nullable Element element) {
    /** What the browser does with it, and the directive of a policy that governs that. */
    public enum Kind {
        LINK(""),
        /** Names a host or a base, and so need not exist. */
        HINT(""),
        SCRIPT("script-src-elem"),
        STYLE("style-src-elem"),
        IMAGE("img-src"),
        FONT("font-src"),
        MEDIA("media-src"),
        FRAME("frame-src"),
        OBJECT("object-src"),
        MANIFEST("manifest-src"),
        FETCH("connect-src"),
        FORM("form-action");

        public final String directive;

        Kind(String directive) {
            this.directive = directive;
        }
    }

    /** Whether an {@code integrity} attribute would apply to it. */
    public boolean takesIntegrity() {
        return element != null
                && (kind == Kind.SCRIPT || kind == Kind.STYLE)
                && (element.nameIs("link") || (element.nameIs("script") && element.hasAttr("src")));
    }

    public boolean isCode() {
        return url.regionMatches(true, 0, "javascript:", 0, "javascript:".length());
    }

    /** An object that is a document is shown in a frame, so the directives of both govern it. */
    public Optional<Reference> asFrame() {
        return kind == Kind.OBJECT && !url.matches("(?is)[^?#]*\\.(png|jpe?g|gif|webp|avif)([?#].*)?")
                ? Optional.of(new Reference(Kind.FRAME, url, offset, element))
                : Optional.empty();
    }

    public String integrity() {
        return element == null || !takesIntegrity()
                ? ""
                : element.attr("integrity").strip();
    }
}
