package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Inlines;
import dev.galley.site.problem.Warning;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Warns of what looks like markup and is shown as text: other tools' tags, and tables and links that do not parse. */
final class ForeignMarkup {
    private record Kind(String name, Pattern pattern) {
        Kind(String name, String pattern) {
            this(name, Pattern.compile(pattern, Pattern.MULTILINE));
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("a Hugo shortcode", "\\{\\{[<%]\\s?/?\\w"),
            new Kind("a Liquid or Jinja tag", "(?<!\\{)\\{%-?\\s?[a-z][^{}\\n]{0,300}+(?:(?<=%)}|\\{)"),
            new Kind(
                    "a template's variable",
                    "\\{\\{-?\\s?(?:(?:site|page|config|post)\\.\\w|\\.[A-Z]|[^{}|\\n]{1,100}+\\|\\s?\\w++[^{}\\n]{0,100}+}})"),
            new Kind("an mdBook directive", "\\{\\{\\s?#(?:include|rustdoc_include|playground|title)\\b"),
            new Kind("an MkDocs snippet", "^-{1,9}8<-"),
            new Kind("a kramdown attribute list", "\\{::?\\s?(?:[.#][a-zA-Z]|toc}|[a-z]{1,20}=)"),
            new Kind("a marker for a table of contents", "^\\[\\[?_?(?:TOC|toc)_?]]?$"),
            new Kind("an MDX import", "^import [\\w{][^\\n]{0,200}? from [\"'][^\"'\\n]++[\"'];?$"),
            new Kind(
                    "an MDX component",
                    "^<(?!(?:Div|Span|Table|Img|Br|Center|Details|Summary|Font)\\b)[A-Z][a-z]\\w*+(?:\\s++\\w++=|\\s*+/?>$)"),
            new Kind("a reStructuredText directive", "^\\.\\. [a-z-]{1,30}::"),
            new Kind("an Obsidian comment", "(?<!\\S)%%(?:$|[^%\\n]{1,2000}+%%)"),
            new Kind("the fence of a component that is not open", "^:{3,}+ ?(?:$|\\{)"));
    private static final Pattern TABLE_RULE =
            Pattern.compile("(?m)(?<=\\n)(?=[^\\n]*\\|)(?=[^\\n]*-)[|:\\- \\t]{4,}+$");
    private static final Pattern SPACED_LINK =
            Pattern.compile("]\\(([^()<>\\s]{1,200}+ [^()<>\\n]{1,200}?\\.[a-zA-Z]\\w{1,3})\\)");
    private static final Pattern CODE_IN_HTML =
            Pattern.compile("(?is)<!--.*?(?:-->|\\z)|<(code|pre|script|style|kbd|samp|textarea)\\b.*?(?:</\\1|\\z)");
    private static final Pattern MYST = Pattern.compile(
            "\\{(?:note|warning|tip|admonition|figure|toctree|include|literalinclude|code-block|eval-rst)}");

    private ForeignMarkup() {}

    static void inInlines(Node block, Places places) {
        StringBuilder prose = new StringBuilder();
        Inlines.visit(block, node -> {
            if (node instanceof Text text) prose.append(text.getLiteral());
            else if (node instanceof HtmlInline html) prose.append(withoutCode(html.getLiteral()));
            else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) prose.append('\n');
            else if (node instanceof Link link && link.getDestination().contains("{"))
                prose.append(link.getDestination());
            else if (node instanceof Image image && image.getDestination().contains("{"))
                prose.append(image.getDestination());
            else if (node instanceof AttributeList.Inline list) prose.append(list.typed());
            else if (node.getFirstChild() == null) prose.append('\uFFFC');
        });
        String text = prose.toString();
        search(block, text, places);
        if (text.contains("](")) spacedLink(block, text, places);
        Matcher rule = TABLE_RULE.matcher(text);
        if (block instanceof Paragraph && text.indexOf('|') >= 0 && places.isNew("table") && rule.find())
            places.warn(
                    Warning.TABLE,
                    "table",
                    () -> places.error(
                            block,
                            linesBefore(text, rule.start()),
                            rule.group().strip(),
                            "this is shown as text, not as a table: the rule must have as many cells as the header above it, each of hyphens"));
    }

    private static void spacedLink(Node block, String text, Places places) {
        Matcher link = SPACED_LINK.matcher(text);
        if (places.isNew("link") && link.find())
            places.warn(
                    Warning.FOREIGN_MARKUP,
                    "link",
                    () -> places.error(
                            block,
                            linesBefore(text, link.start()),
                            link.group(1),
                            "this is shown as text, since the name has a space: write (<" + link.group(1) + ">)"));
    }

    static void inHtml(HtmlBlock block, Places places) {
        search(block, withoutCode(block.getLiteral()), places);
    }

    static void inFence(FencedCodeBlock fence, Places places) {
        if (MYST.matcher(requireNonNullElse(fence.getInfo(), "")).lookingAt())
            warn("a MyST directive", fence, 0, "{", places);
    }

    private static void search(Node block, String text, Places places) {
        if (!mayHoldAny(text)) return;
        for (Kind kind : KINDS) {
            Matcher found = kind.pattern.matcher(text);
            if (places.isNew(kind.name) && found.find())
                warn(
                        kind.name,
                        block,
                        linesBefore(text, found.start()),
                        found.group().substring(0, 2),
                        places);
        }
    }

    /** Far quicker than the patterns. */
    private static boolean mayHoldAny(String text) {
        return text.indexOf('{') >= 0
                || text.indexOf('<') >= 0
                || text.indexOf('[') >= 0
                || text.contains("::")
                || text.contains("%%")
                || text.startsWith("import ");
    }

    private static void warn(String kind, Node block, int line, String piece, Places places) {
        places.warn(
                Warning.FOREIGN_MARKUP,
                kind,
                () -> places.error(
                        block, line, piece, "this looks like " + kind + ", which Galley publishes as it is typed"));
    }

    private static String withoutCode(String html) {
        return CODE_IN_HTML.matcher(html).replaceAll(code -> code.group().replaceAll("[^\\n]+", "\uFFFC"));
    }

    private static int linesBefore(String text, int offset) {
        return (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }
}
