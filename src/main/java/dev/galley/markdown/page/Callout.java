package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HtmlOutput;
import dev.galley.markdown.core.InlineBlock;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TemplateCalls;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.page.Table;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** A note, tip or warning in a box, written as a quote with {@code [!NOTE]} or under {@code !!! note}. */
public final class Callout implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.CALLOUTS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("[!"), Trigger.text("!!!"), Trigger.text("???"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        boolean foreign = dialect.has(Trait.FOREIGN);
        parser.block((state, matched) -> Box.tryStart(state, foreign));
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Box.class, (box, out) -> write(box, out, context));
    }

    private static void write(Box box, HtmlOutput out, SyntaxContext context) {
        TemplateCalls templates = context.templates();
        Node richTitle = !box.title.isEmpty() && box.getFirstChild() instanceof InlineBlock title ? title : null;
        if (richTitle != null) context.positions().madeOf(richTitle, box, box).unlink();
        out.html().line();
        if (templates.has("callout")) writeForTemplate(box, richTitle, out, context);
        else writeBuiltIn(box, richTitle, out, context);
        out.html().line();
    }

    private static void writeForTemplate(Box box, @Nullable Node richTitle, HtmlOutput out, SyntaxContext context) {
        TemplateCalls templates = context.templates();
        Table arguments = Table.of(
                "kind",
                box.kind,
                "title",
                EastAsianText.withoutFillers(box.title),
                "folds",
                box.fold != Fold.NONE,
                "open",
                box.fold != Fold.CLOSED);
        out.html().raw(templates.open("callout", arguments));
        out.html().raw(templates.openArgument("title_html"));
        writeTitle(box, richTitle, out, context);
        out.html().raw(TemplateCalls.CLOSE);
        out.children(box);
        out.html().raw(TemplateCalls.CLOSE);
    }

    private static void writeBuiltIn(Box box, @Nullable Node richTitle, HtmlOutput out, SyntaxContext context) {
        HtmlWriter html = out.html();
        boolean folds = box.fold != Fold.NONE;
        String tag = folds ? "details" : "div";
        Map<String, String> attributes = new LinkedHashMap<>(Map.of("class", "callout callout-" + box.kind));
        if (box.fold == Fold.OPEN) attributes.put("open", "");
        out.open(tag, box, attributes);
        html.line();
        if (!box.title.isEmpty()) {
            html.tag(folds ? "summary" : "p", Map.of("class", "callout-title"));
            writeTitle(box, richTitle, out, context);
            html.raw(folds ? "</summary>\n" : "</p>\n");
        }
        out.children(box);
        html.tag("/" + tag);
    }

    private static void writeTitle(Box box, @Nullable Node richTitle, HtmlOutput out, SyntaxContext context) {
        if (richTitle != null) out.node(richTitle);
        else
            Labels.write(
                    box.titlePlace == null ? box.title : box.titlePlace.read(box, context.positions()), out, context);
    }

    enum Fold {
        NONE,
        CLOSED,
        OPEN
    }

    static final class Box extends CustomBlock {
        private static final Pattern QUOTED =
                Pattern.compile(">[ \\t]*+\\[!(\\p{L}[\\p{L}\\d_-]*+)]([-+]?+)(?![(\\[:])(.*)");
        /** Obsidian takes any words for a kind, and lets themes add options after a bar. */
        private static final Pattern LOOSELY_QUOTED =
                Pattern.compile(">[ \\t]*+\\[!(\\p{L}[^\\[\\]|]*+)(?:\\|[^\\[\\]]*+)?+]([-+]?+)(?![(\\[:])(.*)");

        private static final Pattern INDENTED = Pattern.compile(
                "(!!!|\\?\\?\\?\\+?) ?+(\\p{L}[\\p{L}\\d_-]*+)(?: inline(?: end)?+)?+(?:[ \\t]++(.*))?");
        private static final Set<String> USUAL = Set.of(
                "note",
                "tip",
                "info",
                "important",
                "warning",
                "caution",
                "danger",
                "error",
                "hint",
                "attention",
                "abstract",
                "summary",
                "todo",
                "success",
                "question",
                "failure",
                "bug",
                "example",
                "quote",
                "details");

        final String kind;
        final String title;
        final Fold fold;
        private final boolean isTitleWritten;
        private Labels.@Nullable Place titlePlace;

        /** A null title becomes the kind, as in "Note". So does an empty one if the box folds, since readers click on it. */
        Box(String kind, @Nullable String title, Fold fold) {
            String words = kind.strip().toLowerCase(Locale.ROOT);
            this.kind = words.replace(' ', '-');
            this.title = title != null && (!title.isEmpty() || fold == Fold.NONE)
                    ? title
                    : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
            this.fold = fold;
            isTitleWritten = this.title.equals(title);
        }

        static boolean isUsual(String kind) {
            return USUAL.contains(kind.toLowerCase(Locale.ROOT));
        }

        /**
         * Has the title read as Markdown, if that is wanted. It is then the first child.
         *
         * @param titleStart counted from the end of the line's indent
         */
        Box withRichTitle(boolean rich, ParserState state, int titleStart) {
            if (isTitleWritten && !title.isEmpty()) {
                int end = titleStart + title.length();
                String line = Blocks.partOfRest(state, 0, end).getContent().toString();
                titlePlace = new Labels.Place(line, titleStart, end);
            }
            if (!rich || title.isEmpty()) return this;
            appendChild(new InlineBlock(
                    isTitleWritten
                            ? Blocks.partOfRest(state, titleStart, titleStart + title.length())
                            : SourceLine.of(title, null)));
            return this;
        }

        /** On another tool's page, a title is Markdown. */
        static @Nullable BlockStart tryStart(ParserState state, boolean foreign) {
            Matcher quoted = (foreign ? LOOSELY_QUOTED : QUOTED).matcher(Blocks.rest(state, '>'));
            if (quoted.matches()) {
                Fold fold =
                        quoted.group(2).isEmpty() ? Fold.NONE : quoted.group(2).equals("+") ? Fold.OPEN : Fold.CLOSED;
                return Container.start(
                        state,
                        new Box(
                                        quoted.group(1),
                                        quoted.group(3).isBlank()
                                                ? null
                                                : quoted.group(3).strip(),
                                        fold)
                                .withRichTitle(
                                        foreign,
                                        state,
                                        quoted.end(3)
                                                - quoted.group(3).stripLeading().length()),
                        Container::quoted);
            }
            Matcher indented = INDENTED.matcher((Blocks.rest(state, '!') + Blocks.rest(state, '?')).stripTrailing());
            if (!indented.matches()) return BlockStart.none();
            String title = indented.group(3);
            boolean inQuotes = title != null && title.length() > 1 && title.startsWith("\"") && title.endsWith("\"");
            // A title with no quotes needs a usual kind before it, so that "!!! Do not touch" stays prose.
            if (title != null && !inQuotes && !isUsual(indented.group(2))) return BlockStart.none();
            Fold fold = indented.group(1).startsWith("!")
                    ? Fold.NONE
                    : indented.group(1).endsWith("+") ? Fold.OPEN : Fold.CLOSED;
            return Container.start(
                    state,
                    new Box(indented.group(2), inQuotes ? title.substring(1, title.length() - 1) : title, fold)
                            .withRichTitle(foreign, state, indented.start(3) + (inQuotes ? 1 : 0)),
                    Container::indented);
        }
    }
}
