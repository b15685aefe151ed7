package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Warnings;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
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
    private static final String TAG = "a Liquid or Jinja tag";
    private static final String VARIABLE = "a template's variable";

    /** Whether a warning is about markup that Jinja might run. */
    public static boolean mayBeJinja(Problem warning) {
        return warning.message().equals(messageFor(TAG)) || warning.message().equals(messageFor(VARIABLE));
    }

    private static String messageFor(String kind) {
        return "this looks like " + kind + ", which Galley publishes as it is typed";
    }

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
                Trigger.text("\\"),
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
        /** @param pattern tells the kind by how it starts, and takes in the rest where that is there */
        private record Kind(String name, Pattern pattern) {
            Kind(String name, String pattern) {
                this(name, Pattern.compile(pattern, Pattern.MULTILINE));
            }
        }

        private static final String REST_TO_BRACES = "(?:[^\\n]{0,300}?}})?";

        private static final List<Kind> KINDS = List.of(
                new Kind("a Hugo shortcode", "\\{\\{[<%]\\s?/?\\w" + REST_TO_BRACES),
                new Kind(TAG, "(?<!\\{)\\{%-?\\s?[a-z][^{}\\n]{0,300}+(?:(?<=%)}|\\{(?:[^\\n]{0,300}?%})?)"),
                new Kind(
                        VARIABLE,
                        "\\{\\{-?\\s?(?:(?:(?:site|page|config|post)\\.\\w|\\.[A-Z])" + REST_TO_BRACES
                                + "|[^{}|\\n]{1,100}+\\|\\s?\\w++[^{}\\n]{0,100}+}})"),
                new Kind(
                        "an mdBook directive",
                        "\\{\\{\\s?#(?:include|rustdoc_include|playground|title)\\b" + REST_TO_BRACES),
                new Kind("an MkDocs snippet", "^-{1,9}8<-.*"),
                new Kind(
                        "a kramdown attribute list",
                        "\\{::?\\s?(?:toc}|(?:[.#][a-zA-Z]|[a-z]{1,20}=)(?:[^{}\\n]{0,300}+})?)"),
                new Kind("a marker for a table of contents", "^\\[\\[?_?(?:TOC|toc)_?]]?$"),
                new Kind("an MDX import", "^import [\\w{][^\\n]{0,200}? from [\"'][^\"'\\n]++[\"'];?$"),
                new Kind(
                        "an MDX component",
                        "^<(?!(?:Div|Span|Table|Img|Br|Center|Details|Summary|Font)\\b)[A-Z][a-z]\\w*+(?:\\s++\\w++=(?:[^<>]{0,300}+>)?|\\s*+/?>$)"),
                new Kind("a reStructuredText directive", "^\\.\\. [a-z-]{1,30}::.*"),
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

        private final Warnings warnings;
        private final Positions positions;
        private final Trace trace;
        private final boolean shortcuts;
        private final boolean maths;

        Search(SyntaxContext context) {
            warnings = context.warnings();
            positions = context.positions();
            trace = context.trace();
            shortcuts = context.takesShortcuts();
            maths = context.dialect().has(Addition.MATHS);
        }

        void inInlines(Node block) {
            if (warnings.needPlaces()) return;
            List<String> prose = new ArrayList<>();
            Inlines.visit(block, node -> {
                if (node instanceof Text text) prose.add(positions.literalOf(text));
                else if (node instanceof HtmlInline html) prose.add(withoutCode(html.getLiteral()));
                else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) prose.add("\n");
                else if (node instanceof Link link && link.getDestination().contains("{"))
                    prose.add(link.getDestination());
                else if (node instanceof Image image && image.getDestination().contains("{"))
                    prose.add(image.getDestination());
                else if (node instanceof AttributeList.Inline list) prose.add(positions.readFrom(list, list.typed()));
                else if (node.getFirstChild() == null) prose.add(positions.standingFor(node, "\uFFFC"));
            });
            String text = trace.join(prose);
            search(text);
            if (maths && (!shortcuts || text.indexOf('\\') >= 0)) StrayLatex.search(text, trace, warnings);
            if (!shortcuts || text.contains("](")) spacedLinks(text);
            if (block instanceof Paragraph && (!shortcuts || text.indexOf('|') >= 0)) tableRules(text);
        }

        private void tableRules(String text) {
            for (Matcher rule = TABLE_RULE.matcher(text); rule.find(); )
                warnings.warn(
                        Warning.TABLE,
                        Traced.group(trace, text, rule, 0),
                        "this is shown as text, not as a table: the rule must have as many cells as the header above it, each of hyphens");
        }

        private void spacedLinks(String text) {
            for (Matcher link = SPACED_LINK.matcher(text); link.find(); ) {
                String name = Traced.group(trace, text, link, 1);
                String message = "this is shown as text, since the name has a space: write (<" + name + ">)";
                // The fix keeps the name as it is written, with any escapes and markup.
                String written = positions.of(name).map(Span::written).orElse(name);
                warnings.correct(Warning.FOREIGN_MARKUP, name, message, "<" + written + ">");
            }
        }

        void inHtml(HtmlBlock block) {
            search(withoutCode(block.getLiteral()));
        }

        void inFence(FencedCodeBlock fence) {
            String info = requireNonNullElse(fence.getInfo(), "");
            if (MYST.matcher(info).lookingAt()) warn("a MyST directive", info);
        }

        private void search(String text) {
            if (shortcuts && !mayHoldAny(text)) return;
            for (Kind kind : KINDS) {
                for (Matcher found = kind.pattern.matcher(text); !warnings.needPlaces() && found.find(); )
                    warn(kind.name, Traced.group(trace, text, found, 0));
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

        private void warn(String kind, String markup) {
            warnings.warn(Warning.FOREIGN_MARKUP, markup, messageFor(kind));
        }

        private String withoutCode(String html) {
            return Traced.replaceAll(
                    trace, CODE_IN_HTML, html, code -> code.group().replaceAll("[^\\n]+", "\uFFFC"));
        }
    }
}
