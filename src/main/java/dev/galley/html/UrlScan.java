package dev.galley.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jsoup.nodes.Element;

/**
 * Finds at least the URLs of a page, many times more quickly than a parse. It does not work out what is a tag: it reads
 * whatever looks like an attribute that can hold a URL, even in a comment or in code. What such an attribute holds is
 * decided by the same code as after a parse.
 */
final class UrlScan {
    private static final String[] ATTRIBUTES = UrlAttributes.NAMES.toArray(String[]::new);

    /** Elements whose URLs are not told by one attribute alone. {@link #elementAt} knows their second letters. */
    private static final String[] ELEMENTS = {"meta", "style", "script", "base", "frameset"};

    /** Readings may overlap, as in {@code <script><script>}. Past this many times the page's length, it is left to the parser. */
    private static final int MOST_OVERLAP = 4;

    private final HtmlTokenizer tokens;
    private final char[] chars;
    private final List<String> urls = new ArrayList<>();
    /** For each URL, an offset in the tag in which it was found. */
    private final List<Integer> offsets = new ArrayList<>();

    private long read;

    private UrlScan(String html) {
        tokens = new HtmlTokenizer(html);
        chars = tokens.chars();
    }

    /**
     * Every URL that a parse would find, with the imports of the modules that are written in the page, and perhaps a
     * few more. It is empty for a page that has to be parsed, as one with a {@code base} or a {@code srcdoc} does.
     */
    static Optional<List<String>> in(String html) {
        UrlScan scan = new UrlScan(html);
        return scan.run() ? Optional.of(scan.urls) : Optional.empty();
    }

    /** An offset in each place where a wanted URL may be, in their order. It is empty for a page that has to be parsed. */
    static Optional<List<Integer>> placesOf(String html, Predicate<String> wanted) {
        UrlScan scan = new UrlScan(html);
        if (!scan.run()) return Optional.empty();
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < scan.urls.size(); i++) {
            if (wanted.test(scan.urls.get(i))) found.add(scan.offsets.get(i));
        }
        return Optional.of(found);
    }

    private boolean run() {
        char[] text = chars;
        for (int at = 0; at < text.length - 2; at++) {
            char c = text[at];
            if (c != '=' && c != '<') continue;
            if (!(c == '=' ? attributeBefore(at) : elementAt(at)) || read > (long) MOST_OVERLAP * text.length)
                return false;
            while (offsets.size() < urls.size()) offsets.add(at);
        }
        return true;
    }

    /** Returns false if the page has to be parsed. */
    private boolean attributeBefore(int equals) {
        // Most attributes are classes.
        if (equals > 1 && chars[equals - 1] == 's' && chars[equals - 2] == 's') return true;
        int end = equals;
        while (end > 0 && chars[end - 1] <= ' ') end--;
        int start = end;
        while (start > 0 && (chars[start - 1] >= 'A' || chars[start - 1] == '-' || chars[start - 1] == ':')) start--;
        for (String name : ATTRIBUTES) {
            if (name.length() != end - start || !tokens.isWritten(name, start, end)) continue;
            String value = tokens.attributeAt(start);
            read += value.length();
            return UrlAttributes.addPossibleUrls(name, value, urls);
        }
        return true;
    }

    /** Returns false if the page has to be parsed. */
    private boolean elementAt(int start) {
        int second = chars[start + 2] | ('a' - 'A');
        if (second != 'e' && second != 't' && second != 'c' && second != 'a' && second != 'r') return true;
        for (String name : ELEMENTS) {
            int end = start + 1 + name.length();
            if (end > chars.length || !tokens.isWritten(name, start + 1, end)) continue;
            tokens.restartAt(start);
            if (tokens.opens("base") || tokens.opens("frameset")) return false;
            if (tokens.opens("meta")) addMeta();
            else if (tokens.opens(name) && !addCode()) return false;
            read += tokens.end() - start;
        }
        return true;
    }

    private void addMeta() {
        if (tokens.attribute("http-equiv").isEmpty()
                && !UrlAttributes.isCard(tokens.attribute("property").orElse(""))
                && !UrlAttributes.isCard(tokens.attribute("name").orElse(""))) return;
        urls.addAll(UrlAttributes.urlsOf(element()));
    }

    /** Inside SVG a style or script may hold markup, so one that may be there and has any is left to the parser. */
    private boolean addCode() {
        if (tokens.opens("script") && tokens.attribute("type").isEmpty()) return true;
        Element element = element();
        if (!tokens.next() || tokens.kind() != HtmlTokenizer.Kind.RAW_TEXT) return true;
        String code = tokens.written();
        for (Reference found : element.nameIs("style") ? Reference.inCss(code) : ModuleImports.in(element, code, 0))
            urls.add(found.url());
        return code.indexOf('<') < 0 || !(element.nameIs("style") || ModuleImports.holdsImports(element));
    }

    private Element element() {
        Element element = new Element(tokens.name());
        tokens.attributes().forEach(element::attr);
        return element;
    }
}
