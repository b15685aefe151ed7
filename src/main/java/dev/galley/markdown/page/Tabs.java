package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A run of {@code === "Label"} lines, each over an indented body. */
public final class Tabs extends CustomBlock {
    private static final Pattern OPENING = Pattern.compile("===([!+]{0,2})[ \\t]++\"(.*)\"");

    static final class Tab extends CustomBlock {
        String label;
        /** With {@code ===+} it is the one shown first, and with {@code ===!} it starts a new set. */
        final String marks;

        Tab(String label, String marks) {
            this.label = label;
            this.marks = marks;
        }
    }

    /** The name that its buttons share. */
    final String group;

    private Tabs(String group) {
        this.group = group;
    }

    public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        Matcher opening = OPENING.matcher(Blocks.rest(state, '=').stripTrailing());
        return opening.matches()
                ? Container.start(state, new Tab(opening.group(2), opening.group(1)), Container::indented)
                : BlockStart.none();
    }

    /** Puts a tab into the set above it, or into a new one. */
    static Tabs gather(Tab tab, Supplier<String> newGroup) {
        if (!(tab.getPrevious() instanceof Tabs) || tab.marks.contains("!")) tab.insertBefore(new Tabs(newGroup.get()));
        Tabs set = (Tabs) tab.getPrevious();
        set.appendChild(tab);
        return set;
    }
}
