package dev.galley.markdown;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.commonmark.node.Node;

/**
 * The syntaxes that are on in one dialect. Each costs something on every line or paragraph, and most texts use few, so
 * one scan chooses those whose triggers fire. A parser is kept for each choice. Safe for any thread.
 */
final class ActiveSyntaxes {
    private static final int MOST_PARSERS = 1000;

    private record Watch(int syntax, Trigger.Test test) {}

    private record ParserKey(BitSet chosen, boolean blockSpans, boolean inlineSpans) {}

    private final Dialect dialect;
    private final boolean shortcuts;
    private final List<Syntax> syntaxes = new ArrayList<>();
    private final BitSet always = new BitSet();
    private final Watch[][] watchesByKey = new Watch[Trigger.BEYOND_ASCII + 1][0];
    private final Map<ParserKey, ParserSetup.TextParser> parsers = new ConcurrentHashMap<>();

    ActiveSyntaxes(List<Syntax> all, Dialect dialect, boolean shortcuts) {
        this.dialect = dialect;
        this.shortcuts = shortcuts;
        for (Syntax syntax : all) {
            if (!syntax.isOn(dialect)) continue;
            int index = syntaxes.size();
            syntaxes.add(syntax);
            List<Trigger> triggers = shortcuts ? syntax.triggers(dialect) : List.of();
            always.set(index, triggers.isEmpty());
            for (Trigger trigger : triggers) watch(trigger.key(), new Watch(index, trigger.test()));
        }
    }

    private void watch(char key, Watch watch) {
        Watch[] watches = Arrays.copyOf(watchesByKey[key], watchesByKey[key].length + 1);
        watches[watches.length - 1] = watch;
        watchesByKey[key] = watches;
    }

    /** The syntaxes that a text may hold, by their indexes. */
    BitSet choose(String source) {
        BitSet chosen = (BitSet) always.clone();
        char[] text = source.toCharArray();
        for (int at = 0; at < text.length; at++) {
            char c = text[at];
            if ((c >= 'a' && c <= 'z') || c == ' ') continue;
            for (Watch watch : watchesByKey[c < Trigger.BEYOND_ASCII ? c : Trigger.BEYOND_ASCII]) {
                if (!chosen.get(watch.syntax) && watch.test.firesAt(source, at)) chosen.set(watch.syntax);
            }
        }
        return chosen;
    }

    /** @param blockSpans whether blocks get their spans even if no chosen syntax asks for them */
    Node parse(String source, BitSet chosen, boolean blockSpans, Positions positions) {
        if (parsers.size() > MOST_PARSERS) parsers.clear();
        return parsers.computeIfAbsent(new ParserKey(chosen, blockSpans, positions.isOn()), this::parser)
                .parse(source, positions);
    }

    private ParserSetup.TextParser parser(ParserKey key) {
        ParserSetup setup = new ParserSetup(shortcuts, key.inlineSpans);
        if (key.blockSpans) setup.blockSpans();
        for (Syntax syntax : named(key.chosen)) syntax.parse(setup, dialect);
        return setup.build();
    }

    Passes passes(BitSet chosen, SyntaxContext context) {
        Passes passes = new Passes(shortcuts);
        for (Syntax syntax : named(chosen)) syntax.pass(passes, context);
        return passes;
    }

    private List<Syntax> named(BitSet chosen) {
        List<Syntax> named = new ArrayList<>();
        for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) named.add(syntaxes.get(i));
        return named;
    }
}
