package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.InlineBlock;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A note, tip or warning in a box, written as a quote with {@code [!NOTE]} or under {@code !!! note}. */
public final class Callout extends CustomBlock {
    private static final Pattern QUOTED =
            Pattern.compile(">[ \\t]*+\\[!(\\p{L}[\\p{L}\\d_-]*+)]([-+]?+)(?![(\\[:])(.*)");
    /** Obsidian takes any words for a kind, and lets themes add options after a bar. */
    private static final Pattern LOOSELY_QUOTED =
            Pattern.compile(">[ \\t]*+\\[!(\\p{L}[^\\[\\]|]*+)(?:\\|[^\\[\\]]*+)?+]([-+]?+)(?![(\\[:])(.*)");

    private static final Pattern INDENTED =
            Pattern.compile("(!!!|\\?\\?\\?\\+?) ?+(\\p{L}[\\p{L}\\d_-]*+)(?: inline(?: end)?+)?+(?:[ \\t]++(.*))?");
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

    enum Fold {
        NONE,
        CLOSED,
        OPEN
    }

    final String kind;
    final String title;
    final Fold fold;

    /** With no title it has its kind for one. Only a box that does not fold can have an empty one. */
    Callout(String kind, @Nullable String title, Fold fold) {
        String words = kind.strip().toLowerCase(Locale.ROOT);
        this.kind = words.replace(' ', '-');
        this.title = title != null && (!title.isEmpty() || fold == Fold.NONE)
                ? title
                : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
        this.fold = fold;
    }

    static boolean isUsual(String kind) {
        return USUAL.contains(kind.toLowerCase(Locale.ROOT));
    }

    /** Has the title read as Markdown, if that is wanted. It is then the first child. */
    Callout withRichTitle(boolean rich) {
        if (rich && !title.isEmpty()) appendChild(new InlineBlock(title));
        return this;
    }

    /** On another tool's page, a title is Markdown. */
    public static @Nullable BlockStart tryStart(ParserState state, boolean foreign) {
        Matcher quoted = (foreign ? LOOSELY_QUOTED : QUOTED).matcher(Blocks.rest(state, '>'));
        if (quoted.matches()) {
            Fold fold = quoted.group(2).isEmpty() ? Fold.NONE : quoted.group(2).equals("+") ? Fold.OPEN : Fold.CLOSED;
            return Container.start(
                    state,
                    new Callout(
                                    quoted.group(1),
                                    quoted.group(3).isBlank()
                                            ? null
                                            : quoted.group(3).strip(),
                                    fold)
                            .withRichTitle(foreign),
                    Container::underQuoteMarks);
        }
        Matcher indented = INDENTED.matcher((Blocks.rest(state, '!') + Blocks.rest(state, '?')).stripTrailing());
        if (!indented.matches()) return BlockStart.none();
        String title = indented.group(3);
        boolean inQuotes = title != null && title.length() > 1 && title.startsWith("\"") && title.endsWith("\"");
        // "!!! Do not touch" is prose.
        if (title != null && !inQuotes && !isUsual(indented.group(2))) return BlockStart.none();
        Fold fold = indented.group(1).startsWith("!")
                ? Fold.NONE
                : indented.group(1).endsWith("+") ? Fold.OPEN : Fold.CLOSED;
        return Container.start(
                state,
                new Callout(indented.group(2), inQuotes ? title.substring(1, title.length() - 1) : title, fold)
                        .withRichTitle(foreign),
                Container::indented);
    }
}
