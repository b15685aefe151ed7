package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineBlock;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TemplateCalls;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.platform.Groups;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** {@code :::name key="value"}, a body, and {@code :::}. It is one of the site's templates, or else a figure or a callout. */
public final class Component implements Syntax {
    static final Pattern ARGUMENT =
            Pattern.compile("\\G\\s*+([\\p{L}_][\\w-]*+)=(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)'|([^\\s\"']++))");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text(":::"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.block((state, matched) -> Call.tryStart(state, dialect));
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.ADDITIONS, Call.class, call -> call.resolve(context));
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Call.class, (call, out) -> {
            out.html().line();
            out.html().raw(context.templates().open(call.name, call.arguments(context.positions())));
            out.children(call);
            out.html().raw(TemplateCalls.CLOSE);
            out.html().line();
        });
        renderers.add(Plain.class, (plain, out) -> {
            out.html().line();
            out.children(plain);
            out.html().line();
        });
    }

    /** Holds blocks, and adds no markup. */
    static final class Plain extends CustomBlock {}

    private static final class Call extends CustomBlock {
        private static final Pattern OPENING = Pattern.compile("(:{3,}+)[ \\t]*+(\\p{L}[\\p{L}\\d_.-]*+)(.*)");
        private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

        final String name;
        private final String line;
        private final int colons;
        private final int nameEnd;
        private boolean closed;
        private Figures.@Nullable Opening figure;
        private @Nullable FigureArguments figureArguments;

        private Call(Matcher opening) {
            line = opening.group();
            colons = opening.group(1).length();
            name = opening.group(2);
            nameEnd = opening.end(2);
        }

        static @Nullable BlockStart tryStart(ParserState state, Dialect dialect) {
            Matcher opening = OPENING.matcher(Blocks.rest(state, ':'));
            if (!opening.matches()) return BlockStart.none();
            Call component = new Call(opening);
            if (component.name.equals(Figures.NAME)
                    && dialect.has(Addition.COMPONENTS)
                    && !component.mayBeReference(dialect)) {
                Figures.Opening figure = Figures.Opening.of(component.line, component.nameEnd);
                component.figure = figure;
                Optional<FigureArguments> arguments = FigureArguments.of(component.line, component.nameEnd, figure);
                component.figureArguments = arguments.orElse(null);
                arguments = arguments.filter(FigureArguments::certain);
                int start = arguments.map(FigureArguments::captionStart).orElse(figure.captionStart());
                int end = arguments.map(FigureArguments::captionEnd).orElse(figure.captionEnd());
                component.appendChild(new InlineBlock(start < end ? Blocks.partOfRest(state, start, end) : null));
            }
            return Container.start(state, component, component::tryContinue);
        }

        private BlockContinue tryContinue(ParserState state) {
            CharSequence text = state.getLine().getContent();
            int end = Characters.skip(':', text, state.getNextNonSpaceIndex(), text.length());
            int length = end - state.getNextNonSpaceIndex();
            closed = length >= colons
                    && Characters.skipSpaceTab(text, end, text.length()) == text.length()
                    && !Blocks.rest(state, ':').isEmpty()
                    && !belongsToInnerBlock(state, length);
            return closed ? BlockContinue.finished() : BlockContinue.atIndex(state.getIndex());
        }

        /** Whether a line of colons is code, or closes a component inside this one. */
        private boolean belongsToInnerBlock(ParserState state, int length) {
            for (Node open = state.getActiveBlockParser().getBlock();
                    open != null && !open.equals(this);
                    open = open.getParent()) {
                if (open instanceof FencedCodeBlock
                        || (open instanceof Call inner && (inner.colons == length || length > colons))) return true;
            }
            return false;
        }

        /** What is not {@code key="value"} is the title, with or without square brackets. */
        Table arguments(Positions positions) {
            Trace trace = positions.trace();
            Map<String, Object> arguments = new LinkedHashMap<>();
            String list = EastAsianText.withoutFillers(
                    trace, Traced.strip(trace, Traced.from(trace, positions.readFrom(this, line), nameEnd)));
            int bracket = list.startsWith("[") ? list.lastIndexOf(']') : -1;
            if (bracket > 0) arguments.put("title", trace.part(list, 1, bracket));
            list = Traced.strip(trace, Traced.from(trace, list, bracket + 1));
            if (list.startsWith("{") && list.endsWith("}")) list = trace.part(list, 1, list.length() - 1);
            int end = 0;
            for (Matcher argument = ARGUMENT.matcher(list); argument.find(); end = argument.end()) {
                String value = Traced.group(trace, list, argument, Groups.first(argument, 2));
                arguments.put(
                        argument.group(1),
                        argument.group(2) != null
                                ? Traced.replaceAll(trace, ESCAPE, value, escape -> escape.group(1))
                                : value);
            }
            if (!list.substring(end).isBlank())
                arguments.putIfAbsent("title", Traced.strip(trace, Traced.from(trace, list, end)));
            return new Table(arguments);
        }

        /** Leaves it for the site's template, or makes it a figure or a callout, or shows it as it was typed. */
        void resolve(SyntaxContext context) {
            Dialect dialect = context.dialect();
            String opening = context.positions().readFrom(this, line);
            boolean own = dialect.has(Addition.COMPONENTS) && context.site().hasComponent(name);
            boolean callout = dialect.has(Addition.CALLOUTS) && Callout.Box.isUsual(name);
            if (!own && !callout && mayBeReference(dialect)) {
                showGeneratedReference();
                return;
            }
            if (!own && !callout && figure == null) {
                if (dialect.has(Addition.COMPONENTS) && !Callout.Box.isUsual(name))
                    context.warnings()
                            .warn(
                                    Warning.COMPONENT,
                                    opening,
                                    "there is no component '" + name
                                            + "', so this is shown as it is typed: add _components/" + name + ".html"
                                            + (dialect.has(Addition.CALLOUTS) && name.matches("[a-zA-Z]++")
                                                    ? ", or write a callout, as > [!" + name.toUpperCase(Locale.ROOT)
                                                            + "] Title"
                                                    : ""));
                Node plain = replaceBy(new Plain());
                plain.prependChild(paragraph(opening));
                if (closed) plain.appendChild(paragraph(context.positions().lastLineOf(this, ":".repeat(colons))));
                return;
            }
            if (!closed)
                context.warnings()
                        .warn(
                                Warning.COMPONENT,
                                opening,
                                "this is never closed by a line of " + ":".repeat(colons)
                                        + ", so it takes in all that follows");
            if (figure != null) {
                if (figureArguments != null) settleCaption(figureArguments, own, opening, context);
                Node made = replaceBy(
                        new Figures.Figure(getFirstChild(), opening, own ? arguments(context.positions()) : null));
                Map<String, String> attributes = figure.attributes(context.trace(), opening);
                if (!attributes.isEmpty()) AttributeList.attach(made, attributes);
            } else if (!own)
                replaceBy(new Callout.Box(
                        name,
                        (String) arguments(context.positions()).get("title"),
                        name.equalsIgnoreCase("details") ? Callout.Fold.CLOSED : Callout.Fold.NONE));
        }

        /** The arguments of a site's own template are text. The built-in figure has no use for any but the caption. */
        private void settleCaption(FigureArguments arguments, boolean own, String opening, SyntaxContext context) {
            if (own) {
                Node caption = getFirstChild();
                Inlines.descendants(caption).forEach(Node::unlink);
                Trace trace = context.trace();
                String text = trace.part(opening, arguments.captionStart(), arguments.captionEnd());
                if (!text.isEmpty())
                    caption.appendChild(new Verbatim(EastAsianText.withoutFillers(
                            trace, Traced.replaceAll(trace, ESCAPE, text, escape -> escape.group(1)))));
            } else if (arguments.certain() && !arguments.unused().isEmpty())
                context.warnings()
                        .warn(
                                Warning.FIGURE,
                                opening,
                                "the built-in figure takes only a title or a caption, so '"
                                        + String.join("', '", arguments.unused())
                                        + "' is left out: remove it, or add _components/figure.html");
        }

        private boolean mayBeReference(Dialect dialect) {
            return dialect.has(Trait.MATERIAL) && line.charAt(colons) == ' ';
        }

        /** For {@code ::: a.b} an MkDocs plugin would write a reference. Only the name is shown, with no warning: the project gets one for the plugin. */
        private void showGeneratedReference() {
            Node first = getFirstChild();
            if (first instanceof IndentedCodeBlock && Blocks.firstLine(first) == Blocks.firstLine(this) + 1)
                first.unlink();
            Node plain = replaceBy(new Plain());
            plain.prependChild(new Paragraph());
            plain.getFirstChild().appendChild(new Code(name));
        }

        private Node replaceBy(Node replacement) {
            Inlines.moveChildren(this, replacement);
            replacement.setSourceSpans(getSourceSpans());
            Inlines.replace(this, replacement);
            return replacement;
        }

        private static Node paragraph(String text) {
            Paragraph paragraph = new Paragraph();
            paragraph.appendChild(new Verbatim(text));
            return paragraph;
        }
    }
}
