package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HtmlOutput;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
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
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.HtmlWriter;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** The figures that a {@link Component} makes of {@code :::figure Caption #id}, and the empty links that read their numbers. */
public final class Figures implements Syntax {
    static final String NAME = "figure";

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.COMPONENTS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text(":::"), Trigger.text("[]"));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        Numbers numbers = new Numbers(context);
        passes.document(Stage.TOOL_NODES, numbers::findEmptyLinks);
        passes.document(Stage.STRUCTURE, numbers::give);
        passes.document(Stage.AFTER_IDS, _ -> numbers.inTitles.forEach(Runnable::run));
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Figure.class, (figure, out) -> {
            context.positions().madeOf(figure.caption, figure, figure).unlink();
            out.html().line();
            if (figure.arguments == null) writeBuiltIn(figure, out);
            else writeForTemplate(figure, figure.arguments, out, context.templates());
            out.html().line();
        });
    }

    private static void writeBuiltIn(Figure figure, HtmlOutput out) {
        HtmlWriter html = out.html();
        boolean hasCaption = figure.caption.getFirstChild() != null;
        out.open("figure", figure, Map.of());
        html.line();
        out.children(figure);
        html.line();
        if (hasCaption || figure.number > 0) {
            html.tag("figcaption");
            if (figure.number > 0) {
                html.tag("span", Map.of("class", "figure-number"));
                html.text(figure.label + (hasCaption ? "." : ""));
                html.raw(hasCaption ? "</span> " : "</span>");
            }
            out.node(figure.caption);
            html.raw("</figcaption>\n");
        }
        html.tag("/figure");
    }

    private static void writeForTemplate(Figure figure, Table written, HtmlOutput out, TemplateCalls templates) {
        Map<String, Object> arguments = new LinkedHashMap<>(written);
        if (figure.number > 0) {
            arguments.putIfAbsent("figure_id", figure.id());
            arguments.putIfAbsent("figure_number", (long) figure.number);
            arguments.putIfAbsent("figure_label", figure.label);
        }
        out.html().raw(templates.open(NAME, new Table(arguments)));
        out.html().line();
        out.children(figure);
        out.html().raw(templates.openArgument("title_html"));
        out.node(figure.caption);
        out.html().raw(TemplateCalls.CLOSE + TemplateCalls.CLOSE);
    }

    /** What follows the name in a figure's first line. The offsets are in that line. */
    record Opening(int captionStart, int captionEnd, int listStart, int listEnd) {
        /** A colour such as {@code #FF0000} is a word of the caption. */
        private static final String ID =
                "#(?!(?:\\p{XDigit}{3}|\\p{XDigit}{6}|\\p{XDigit}{8})(?!\\S))\\p{L}[\\p{L}\\p{N}_:.-]*+(?<![.:])";

        private static final Pattern ONLY_ID = Pattern.compile(ID);
        private static final Pattern FIRST = Pattern.compile("\\s++(" + ID + ")(?=\\s)");
        private static final Pattern LAST = Pattern.compile("(?<=\\s)(" + ID + ")$|(?<=\\s|]|figure)\\{([^{}]++)}$");

        static Opening of(String written, int nameEnd) {
            String line = written.stripTrailing();
            Matcher last = LAST.matcher(line);
            Matcher first = FIRST.matcher(line).region(nameEnd, line.length());
            boolean inBrackets = line.startsWith("[", nameEnd);
            if (last.find(nameEnd)) {
                int group = Groups.first(last, 1);
                // After a span's brackets, the braces are that span's.
                boolean ofSpan = !inBrackets && line.charAt(last.start() - 1) == ']';
                if (!ofSpan && !attributes(last.group(group), Trace.OFF).isEmpty())
                    return around(line, nameEnd, last.start(), last.start(group), last.end(group));
            }
            return first.lookingAt()
                    ? around(line, first.end(), line.length(), first.start(1), first.end(1))
                    : around(line, nameEnd, line.length(), 0, 0);
        }

        private static Opening around(String line, int from, int to, int listStart, int listEnd) {
            int start = Characters.skipSpaceTab(line, from, to);
            int end = Characters.skipSpaceTabBackwards(line, to - 1, start) + 1;
            int brackets = line.startsWith("[", from) && end > start + 1 && line.charAt(end - 1) == ']' ? 1 : 0;
            return new Opening(start + brackets, end - brackets, listStart, listEnd);
        }

        private static Map<String, String> attributes(String list, Trace trace) {
            return ONLY_ID.matcher(list).matches()
                    ? Map.of("id", Traced.from(trace, list, 1))
                    : AttributeList.parse(list, true, trace).orElse(Map.of());
        }

        /** @param line a string of the trace */
        Map<String, String> attributes(Trace trace, String line) {
            return attributes(trace.part(line, listStart, listEnd), trace);
        }
    }

    /** Its caption is its first child until it is written, so that it goes through every pass. */
    static final class Figure extends CustomBlock {
        private final Node caption;
        private final String opening;
        private final @Nullable Table arguments;
        private int number;
        private String label = "";

        /**
         * @param opening its first line, as a string of the trace
         * @param arguments for the site's own template, if it has one
         */
        Figure(Node caption, String opening, @Nullable Table arguments) {
            this.caption = caption;
            this.opening = opening;
            this.arguments = arguments;
        }

        private String id() {
            return AttributeList.of(this).getOrDefault("id", "");
        }
    }

    /** Numbers the figures of one page, and fills its empty links. */
    private static final class Numbers {
        private final SyntaxContext context;
        private final List<Link> emptyLinks = new ArrayList<>();
        private final Map<String, Figure> byId = new HashMap<>();
        /** A page's title is also read without the rest of the page, so its links are filled only when it is written. */
        private final List<Runnable> inTitles = new ArrayList<>();

        private int count;

        Numbers(SyntaxContext context) {
            this.context = context;
        }

        /** Other passes may empty a link, as by dropping its icon, and that is no reference. */
        void findEmptyLinks(Node document) {
            Inlines.visit(document, node -> {
                if (node instanceof Link link && link.getFirstChild() == null) emptyLinks.add(link);
            });
        }

        void give(Node document) {
            Inlines.visit(document, node -> {
                if (node instanceof Figure figure && !figure.id().isEmpty()) number(figure);
            });
            emptyLinks.forEach(this::fill);
        }

        private void number(Figure figure) {
            String word = context.site().word(NAME);
            figure.number = ++count;
            figure.label = word.contains("{}") ? word.replace("{}", String.valueOf(count)) : word + " " + count;
            if (byId.putIfAbsent(figure.id(), figure) != null)
                context.warnings()
                        .warn(
                                Warning.FIGURE,
                                figure.opening,
                                "an earlier figure has the id '" + figure.id()
                                        + "' too, so no link can lead to this one");
        }

        private void fill(Link link) {
            String url = link.getDestination();
            Figure figure = url.startsWith("#") ? byId.get(Urls.decode(url.substring(1))) : null;
            if (figure == null) {
                warn(link);
                return;
            }
            Node block = link;
            while (block != null && !(block instanceof Block)) block = block.getParent();
            Runnable filling = () -> link.prependChild(new Verbatim(figure.label));
            // The word depends on the page's language, of which the index of links knows nothing.
            if (block instanceof Heading) context.keepTextForId(block);
            if (block instanceof Heading heading && heading.getLevel() == 1) inTitles.add(filling);
            else filling.run();
        }

        /** With attributes an empty link may be an anchor or an icon, and on other tools' pages it is a way to write a comment. */
        private void warn(Link link) {
            String url = link.getDestination();
            if (link.getFirstChild() != null
                    || link.getParent() == null
                    || url.isEmpty()
                    || url.equals("#")
                    || !(url.startsWith("#") || Urls.isLocal(url))
                    || (context.dialect().has(Trait.FOREIGN) && byId.isEmpty())) return;
            context.warnings()
                    .warn(
                            Warning.FIGURE,
                            link,
                            url.startsWith("#")
                                    ? "this link has no text, and no figure on this page has the id '"
                                            + url.substring(1)
                                            + "': write its text between the brackets, or correct the id"
                                    : "this link has no text, and only a figure on the same page can give it one: write its text between the brackets");
        }
    }
}
