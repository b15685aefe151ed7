package dev.galley.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;

/**
 * Finds the URLs of a page tag by tag, which is many times quicker than parsing it. What is a URL is decided by the
 * same code as after a parse. Any thread may call this.
 */
final class TagUrls {
    private static final int MOST_REMEMBERED = 20_000;
    private static final int LONGEST_REMEMBERED = 2_000;

    /** The URLs of each tag, by the tag as it is written. Most tags, such as those of a menu, are on many pages. */
    private static final Map<String, Optional<List<String>>> REMEMBERED = new ConcurrentHashMap<>();

    private TagUrls() {}

    /**
     * Every URL that a parse would find, with the imports of the modules that are written in the page, and perhaps a
     * few more. It is empty for a page that has to be parsed: one with a {@code base}, a page in {@code srcdoc}, or a
     * style or script inside SVG.
     */
    static Optional<List<String>> in(String html) {
        List<String> urls = new ArrayList<>();
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.isInForeignContent() && needsTree(tokens, html)) return Optional.empty();
            if (tokens.kind() != HtmlTokenizer.Kind.START_TAG) continue;
            boolean code = tokens.opens("style") || tokens.opens("script");

            if (!code && tokens.isBare()) continue;
            int start = tokens.start();
            // If the element is empty, the next token is its end tag.
            if (code) tokens.next();
            Optional<List<String>> found = remembered(html.substring(start, tokens.end()));
            if (found.isEmpty()) return found;
            urls.addAll(found.get());
        }
        return Optional.of(urls);
    }

    /**
     * Where SVG or MathML ends depends on the tree, and with it whether a {@code <} after CDATA or in a {@code title}
     * starts a tag. An element that holds no {@code <} reads the same either way.
     */
    private static boolean needsTree(HtmlTokenizer token, String html) {
        if (token.kind() == HtmlTokenizer.Kind.RAW_TEXT || token.opens("style") || token.opens("script")) return true;
        return token.opensRawElement() && !html.startsWith("</" + token.name() + ">", html.indexOf('<', token.end()));
    }

    private static Optional<List<String>> remembered(String written) {
        Optional<List<String>> found = REMEMBERED.get(written);
        if (found != null) return found;
        found = read(written);
        if (REMEMBERED.size() >= MOST_REMEMBERED) REMEMBERED.clear();
        if (written.length() <= LONGEST_REMEMBERED) REMEMBERED.put(written, found);
        return found;
    }

    /** Reads one start tag, which for a style or script is followed by its code. */
    private static Optional<List<String>> read(String written) {
        HtmlTokenizer tokens = new HtmlTokenizer(written);
        tokens.next();
        Element element = new Element(tokens.name());
        tokens.attributes().forEach(element::attr);
        if (element.nameIs("base") || element.hasAttr("srcdoc")) return Optional.empty();
        String code = tokens.next() && tokens.kind() == HtmlTokenizer.Kind.RAW_TEXT ? tokens.written() : "";
        List<Reference> found =
                new ArrayList<>(element.nameIs("style") ? Reference.inCss(code) : ModuleImports.in(element, code, 0));
        addAttributes(element, found);
        // Outside SVG, the parser makes an img of an image.
        if (element.nameIs("image")) addAttributes(element.tagName("img"), found);
        return Optional.of(found.stream().map(Reference::url).toList());
    }

    private static void addAttributes(Element element, List<Reference> found) {
        for (Attribute attribute : element.attributes()) {
            UrlAttributes.rewrite(element, attribute, reference -> {
                found.add(reference);
                return reference.url();
            });
        }
    }
}
