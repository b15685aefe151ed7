package dev.galley.markdown;

import dev.galley.site.Limits;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;

/**
 * A parser for each set of extensions that a text can need. Each extension costs something on every line or paragraph,
 * and most pages use few of them, so one whose opening mark is not in the text is left out.
 */
final class Parsers {
    static final Extension STRIKETHROUGH =
            StrikethroughExtension.builder().requireTwoTildes(true).build();
    static final Extension TASKS = TaskListItemsExtension.create();

    private record Syntax(Predicate<Marks> needed, UnaryOperator<Parser.Builder> add) {}

    private static final List<Syntax> SYNTAXES = List.of(
            new Syntax(
                    marks -> marks.has('{'),
                    parser -> parser.customBlockParserFactory(AttributeList::tryBlock)
                            .customInlineContentParserFactory(new Inline(Set.of('{'), () -> AttributeList::tryInline))),
            new Syntax(
                    marks -> marks.has('|'), parser -> parser.customBlockParserFactory(TableParser::tryUnderParagraph)),
            new Syntax(
                    marks -> marks.definition,
                    parser -> parser.customBlockParserFactory(DefinitionParser::tryStart)
                            .includeSourceSpans(IncludeSourceSpans.BLOCKS)),
            new Syntax(marks -> marks.has('~'), parser -> parser.extensions(List.of(STRIKETHROUGH))),
            new Syntax(marks -> marks.task, parser -> parser.extensions(List.of(TASKS))),
            new Syntax(
                    marks -> marks.has('^'),
                    parser -> parser.extensions(List.of(
                            FootnotesExtension.builder().inlineFootnotes(true).build()))),
            new Syntax(
                    marks -> marks.has('$'),
                    parser -> parser.customInlineContentParserFactory(new Inline(Set.of('$'), InlineMath.Reader::new))),
            new Syntax(
                    marks -> marks.has('\\') || marks.has('&'),
                    parser -> parser.customInlineContentParserFactory(
                            new Inline(Set.of('\\', '&'), () -> Escaped::tryParse))));

    private static final AtomicReferenceArray<Parser> BY_SYNTAXES = new AtomicReferenceArray<>(1 << SYNTAXES.size());

    private Parsers() {}

    static Parser forText(String source) {
        Marks marks = new Marks(source);
        if (marks.looksAhead) return complete(source);
        int chosen = 0;
        for (int i = 0; i < SYNTAXES.size(); i++)
            chosen |= SYNTAXES.get(i).needed.test(marks) ? 1 << i : 0;
        if (BY_SYNTAXES.get(chosen) == null)
            BY_SYNTAXES.set(chosen, builder(chosen).build());
        return BY_SYNTAXES.get(chosen);
    }

    /** With every extension, and the place of each block. A block parser cannot look ahead, so two are told the lines. */
    static Parser complete(String source) {
        String[] lines = source.split("\n");
        return builder(-1)
                .customBlockParserFactory(MathBlockParser.factory(lines))
                .customBlockParserFactory(TableParser.lookingAhead(lines))
                .build();
    }

    private static Parser.Builder builder(int chosen) {
        // The library's limits turn deeper markup into text without a word. They lie above ours, which is an error.
        Parser.Builder builder =
                Parser.builder().maxOpenBlockParsers(Limits.DEPTH * 3).maxInlineNesting(Limits.DEPTH * 3);
        for (int i = 0; i < SYNTAXES.size(); i++) {
            if ((chosen >> i & 1) != 0) builder = SYNTAXES.get(i).add.apply(builder);
        }
        return builder;
    }

    /** What one pass over a text shows that it may hold. */
    private static final class Marks {
        private final boolean[] characters = new boolean[128];
        boolean definition;
        boolean task;
        boolean looksAhead;

        Marks(String source) {
            char[] text = source.toCharArray();
            int lineStart = 0;
            for (int i = 0; i < text.length; i++) {
                char c = text[i];
                if (c >= 128 || (c >= 'a' && c <= 'z') || c == ' ') continue;
                characters[c] = true;
                if (c == '\n') lineStart = i + 1;
                else if (c == ':' || c == '~') definition |= i == 0 || !Character.isLetter(text[i - 1]);
                else if (c == ']') task |= i >= 2 && text[i - 2] == '[';
                else if (c == '$') looksAhead |= i > 0 && text[i - 1] == '$';
                else if (c == '|') looksAhead |= text[lineStart] == '#' || source.startsWith("- ", lineStart);
            }
        }

        boolean has(char c) {
            return characters[c];
        }
    }

    private record Inline(Set<Character> triggers, Supplier<InlineContentParser> parsers)
            implements InlineContentParserFactory {
        @Override
        public Set<Character> getTriggerCharacters() {
            return triggers;
        }

        @Override
        public InlineContentParser create() {
            return parsers.get();
        }
    }
}
