package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** PyMdown's {@code /// note | Title}, a body, and {@code ///}: a callout, a tab, or blocks with no box. */
public final class SlashBlock implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.MATERIAL);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("///"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.block(Fence::tryStart);
    }

    private static final class Fence {
        private static final Pattern OPENING = Pattern.compile("(/{3,}+) *+([\\w-]++) *+(?:\\| *+(.*))?");
        private static final Pattern OPTION = Pattern.compile("\\s*+[\\w-]++:(?: .*)?");

        private final String fence;
        private boolean inOptions = true;

        private Fence(String fence) {
            this.fence = fence;
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            Matcher opening = OPENING.matcher(Blocks.rest(state, '/').stripTrailing());
            if (!opening.matches()) return BlockStart.none();
            String kind = opening.group(2);
            String title = opening.group(3);
            Block block = switch (kind) {
                case "tab" -> new Tabs.Tab(opening, 3, "");
                case "html", "caption", "figure-caption", "table-caption", "define" -> new Component.Plain();
                default ->
                    new Callout.Box(
                                    kind.equals("admonition") ? "note" : kind,
                                    title,
                                    kind.equals("details") ? Callout.Fold.CLOSED : Callout.Fold.NONE)
                            .withRichTitle(true, state, opening.start(3));
            };
            return Container.start(state, block, new Fence(opening.group(1))::tryContinue);
        }

        private BlockContinue tryContinue(ParserState state) {
            CharSequence line = state.getLine().getContent();
            inOptions = inOptions
                    && state.getIndent() >= 4
                    && OPTION.matcher(line)
                            .region(state.getIndex(), line.length())
                            .matches();
            if (inOptions) return BlockContinue.atIndex(line.length());
            boolean closes = !state.isBlank()
                    && Blocks.rest(state, '/').strip().equals(fence)
                    && !(state.getActiveBlockParser().getBlock() instanceof FencedCodeBlock);
            return closes ? BlockContinue.finished() : BlockContinue.atIndex(state.getIndex());
        }
    }
}
