package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HtmlOutput;
import dev.galley.markdown.core.Icons;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TemplateCalls;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.page.Table;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** A run of {@code === "Label"} lines, each over an indented body. */
public final class Tabs implements Syntax {
    /** A {@link SlashBlock} makes tabs too, which are gathered here. */
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.TABS) || dialect.has(Trait.MATERIAL);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("==="), Trigger.text("///"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        if (dialect.has(Addition.TABS)) parser.block(TabSet::tryStart);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.document(Stage.AFTER_ADDITIONS, new Gatherer(context)::gatherUnder);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(TabSet.class, (set, out) -> write(set, out, context));
    }

    private static void write(TabSet set, HtmlOutput out, SyntaxContext context) {
        TemplateCalls templates = context.templates();
        List<Tab> tabs = new ArrayList<>();
        for (Node child = set.getFirstChild(); child instanceof Tab tab; child = child.getNext()) tabs.add(tab);
        Tab shown =
                tabs.stream().filter(tab -> tab.flags.contains("+")).findFirst().orElse(tabs.get(0));
        HtmlWriter html = out.html();
        html.line();
        if (templates.has("tabs")) {
            html.raw(templates.open("tabs", Table.of("group", set.group)));
            for (Tab tab : tabs) {
                html.raw(templates.openPart(
                        "tabs",
                        Table.of("label", EastAsianText.withoutFillers(tab.label), "shown", tab.equals(shown))));
                html.raw(templates.openArgument("label_html"));
                Labels.write(tab.label, out, context);
                html.raw(TemplateCalls.CLOSE);
                out.children(tab);
                html.raw(TemplateCalls.CLOSE);
            }
            html.raw(TemplateCalls.CLOSE);
        } else {
            // The preview keeps a reader on the tab that came first before, unless the author has marked the new one.
            String checked = tabs.get(0).flags.contains("+") ? " checked data-marked" : " checked";
            out.open("div", set, Map.of("class", "tabs"));
            html.line();
            for (Tab tab : tabs) {
                out.writeFor(tab);
                html.raw("<label class=\"tab-label\"><input type=\"radio\" name=\"" + set.group + "\""
                        + (tab.equals(shown) ? checked : "") + ">");
                Labels.write(tab.label, out, context);
                html.raw("</label>\n<div class=\"tab\">\n");
                out.children(tab);
                html.raw("</div>\n");
            }
            html.tag("/div");
        }
        html.line();
    }

    /** Puts each tab of one page into the set above it, or into a new one. */
    private static final class Gatherer {
        private final SyntaxContext context;
        private int sets;

        Gatherer(SyntaxContext context) {
            this.context = context;
        }

        void gatherUnder(Node parent) {
            Node node = parent.getFirstChild();
            while (node != null) {
                Node next = node.getNext();
                gatherUnder(node);
                if (node instanceof Tab tab) gather(tab);
                node = next;
            }
        }

        private void gather(Tab tab) {
            String written = tab.place.read(tab, context.positions());
            String label = context.dialect().has(Addition.EMOJI) ? Emoji.within(written) : written;
            if (context.dialect().has(Trait.MATERIAL)) label = Icons.without(label);
            tab.label = context.trace().lineForLine(written, label);
            if (!(tab.getPrevious() instanceof TabSet) || tab.flags.contains("!"))
                tab.insertBefore(new TabSet(
                        "tabs-" + Integer.toHexString(context.site().name().hashCode()) + "-" + ++sets));
            tab.getPrevious().appendChild(tab);
        }
    }

    static final class Tab extends CustomBlock {
        private final Labels.Place place;
        private String label = "";
        /** With {@code ===+} it is the one shown first, and with {@code ===!} it starts a new set. */
        final String flags;

        /** @param group the label's group in a match of the opening line. It may have taken no part */
        Tab(MatchResult opening, int group, String flags) {
            place = new Labels.Place(
                    opening.group(), Math.max(0, opening.start(group)), Math.max(0, opening.end(group)));
            this.flags = flags;
        }
    }

    private static final class TabSet extends CustomBlock {
        private static final Pattern OPENING = Pattern.compile("===([!+]{0,2})[ \\t]++\"(.*)\"");

        /** The name that its buttons share. */
        final String group;

        private TabSet(String group) {
            this.group = group;
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            Matcher opening = OPENING.matcher(Blocks.rest(state, '=').stripTrailing());
            return opening.matches()
                    ? Container.start(state, new Tab(opening, 2, opening.group(1)), Container::indented)
                    : BlockStart.none();
        }
    }
}
