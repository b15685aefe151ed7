package dev.galley.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;

/** A parsed page that remembers where each part was written. An edit changes that part of the text and no other. */
public final class HtmlPage {
    private static final Pattern PROLOGUE = Pattern.compile(
            "\\uFEFF?(?:\\s*+(?:<!--.*?-->|<[!?][^>]*+>|<html(?=[\\s/>])(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>))*+"
                    + "(?:\\s*+<head(?=[\\s/>])(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>)?",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private static final int DEEPEST_FRAME = 3;

    private record Edit(int start, int end, String text) {}

    private final String source;
    private final Document document;
    /** A set, since the parser repeats a badly nested element, and each copy would ask for the same edit. */
    private final Set<Edit> edits = new LinkedHashSet<>();

    private final int depth;

    public HtmlPage(String source) {
        this(source, 0);
    }

    private HtmlPage(String source, int depth) {
        this.source = source;
        this.depth = depth;
        document = Jsoup.parse(source, "", Parser.htmlParser().setTrackPosition(true));
    }

    /** The first place where something can be put into the head, whether or not the page writes that tag. */
    public static int headStart(String html) {
        Matcher prologue = PROLOGUE.matcher(html);
        return prologue.lookingAt() ? prologue.end() : 0;
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public Document document() {
        return document;
    }

    public String source() {
        return source;
    }

    public List<Reference> references() {
        List<Reference> found = new ArrayList<>();
        rewriteUrls(reference -> {
            found.add(reference);
            return reference.url();
        });
        return found;
    }

    public HtmlPage rewriteUrls(Function<Reference, String> change) {
        for (Element element : document.getAllElements()) {
            for (Attribute attribute : element.attributes()) {
                String changed = UrlAttributes.rewrite(element, attribute, change);
                if (!changed.equals(attribute.getValue())) setAttribute(element, attribute.getKey(), changed);
            }
            framed(element).ifPresent(inner -> {
                int start = element.sourceRange().startPos();
                String changed = inner.rewriteUrls(found -> found.url().startsWith("#")
                                ? found.url()
                                : change.apply(new Reference(found.kind(), found.url(), start, null)))
                        .result();
                if (!changed.equals(inner.source)) setAttribute(element, "srcdoc", changed);
            });
            if (element.nameIs("style") && element.childNodeSize() == 1) {
                Range range = element.childNode(0).sourceRange();
                String css = source.substring(range.startPos(), range.endPos());
                String changed = CssUrls.rewrite(
                        css,
                        found -> change.apply(
                                new Reference(found.kind(), found.url(), range.startPos() + found.offset(), element)));
                if (!changed.equals(css)) replace(range.startPos(), range.endPos(), changed);
            }
        }
        return this;
    }

    /** The page that a frame holds in {@code srcdoc}. It shares this page's base URL and policy. */
    Optional<HtmlPage> framed(Element element) {
        return element.nameIs("iframe") && element.hasAttr("srcdoc") && depth < DEEPEST_FRAME
                ? Optional.of(new HtmlPage(element.attr("srcdoc"), depth + 1))
                : Optional.empty();
    }

    /** Whether it starts as a whole page does. A fragment for a script does not, nor a token that proves who owns a site. */
    public boolean isDocument() {
        return document.documentType() != null
                || !document.head().children().isEmpty()
                || headStart(source) > 0
                || !document.body().sourceRange().isImplicit();
    }

    /** The policies that a browser would enforce: it ignores one outside the head. */
    public List<Element> policyElements() {
        return document.head().getElementsByTag("meta").stream()
                .filter(meta -> meta.attr("http-equiv").strip().equalsIgnoreCase("content-security-policy"))
                .toList();
    }

    /** What a fragment can name. */
    public Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        for (Element element : document.getAllElements()) {
            anchors.add(element.id());
            if (element.nameIs("a")) anchors.add(element.attr("name"));
        }
        return anchors;
    }

    public void setAttribute(Element element, String name, String value) {
        String written = name + "=\"" + escape(value) + "\"";
        if (!element.hasAttr(name)) {
            int end = element.sourceRange().endPos() - 1;
            // In <a href=x/> the slash is part of the value.
            if (source.charAt(end - 1) == '/' && " \t\n\"'".indexOf(source.charAt(end - 2)) >= 0) end--;
            while (Character.isWhitespace(source.charAt(end - 1))) end--;
            replace(end, end, " " + written);
            return;
        }
        Range.AttributeRange range = element.attributes().sourceRange(name);
        if (!range.isTracked()) return;
        int start = range.valueRange().startPos();
        int end = range.valueRange().endPos();
        char quote = source.charAt(start - 1);
        if (quote == '"') replace(start, end, escape(value));
        else if (quote == '\'') replace(start, end, escape(value).replace("'", "&#39;"));
        else replace(range.nameRange().startPos(), end, written);
    }

    public void replace(int start, int end, String text) {
        edits.add(new Edit(start, end, text));
    }

    /** The text with every edit made. */
    public String result() {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList()) {
            if (edit.start < copied) continue;
            out.append(source, copied, edit.start).append(edit.text);
            copied = edit.end;
        }
        return out.append(source, copied, source.length()).toString();
    }
}
