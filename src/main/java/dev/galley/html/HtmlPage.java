package dev.galley.html;

import static java.util.Objects.requireNonNull;

import dev.galley.css.CssUrls;
import dev.galley.site.text.TextEdits;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * A page that is parsed on first use, and remembers where each part was written. An edit changes only that part of the
 * text. Edits to attributes and styles are also applied to the parsed document, so that later edits see them.
 */
public final class HtmlPage {
    /**
     * Matches the start of a page up to the inside of its head, such as {@code <!doctype html><html lang="en"><head>}.
     * Every part is optional, and comments may come between them.
     */
    private static final Pattern PROLOGUE = Pattern.compile(
            "\\uFEFF?(?:\\s*+(?:<!--.*?-->|<[!?][^>]*+>|<html(?=[\\s/>])(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>))*+"
                    + "(?:\\s*+<head(?=[\\s/>])(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>)?",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private static final Pattern OWNERSHIP_TOKEN = Pattern.compile("\\s*+[\\w-]++: [\\w.-]++\\s*+");
    private static final int DEEPEST_FRAME = 3;

    private static final Pattern INDENT = Pattern.compile("\\n[ \\t]*");

    /** The parser repeats a badly nested element, so an attribute is known by where its tag is written. */
    private record AttributeKey(int tagStart, String name) {}

    private final String source;
    private final int depth;
    private final TextEdits edits;
    private final IdentityHashMap<Element, String> editedStyles = new IdentityHashMap<>();
    private @Nullable Document document;
    private boolean scanned;
    private Optional<List<String>> scannedUrls = Optional.empty();
    private boolean trimmed;
    private String firstInHead = "";
    private boolean onOwnLine;

    public HtmlPage(String source) {
        this(source, 0);
    }

    private HtmlPage(String source, int depth) {
        this.source = source;
        this.depth = depth;
        edits = new TextEdits(source);
    }

    /** The first place where something can be put into the head, whether or not the page writes that tag. */
    public static int headStart(String html) {
        Matcher prologue = PROLOGUE.matcher(html);
        return prologue.lookingAt() ? prologue.end() : 0;
    }

    /**
     * Whether the HTML is only a "name: value" line, like the file that proves a site's ownership to a search engine.
     */
    public static boolean isOwnershipToken(String html) {
        return OWNERSHIP_TOKEN.matcher(html).matches();
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public Document document() {
        if (document == null)
            document = Jsoup.parse(source, "", Parser.htmlParser().setTrackPosition(true));
        return document;
    }

    public String source() {
        return source;
    }

    /** Spares most pages a parse: false only if none of its URLs is a wanted one. */
    public boolean mayHaveUrl(Predicate<String> wanted) {
        return scannedUrls().map(urls -> urls.stream().anyMatch(wanted)).orElse(true);
    }

    /**
     * At least every URL in the page, found without a parse. It is empty if that cannot be done, or if the page has been
     * parsed already and so may have been edited.
     */
    public Optional<List<String>> scannedUrls() {
        if (document != null) return Optional.empty();
        if (!scanned) scannedUrls = UrlScan.in(source);
        scanned = true;
        return scannedUrls;
    }

    /**
     * A quick test that returns false only if the page has no {@code img}. The parser also makes one from
     * {@code <image>}.
     */
    public boolean mayHaveImage() {
        return hasInAnyCase("<im");
    }

    /** A quick test that returns false only if the page has no {@link #policyElements}. */
    public boolean mayHavePolicy() {
        return hasInAnyCase("-equiv");
    }

    /** The text starts with a character that has no case. */
    private boolean hasInAnyCase(String text) {
        for (int at = source.indexOf(text.charAt(0)); at >= 0; at = source.indexOf(text.charAt(0), at + 1)) {
            if (source.regionMatches(true, at, text, 0, text.length())) return true;
        }
        return false;
    }

    public List<Reference> references() {
        List<Reference> found = new ArrayList<>();
        rewriteUrls(reference -> {
            found.add(reference);
            return reference.url();
        });
        return found;
    }

    /** The {@link #references}, and what the page's own modules and import map name. */
    public List<Reference> referencesAndImports() {
        List<Reference> found = references();
        found.addAll(ModuleImports.inline(this));
        return found;
    }

    public HtmlPage rewriteUrls(Function<Reference, String> change) {
        for (Element element : document().getAllElements()) {
            for (Attribute attribute : element.attributes()) {
                String changed = UrlAttributes.rewrite(element, attribute, change);
                if (!changed.equals(attribute.getValue())) setAttribute(element, attribute.getKey(), changed);
            }
            framed(element).ifPresent(inner -> {
                WrittenUrl srcdoc = WrittenUrl.of(requireNonNull(element.attribute("srcdoc")));
                String changed = inner.rewriteUrls(found -> found.url().startsWith("#")
                                ? found.url()
                                : change.apply(found.inside(srcdoc).withoutElement()))
                        .result();
                if (!changed.equals(inner.source)) setAttribute(element, "srcdoc", changed);
            });
            editStyle(
                    element,
                    (css, start) -> CssUrls.rewrite(
                            css,
                            found -> change.apply(Reference.of(found, element).shifted(start))));
        }
        return this;
    }

    /**
     * Replaces the CSS of a style element with the result of {@code change}, which is given the CSS and its offset. Any
     * other element is ignored.
     */
    public void editStyle(Element element, BiFunction<String, Integer, String> change) {
        if (!element.nameIs("style") || element.childNodeSize() != 1) return;
        Node text = element.childNode(0);
        Range range = text.sourceRange();
        String css = editedStyles.getOrDefault(element, source.substring(range.startPos(), range.endPos()));
        String changed = change.apply(css, range.startPos());
        if (changed.equals(css)) return;
        editedStyles.put(element, changed);
        edits.replace(range.startPos(), range.startPos(), range.endPos(), changed);
        // Jsoup stores a style's contents as a data node in HTML, but as a text or CDATA node inside SVG.
        if (text instanceof DataNode data) data.setWholeData(changed);
        else if (text instanceof CDataNode data) data.text(changed.replaceAll("^<!\\[CDATA\\[|]]>$", ""));
        else if (text instanceof TextNode plain) plain.text(Parser.unescapeEntities(changed, false));
    }

    /** The page that a frame holds in {@code srcdoc}. It shares this page's base URL and policy. */
    Optional<HtmlPage> framed(Element element) {
        return element.nameIs("iframe") && element.hasAttr("srcdoc") && depth < DEEPEST_FRAME
                ? Optional.of(new HtmlPage(element.attr("srcdoc"), depth + 1))
                : Optional.empty();
    }

    /** Whether this starts like a whole page, unlike a fragment that a script loads or an ownership token. */
    public boolean isDocument() {
        return document().documentType() != null
                || !document().head().children().isEmpty()
                || !document().body().sourceRange().isImplicit()
                || headStart(result()) > 0;
    }

    /** The policies that a browser would enforce: it ignores one outside the head. */
    public List<Element> policyElements() {
        return document().head().getElementsByTag("meta").stream()
                .filter(meta -> meta.attr("http-equiv").strip().equalsIgnoreCase("content-security-policy"))
                .toList();
    }

    /** Returns the ids and anchor names that a link's fragment can point to. */
    public Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        for (Element element : document().getAllElements()) {
            anchors.add(element.id());
            if (element.nameIs("a")) anchors.add(element.attr("name"));
        }
        return anchors;
    }

    public void setAttribute(Element element, String name, String value) {
        AttributeKey key = new AttributeKey(element.sourceRange().startPos(), name);
        String written = name + "=\"" + escape(value) + "\"";
        Range.AttributeRange range = element.attributes().sourceRange(name);
        if (range.isTracked()) {
            int start = range.valueRange().startPos();
            int end = range.valueRange().endPos();
            char quote = source.charAt(start - 1);
            if (quote == '"') edits.replace(key, start, end, escape(value));
            else if (quote == '\'') edits.replace(key, start, end, escape(value).replace("'", "&#39;"));
            else edits.replace(key, range.nameRange().startPos(), end, written);
        } else if (!element.hasAttr(name) || edits.has(key)) {
            int end = element.sourceRange().endPos() - 1;
            // In <a href=x/> the slash is part of the value.
            if (source.charAt(end - 1) == '/' && " \t\n\"'".indexOf(source.charAt(end - 2)) >= 0) end--;
            while (Character.isWhitespace(source.charAt(end - 1))) end--;
            edits.replace(key, end, end, " " + written);
        } else {
            return;
        }
        element.attributes().put(name, value);
    }

    /** Replaces a range of the source text. The parsed document is not updated. */
    public void replace(int start, int end, String text) {
        edits.replace(start, end, text);
    }

    /** Drops whatever white space the other edits leave at the start. */
    void trimStart() {
        trimmed = true;
    }

    /** Puts an element as early in the head as possible, but after a leading declaration of the charset. */
    public void putFirstInHead(String html, boolean onOwnLine) {
        firstInHead = html;
        this.onOwnLine = onOwnLine;
    }

    /** The text with every edit made. */
    public String result() {
        return result(Trace.OFF);
    }

    /** The text with every edit made, noted in a trace that may know the source. */
    public String result(Trace trace) {
        String edited = edits.result(trace);
        String text = trimmed
                ? trace.part(edited, edited.length() - edited.stripLeading().length(), edited.length())
                : edited;
        if (firstInHead.isEmpty()) return text;
        int at = headStart(text);
        for (Element element : document().head().children()) {
            if (!element.nameIs("meta") && !element.nameIs("title")) break;
            if (element.hasAttr("charset") || element.attr("http-equiv").equalsIgnoreCase("content-type"))
                at = trim(edits.resultUpTo(element.sourceRange().endPos())).length();
        }
        Matcher indent = INDENT.matcher(text).region(at, text.length());
        String gap = onOwnLine && indent.lookingAt() ? indent.group() : "";
        return trace.join(List.of(trace.part(text, 0, at), gap, firstInHead, trace.part(text, at, text.length())));
    }

    private String trim(String text) {
        return trimmed ? text.stripLeading() : text;
    }
}
