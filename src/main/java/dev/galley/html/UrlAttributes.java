package dev.galley.html;

import dev.galley.css.CssUrls;
import dev.galley.html.Reference.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Knows which attributes hold URLs, and what a browser does with each. */
final class UrlAttributes {
    /** Matches one candidate of a {@code srcset}, such as {@code a.png 2x}, with the URL as group 1. */
    private static final Pattern CANDIDATE = Pattern.compile("[\\s,]*+(\\S*[^\\s,])(?:,+(?!\\S)|[^,]*+)");

    /** Matches the content of a refresh, such as {@code 0; url='new.html'}, with the URL as group 1. */
    private static final Pattern REFRESH =
            Pattern.compile("(?i)\\s*[\\d.]+\\s*[;,]\\s*(?:url\\s*=\\s*)?[\"']?([^\"']*[^\"'\\s])");

    private static final Pattern WHOLE = Pattern.compile("(?s)\\s*+(.*\\S)");
    private static final Set<String> CARDS = Set.of("og:url", "og:image", "og:video", "og:audio", "twitter:image");

    /** No other attribute holds a URL, in any element. */
    static final Set<String> NAMES = Set.of(
            "href",
            "xlink:href",
            "src",
            "srcset",
            "imagesrcset",
            "srcdoc",
            "poster",
            "background",
            "action",
            "formaction",
            "cite",
            "data",
            "content",
            "style",
            Reference.FETCHED);

    private UrlAttributes() {}

    /** The attribute's value, with each URL in it replaced. */
    static String rewrite(Element element, Attribute attribute, Function<Reference, String> change) {
        if (!NAMES.contains(attribute.getKey())) return attribute.getValue();
        return rewrite(element, attribute, WrittenUrl.of(attribute), change);
    }

    static String rewrite(Element element, Attribute attribute, WrittenUrl whole, Function<Reference, String> change) {
        String name = attribute.getKey();
        String value = attribute.getValue();
        if (name.equals("style")) {
            return CssUrls.rewrite(
                    value, found -> change.apply(Reference.of(found, element).inside(whole)));
        }
        Kind kind = kind(element, name);
        if (kind == null) return value;
        Matcher url = (name.endsWith("srcset") ? CANDIDATE : isRefresh(element) ? REFRESH : WHOLE).matcher(value);
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (boolean found = url.lookingAt(); found; found = name.endsWith("srcset") && url.find()) {
            WrittenUrl.Syntax syntax = name.endsWith("srcset") ? WrittenUrl.Syntax.CANDIDATE : WrittenUrl.Syntax.NONE;
            WrittenUrl written = new WrittenUrl(whole, url.start(1), url.end(1), url.group(1), syntax);
            out.append(value, copied, url.start(1))
                    .append(change.apply(new Reference(kind, written.value(), written, element)));
            copied = url.end(1);
        }
        return out.append(value, copied, value.length()).toString();
    }

    static List<String> urlsOf(Element element) {
        List<String> urls = new ArrayList<>();
        for (Attribute attribute : element.attributes()) {
            rewrite(element, attribute, reference -> {
                urls.add(reference.url());
                return reference.url();
            });
        }
        return urls;
    }

    /**
     * Adds the URLs that an attribute would hold in an element where it counts, but for {@code content}, which depends
     * on the other attributes. Returns false for a {@code srcdoc}, which holds a page.
     */
    static boolean addPossibleUrls(String name, String value, List<String> urls) {
        switch (name) {
            case "style", "srcset", "imagesrcset" -> urls.addAll(urlsOf(new Element("img").attr(name, value)));
            case "content", "srcdoc" -> {}
            default -> {
                boolean bare = !value.isEmpty() && value.charAt(0) > ' ' && value.charAt(value.length() - 1) > ' ';
                if (bare) urls.add(value);
                else urls.addAll(urlsOf(new Element("img").attr("src", value)));
            }
        }
        return !name.equals("srcdoc");
    }

    /** Whether a {@code meta} of this name or property holds a URL, as {@code og:image} does. */
    static boolean isCard(String name) {
        return CARDS.contains(name);
    }

    private static boolean isRefresh(Element element) {
        return element.nameIs("meta") && element.attr("http-equiv").equalsIgnoreCase("refresh");
    }

    private static @Nullable Kind kind(Element element, String attribute) {
        String tag = element.normalName();
        return switch (attribute) {
            case "href", "xlink:href" ->
                switch (tag) {
                    case "a", "area" -> Kind.LINK;
                    case "use" -> element.attr(attribute).startsWith("#") ? Kind.LINK : Kind.IMAGE;
                    case "link" -> linkKind(element);
                    case "image" -> Kind.IMAGE;
                    case "script" -> Kind.SCRIPT;
                    case "base" -> Kind.BASE;
                    default -> null;
                };
            case "src" ->
                switch (tag) {
                    case "script" -> Kind.SCRIPT;
                    case "img", "input" -> Kind.IMAGE;
                    case "video", "audio", "source", "track" -> Kind.MEDIA;
                    case "iframe", "frame" -> Kind.FRAME;
                    case "embed" -> Kind.OBJECT;
                    default -> null;
                };
            case "srcset", "imagesrcset", "poster", "background" -> Kind.IMAGE;
            case "action", "formaction" -> Kind.FORM;
            case "cite" -> Kind.LINK;
            case Reference.FETCHED -> Kind.FETCH;
            case "data" -> tag.equals("object") ? Kind.OBJECT : null;
            case "content" ->
                isRefresh(element) || isCard(element.attr("property")) || isCard(element.attr("name"))
                        ? Kind.LINK
                        : null;
            default -> null;
        };
    }

    private static Kind linkKind(Element link) {
        List<String> rel = List.of(link.attr("rel").toLowerCase(Locale.ROOT).split("\\s+"));
        if (rel.contains("stylesheet")) return Kind.STYLE;
        if (rel.contains("modulepreload")) return Kind.SCRIPT;
        if (rel.contains("manifest")) return Kind.MANIFEST;
        if (rel.contains("preconnect") || rel.contains("dns-prefetch")) return Kind.HINT;
        if (rel.stream().anyMatch(word -> word.endsWith("icon"))) return Kind.IMAGE;
        return switch (rel.contains("preload") ? link.attr("as") : "") {
            case "script" -> Kind.SCRIPT;
            case "style" -> Kind.STYLE;
            case "font" -> Kind.FONT;
            case "image" -> Kind.IMAGE;
            case "fetch" -> Kind.FETCH;
            default -> Kind.LINK;
        };
    }
}
