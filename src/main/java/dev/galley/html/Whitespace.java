package dev.galley.html;

import dev.galley.css.SpacingRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Selector;

/**
 * Indents or minifies a page. Only white space that a browser would not show is touched: that beside the edge of a
 * block, and the length of a run in ordinary text. Tags stay as written.
 */
public final class Whitespace {
    private static final Set<String> BLOCKS = Set.of(
            ("html head body address article aside blockquote caption col colgroup dd details div dl dt fieldset figcaption figure footer form "
                            + "h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre search section summary table tbody td tfoot th thead tr ul")
                    .split(" "));
    private static final Set<String> VERBATIM = Set.of(
            "pre",
            "textarea",
            "script",
            "style",
            "svg",
            "math",
            "template",
            "noscript",
            "xmp",
            "listing",
            "plaintext",
            "iframe",
            "select",
            "title");
    private static final Pattern RUN = Pattern.compile("[ \\t\\n\\r\\f]+");

    private final HtmlPage page;
    private final boolean pretty;
    private final Set<Element> verbatim = new HashSet<>();
    private final Set<Element> inline = new HashSet<>();
    /**
     * The offsets just before and after the tags of blocks. Each maps to the indent depth of a line that starts there,
     * or to -1 if no line should start there.
     */
    private final Map<Integer, Integer> edges = new HashMap<>();

    private Whitespace(HtmlPage page, boolean pretty) {
        this.page = page;
        this.pretty = pretty;
    }

    /**
     * Indents or minifies the page.
     *
     * @param linked the rules of the stylesheets that the page links to, which may keep white space or make a block
     *     inline
     */
    public static void apply(HtmlPage page, boolean pretty, List<SpacingRules> linked) {
        Whitespace whitespace = new Whitespace(page, pretty);
        linked.forEach(whitespace::obey);
        page.document().getElementsByTag("style").forEach(style -> whitespace.obey(SpacingRules.of(style.data())));
        whitespace.findEdges(page.document(), -1);
        whitespace.respace(page.document(), -1);
        whitespace.breakAtEdges();
        page.trimStart();
    }

    private void obey(SpacingRules rules) {
        rules.keepSpace().forEach(selector -> verbatim.addAll(matching(selector)));
        rules.leaveFlow().forEach(selector -> inline.addAll(matching(selector)));
    }

    private List<Element> matching(String selector) {
        try {
            return page.document().select(selector);
        } catch (Selector.SelectorParseException | IllegalArgumentException malformed) {
            return List.of();
        }
    }

    private boolean isBlock(Element element) {
        Element parent = element.parent();
        if (element.nameIs("html")
                || element.nameIs("head")
                || element.nameIs("body")
                || (parent != null && parent.nameIs("head"))) return true;
        return BLOCKS.contains(element.normalName())
                && !inline.contains(element)
                && !element.hasAttr("hidden")
                && !SpacingRules.leavesFlow(element.attr("style"));
    }

    private boolean isVerbatim(Element element) {
        return !(element instanceof Document)
                && (VERBATIM.contains(element.normalName())
                        || verbatim.contains(element)
                        || SpacingRules.keepsSpace(element.attr("style")));
    }

    private void findEdges(Element element, int depth) {
        Range start = element.sourceRange();
        Range end = element.endSourceRange();
        boolean written = !(element instanceof Document) && start.isTracked() && !start.isImplicit();
        if (written && isBlock(element)) {
            boolean closed = end.isTracked() && !end.isImplicit();
            boolean nests = element.children().stream().anyMatch(this::isBlock);
            edges.put(start.startPos(), depth);
            if (!isVerbatim(element) && !element.tag().isEmpty()) {
                edges.putIfAbsent(start.endPos(), nests ? depth + 1 : -1);
                if (closed) edges.merge(end.startPos(), nests ? depth : -1, (inner, outer) -> outer);
            }
            if (closed || element.tag().isEmpty()) edges.putIfAbsent((closed ? end : start).endPos(), depth);
        }
        if (isVerbatim(element)) return;
        for (Element child : element.children())
            findEdges(child, written || element instanceof Document ? depth + 1 : depth);
        if (written
                && isBlock(element)
                && end.isTracked()
                && !end.isImplicit()
                && edges.getOrDefault(end.startPos(), -1) > depth) edges.put(end.startPos(), depth);
    }

    private void respace(Element element, int depth) {
        if (isVerbatim(element)) return;
        int inner = element instanceof Document || !element.sourceRange().isImplicit() ? depth + 1 : depth;
        for (Node child : element.childNodes()) {
            Range range = child.sourceRange();
            if (child instanceof Element nested) {
                respace(nested, inner);
            } else if (child instanceof TextNode && range.isTracked()) {
                for (Matcher run = RUN.matcher(page.source()).region(range.startPos(), range.endPos()); run.find(); ) {
                    if (edges.containsKey(run.start())
                            || edges.containsKey(run.end())
                            || run.group().equals(" ")) continue;
                    page.replace(
                            run.start(),
                            run.end(),
                            pretty && run.group().contains("\n") ? "\n" + "  ".repeat(inner) : " ");
                }
            } else if (child instanceof Comment comment
                    && !pretty
                    && !comment.getData().matches("(?s)[\\[!].*")) {
                page.replace(range.startPos(), range.endPos(), "");
            }
        }
    }

    /**
     * Replaces the white space around each edge. If two edges share the same run of it, the later one decides the
     * indent.
     */
    private void breakAtEdges() {
        String source = page.source();
        Map<Integer, Integer> lastEdgeByStart = new HashMap<>();
        for (int edge : edges.keySet()) {
            int start = edge;
            while (start > 0 && isSpace(source.charAt(start - 1))) start--;
            lastEdgeByStart.merge(start, edge, Math::max);
        }
        lastEdgeByStart.forEach((start, edge) -> {
            int end = edge;
            while (end < source.length() && isSpace(source.charAt(end))) end++;
            int depth = edges.getOrDefault(edge, -1);
            page.replace(
                    start, end, pretty && depth >= 0 ? "\n" + "  ".repeat(end == source.length() ? 0 : depth) : "");
        });
    }

    private static boolean isSpace(char c) {
        return " \t\n\r\f".indexOf(c) >= 0;
    }
}
