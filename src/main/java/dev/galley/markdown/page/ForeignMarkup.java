package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Places;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour.Trait;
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
public final class ForeignMarkup implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        // A flavour's passes join and make text in more ways than triggers can follow.
        if (dialect.has(Trait.FOREIGN)) return List.of();
        return List.of(
                Trigger.text("{"),
                Trigger.text("<"),
                Trigger.text("|"),
                Trigger.outsideWord(':'),
                Trigger.outsideWord('%'),
                Trigger.textAcrossMarkup("[toc"),
                Trigger.textAcrossMarkup("[TOC"),
                Trigger.textAcrossMarkup("from \""),
                Trigger.textAcrossMarkup("from '"),
                new Trigger('(', ForeignMarkup::mayOpenSpacedLink),
                Trigger.ENTITY);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        Search search = new Search(context);
        if (!context.dialect().has(Trait.VAULT)) passes.eachBlockOfInlines(Stage.ADDITIONS, search::inInlines);
        passes.each(Stage.ADDITIONS, HtmlBlock.class, search::inHtml);
        passes.each(Stage.ADDITIONS, FencedCodeBlock.class, search::inFence);
    }

    /** False for the usual links, {@code [a](b.md)} and {@code [a](b.md "Title")}, and for brackets in prose. */
    private static boolean mayOpenSpacedLink(String source, int open) {
        if (!Trigger.isInlineMarkup(Trigger.charAt(source, open - 1))) return false;
        boolean spaced = false;
        for (int at = open + 1; at < source.length(); at++) {
            char c = source.charAt(at);
            if (c == ')') return spaced && source.charAt(at - 1) != '"';
            // These may start a node that hides the next closing bracket, as in (a`)` b.md).
            if (c == '(' || c == '[' || c == ']' || c == '`' || c == '$' || c == '\\') return true;
            spaced |= c == ' ';
        }
        return false;
    }

    /** The search of one page. */
    private static final class Search {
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
        private static final Pattern CODE_IN_HTML = Pattern.compile(
                "(?is)<!--.*?(?:-->|\\z)|<(code|pre|script|style|kbd|samp|textarea)\\b.*?(?:</\\1|\\z)");
        private static final Pattern MYST = Pattern.compile(
                "\\{(?:note|warning|tip|admonition|figure|toctree|include|literalinclude|code-block|eval-rst)}");

        private final Places places;
        private final boolean shortcuts;

        Search(SyntaxContext context) {
            places = context.places();
            shortcuts = context.takesShortcuts();
        }

        void inInlines(Node block) {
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
            search(block, text);
            if (!shortcuts || text.contains("](")) spacedLink(block, text);
            Matcher rule = TABLE_RULE.matcher(text);
            if (block instanceof Paragraph
                    && (!shortcuts || text.indexOf('|') >= 0)
                    && places.isNew("table")
                    && rule.find())
                places.warn(
                        Warning.TABLE,
                        "table",
                        () -> places.error(
                                block,
                                linesBefore(text, rule.start()),
                                rule.group().strip(),
                                "this is shown as text, not as a table: the rule must have as many cells as the header above it, each of hyphens"));
        }

        private void spacedLink(Node block, String text) {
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

        void inHtml(HtmlBlock block) {
            search(block, withoutCode(block.getLiteral()));
        }

        void inFence(FencedCodeBlock fence) {
            if (MYST.matcher(requireNonNullElse(fence.getInfo(), "")).lookingAt())
                warn("a MyST directive", fence, 0, "{");
        }

        private void search(Node block, String text) {
            if (shortcuts && !mayHoldAny(text)) return;
            for (Kind kind : KINDS) {
                Matcher found = kind.pattern.matcher(text);
                if (places.isNew(kind.name) && found.find())
                    warn(
                            kind.name,
                            block,
                            linesBefore(text, found.start()),
                            found.group().substring(0, 2));
            }
        }

        /** Each of the patterns needs one of these, and looking for them is far quicker. */
        private static boolean mayHoldAny(String text) {
            return text.indexOf('{') >= 0
                    || text.indexOf('<') >= 0
                    || text.indexOf('[') >= 0
                    || text.contains("::")
                    || text.contains("%%")
                    || text.contains("import ");
        }

        private void warn(String kind, Node block, int line, String piece) {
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
}
