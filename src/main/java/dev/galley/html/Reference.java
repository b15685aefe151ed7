package dev.galley.html;

import static java.util.Objects.requireNonNull;

import dev.galley.css.CssUrls;
import dev.galley.site.path.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * A URL in a page or a stylesheet.
 *
 * @param written where it stands there
 * @param element null in a stylesheet
 */
public record Reference(
        Kind kind, String url, WrittenUrl written, @Nullable Element element) {
    /** The attribute that names what one of Galley's own scripts fetches. */
    public static final String FETCHED = "data-galley-fetch";

    /** What the browser does with it, and the directive of a policy that governs that. */
    public enum Kind {
        LINK(""),
        /** The URL only names a host to connect to, as with {@code rel="preconnect"}. */
        HINT(""),
        BASE("base-uri"),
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

        /** Whether the URL must lead to something that exists. */
        public boolean leadsSomewhere() {
            return this != HINT && this != BASE;
        }
    }

    /** The URLs of a stylesheet. */
    public static List<Reference> inCss(String css) {
        return CssUrls.find(css).stream().map(found -> of(found, null)).toList();
    }

    /** The URLs in one attribute of an element that was not parsed, whose value is written between two offsets. */
    public static List<Reference> in(Element element, String name, int start, int end) {
        List<Reference> found = new ArrayList<>();
        Attribute attribute = requireNonNull(element.attribute(name));
        WrittenUrl value = new WrittenUrl(null, start, end, attribute.getValue(), WrittenUrl.Syntax.ATTRIBUTE);
        UrlAttributes.rewrite(element, attribute, value, reference -> {
            found.add(reference.withoutElement());
            return reference.url;
        });
        return found;
    }

    /** Where it starts, or where the attribute that holds it does. */
    public int offset() {
        return written.offset();
    }

    /** A copy that does not keep the parsed page in memory. */
    public Reference withoutElement() {
        return new Reference(kind, url, written, null);
    }

    /** The same in a longer text, in which so many characters come first. */
    public Reference shifted(int by) {
        return new Reference(kind, url, written.shifted(by), element);
    }

    Reference inside(WrittenUrl holder) {
        return new Reference(kind, url, written.inside(holder), element);
    }

    static Reference of(CssUrls.Found found, @Nullable Element element) {
        Kind kind = switch (found.use()) {
            case IMPORT -> Kind.STYLE;
            case FONT -> Kind.FONT;
            case IMAGE -> Kind.IMAGE;
        };
        return new Reference(
                kind,
                found.url(),
                new WrittenUrl(null, found.start(), found.end(), found.url(), WrittenUrl.Syntax.CSS),
                element);
    }

    /** Whether an {@code integrity} attribute would apply to it. */
    public boolean takesIntegrity() {
        return element != null
                && (kind == Kind.SCRIPT || kind == Kind.STYLE)
                && (element.nameIs("link") || (element.nameIs("script") && element.hasAttr("src")));
    }

    /** Whether this has an integrity value but is fetched from another origin without CORS, which browsers refuse. */
    public boolean lacksCrossOrigin(String ownOrigin) {
        return element != null
                && !integrity().isEmpty()
                && !Urls.isLocal(url)
                && !url.startsWith("data:")
                && !Policy.sourceFor(url).equals(ownOrigin)
                && !element.is("[crossorigin], script[type=module], link[rel~=(?i)modulepreload]");
    }

    /** Whether the default layout's own scripts load this URL, so that it must be added even to an author's policy. */
    public boolean isGalleys() {
        return element != null
                && Urls.isLocal(url)
                && (kind == Kind.FETCH
                        ? element.hasAttr(FETCHED)
                        : kind == Kind.FRAME && element.id().equals("galley-diagrams"));
    }

    public boolean isCode() {
        return url.regionMatches(true, 0, "javascript:", 0, "javascript:".length());
    }

    /**
     * Returns this as a frame if it is an object that may be a document, since {@code frame-src} then governs it too.
     */
    public Optional<Reference> asFrame() {
        return kind == Kind.OBJECT && !url.matches("(?is)[^?#]*\\.(png|jpe?g|gif|webp|avif)([?#].*)?")
                ? Optional.of(new Reference(Kind.FRAME, url, written, element))
                : Optional.empty();
    }

    public String integrity() {
        return element == null || !takesIntegrity()
                ? ""
                : element.attr("integrity").strip();
    }
}
