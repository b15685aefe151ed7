package dev.galley.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;

/**
 * Finds the URLs of a page tag by tag, without parsing it. {@link UrlAttributes} says what is a URL, as it does after a
 * parse.
 */
public final class TagUrls {
    /** Judges one start tag. It may remember its answer for the next tag that is written the same. */
    public interface TagTest {
        boolean passes(String written, BooleanSupplier test);
    }

    private TagUrls() {}

    /**
     * True only if every URL that a parse would find passes a test. It is also false for a page whose URLs cannot be
     * told from single tags: one with a {@code base}, a page in {@code srcdoc}, or a module or import map written in
     * it.
     */
    public static boolean allPass(String html, Predicate<String> url, TagTest tags) {
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.kind() != HtmlTokenizer.Kind.START_TAG) continue;
            if (!tokens.isBare() && !tagPasses(tokens, url, tags)) return false;
            if (tokens.opens("style") && !stylePasses(tokens, url)) return false;
        }
        return true;
    }

    private static boolean tagPasses(HtmlTokenizer tag, Predicate<String> url, TagTest tags) {
        return tags.passes(tag.written(), () -> {
            Element element = new Element(tag.name());
            tag.attributes().forEach(element::attr);
            return !needsTree(element) && urlsOf(element).stream().allMatch(url);
        });
    }

    /**
     * Whether an element's URLs can be judged only after a parse. An {@code image} is one such, because the parser
     * turns it into {@code img} except inside SVG.
     */
    private static boolean needsTree(Element element) {
        return element.nameIs("base")
                || element.nameIs("image")
                || element.hasAttr("srcdoc")
                || ModuleImports.holdsImports(element);
    }

    private static List<String> urlsOf(Element element) {
        List<String> urls = new ArrayList<>();
        for (Attribute attribute : element.attributes()) {
            UrlAttributes.rewrite(element, attribute, reference -> {
                urls.add(reference.url());
                return reference.url();
            });
        }
        return urls;
    }

    /**
     * Tests the URLs of a style element. Inside SVG its contents are not raw text, so it returns false to force a
     * parse.
     */
    private static boolean stylePasses(HtmlTokenizer tokens, Predicate<String> url) {
        return tokens.next()
                && tokens.kind() == HtmlTokenizer.Kind.RAW_TEXT
                && !tokens.written().startsWith("<![CDATA[")
                && Reference.inCss(tokens.written()).stream()
                        .map(Reference::url)
                        .allMatch(url);
    }
}
