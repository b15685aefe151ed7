package dev.galley.markdown;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.DefinitionParser;
import dev.galley.markdown.core.Escaped;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.MathBlockParser;
import dev.galley.markdown.core.TableParser;
import dev.galley.markdown.flavour.Abbreviations;
import dev.galley.markdown.flavour.DelimitedMath;
import dev.galley.markdown.flavour.FourSpaceList;
import dev.galley.markdown.flavour.HtmlWithInlines;
import dev.galley.markdown.flavour.LooseDefinition;
import dev.galley.markdown.flavour.LooseFootnote;
import dev.galley.markdown.flavour.ReferenceLink;
import dev.galley.markdown.flavour.Spans;
import dev.galley.markdown.flavour.TaggedParagraph;
import dev.galley.markdown.flavour.TightHeading;
import dev.galley.markdown.flavour.TrailingAttributes;
import dev.galley.markdown.flavour.WholeHtmlBlock;
import dev.galley.markdown.page.BareUrl;
import dev.galley.markdown.page.Callout;
import dev.galley.markdown.page.CarefulMath;
import dev.galley.markdown.page.Component;
import dev.galley.markdown.page.Emoji;
import dev.galley.markdown.page.SlashBlock;
import dev.galley.markdown.page.Tabs;
import dev.galley.site.problem.Limits;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

    private record Syntax(BiPredicate<SyntaxTriggers, Dialect> needed, UnaryOperator<Parser.Builder> add) {}

    private static final List<Syntax> SYNTAXES = List.of(
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.TRAILING_ATTRIBUTES),
                    parser -> inline(parser, "{", () -> TrailingAttributes::tryInline)
                            .customBlockParserFactory(Abbreviations::tryStart)
                            .customBlockParserFactory(LooseDefinition::tryStart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.KRAMDOWN),
                    parser -> parser.customBlockParserFactory(TrailingAttributes::tryLine)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.TRAILING_ATTRIBUTES) && !dialect.has(Trait.KRAMDOWN),
                    parser -> parser.customBlockParserFactory(TrailingAttributes::tryLineApart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.LOOSE_REFERENCES),
                    parser -> parser.linkProcessor(ReferenceLink::tryLink)),
            new Syntax(
                    (marks, dialect) -> marks.has('^') && dialect.has(Trait.SPACED_FOOTNOTES),
                    parser -> parser.customBlockParserFactory(LooseFootnote::tryStart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.CODE_REFERENCES),
                    parser -> parser.linkProcessor(Spans::codeReference)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.FOUR_SPACE_LISTS),
                    parser -> parser.customBlockParserFactory(FourSpaceList::tryStart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.TIGHT_HEADINGS),
                    parser -> parser.customBlockParserFactory(TightHeading::tryStart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.MARKS),
                    parser -> parser.customDelimiterProcessor(new Spans.Doubled('=', "mark"))),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.INSERTIONS),
                    parser -> parser.customDelimiterProcessor(new Spans.Doubled('^', "ins"))),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.KEYS), parser -> inline(parser, "+", () -> Spans::tryKeys)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.MATERIAL),
                    parser -> inline(parser, ":", () -> Spans::tryIcon).customBlockParserFactory(SlashBlock::tryStart)),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.BRACKET_MATHS),
                    parser -> inline(parser, "\\", () -> new DelimitedMath("\\(", "\\[", DelimitedMath.BEGIN))),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.ESCAPED_MATHS),
                    parser -> inline(parser, "\\", () -> new DelimitedMath("\\\\(", "\\\\[", DelimitedMath.BEGIN))),
            new Syntax(
                    (marks, dialect) -> dialect.has(Trait.DOUBLE_DOLLARS),
                    parser -> inline(parser, "$", () -> new DelimitedMath("$$"))),
            new Syntax((marks, dialect) -> marks.has('{') && !dialect.page(), parser -> attributes(parser, false)),
            new Syntax((marks, dialect) -> marks.has('{') && dialect.page(), parser -> attributes(parser, true)),
            new Syntax(
                    (marks, dialect) -> marks.has('|'),
                    parser -> parser.customBlockParserFactory(TableParser::tryUnderParagraph)),
            new Syntax(
                    (marks, dialect) -> marks.definition && !dialect.has(Trait.SHARED_DEFINITIONS),
                    parser -> parser.customBlockParserFactory(DefinitionParser.withTerms(1))),
            new Syntax(
                    (marks, dialect) -> marks.definition && dialect.has(Trait.SHARED_DEFINITIONS),
                    parser -> parser.customBlockParserFactory(DefinitionParser.withTerms(Integer.MAX_VALUE))),
            new Syntax(
                    (marks, dialect) ->
                            marks.definition || dialect.has(Trait.FOREIGN) || (dialect.page() && marks.needsPagePass()),
                    parser -> parser.includeSourceSpans(IncludeSourceSpans.BLOCKS)),
            new Syntax((marks, dialect) -> marks.has('~'), parser -> parser.extensions(List.of(STRIKETHROUGH))),
            new Syntax((marks, dialect) -> marks.task, parser -> parser.extensions(List.of(TASKS))),
            new Syntax(
                    (marks, dialect) -> marks.has('^'),
                    parser -> parser.extensions(List.of(
                            FootnotesExtension.builder().inlineFootnotes(true).build()))),
            new Syntax(
                    (marks, dialect) -> marks.has('$') && !dialect.page(),
                    parser -> inline(parser, "$", InlineMath.Reader::new)),
            new Syntax(
                    (marks, dialect) ->
                            marks.has('$') && dialect.has(Addition.MATHS) && !dialect.has(Trait.EAGER_DOLLARS),
                    parser -> inline(parser, "$", () -> new CarefulMath(false))),
            new Syntax(
                    (marks, dialect) ->
                            marks.has('$') && dialect.has(Addition.MATHS) && dialect.has(Trait.EAGER_DOLLARS),
                    parser -> inline(parser, "$", () -> new CarefulMath(true))),
            new Syntax(
                    (marks, dialect) -> marks.has('\\') || marks.has('&'),
                    parser -> inline(parser, "\\&", () -> Escaped::tryParse)),
            new Syntax((marks, dialect) -> marks.has('<'), parser -> inline(parser, "<", CodeElements.RawText::new)),
            new Syntax(
                    (marks, dialect) -> marks.bareUrl && dialect.page(),
                    parser -> inline(parser, ":", () -> BareUrl::tryParse)),
            new Syntax(
                    (marks, dialect) -> marks.www && dialect.page(),
                    parser -> inline(parser, "w", () -> BareUrl::tryParse)),
            new Syntax(
                    (marks, dialect) -> marks.emoji && dialect.has(Addition.EMOJI),
                    parser -> inline(parser, ":", () -> Emoji::tryParse)),
            new Syntax(
                    (marks, dialect) -> marks.callout && dialect.has(Addition.CALLOUTS) && !dialect.has(Trait.FOREIGN),
                    parser -> callouts(parser, false)),
            new Syntax(
                    (marks, dialect) -> marks.callout && dialect.has(Addition.CALLOUTS) && dialect.has(Trait.FOREIGN),
                    parser -> callouts(parser, true)),
            new Syntax(
                    (marks, dialect) -> marks.tabs && dialect.has(Addition.TABS),
                    parser -> parser.customBlockParserFactory(Tabs::tryStart)),
            new Syntax(
                    (marks, dialect) -> marks.colons && dialect.page(),
                    parser -> parser.customBlockParserFactory(Component::tryStart)));

    private static final Map<Long, Parser> BY_SYNTAXES = new ConcurrentHashMap<>();

    private Parsers() {}

    static Parser forText(String source, SyntaxTriggers marks, Dialect dialect) {
        return marks.looksAhead || (dialect.has(Trait.WHOLE_HTML_BLOCKS) && marks.has('<'))
                ? placing(source, marks, dialect)
                : BY_SYNTAXES.computeIfAbsent(
                        choose(marks, dialect), chosen -> builder(chosen).build());
    }

    /** One that notes the place of each block. A block parser cannot look ahead, so some are told the lines. */
    static Parser placing(String source, SyntaxTriggers marks, Dialect dialect) {
        String[] lines = source.split("\n");
        Parser.Builder builder = builder(choose(marks, dialect)).includeSourceSpans(IncludeSourceSpans.BLOCKS);
        if (!dialect.off().contains(Addition.MATHS))
            builder.customBlockParserFactory(MathBlockParser.factory(lines, dialect.page()));
        if (dialect.has(Trait.WHOLE_HTML_BLOCKS))
            builder.customBlockParserFactory(WholeHtmlBlock.factory(lines, dialect.has(Trait.MARKDOWN_IN_HTML)))
                    .customBlockParserFactory(TaggedParagraph.factory(lines));
        if (dialect.has(Trait.NESTED_HTML)) builder.customBlockParserFactory(HtmlWithInlines::tryNested);
        return builder.customBlockParserFactory(TableParser.lookingAhead(lines)).build();
    }

    private static long choose(SyntaxTriggers marks, Dialect dialect) {
        long chosen = 0;
        for (int i = 0; i < SYNTAXES.size(); i++)
            chosen |= SYNTAXES.get(i).needed.test(marks, dialect) ? 1L << i : 0;
        return chosen;
    }

    private static Parser.Builder builder(long chosen) {
        // The library's limits turn deeper markup into text without a word. They lie above ours, which is an error.
        Parser.Builder builder =
                Parser.builder().maxOpenBlockParsers(Limits.DEPTH * 3).maxInlineNesting(Limits.DEPTH * 3);
        for (int i = 0; i < SYNTAXES.size(); i++) {
            if ((chosen >> i & 1) != 0) builder = SYNTAXES.get(i).add.apply(builder);
        }
        return builder;
    }

    private static Parser.Builder callouts(Parser.Builder parser, boolean foreign) {
        return parser.customBlockParserFactory((state, matched) -> Callout.tryStart(state, foreign));
    }

    private static Parser.Builder attributes(Parser.Builder parser, boolean careful) {
        return inline(
                parser.customBlockParserFactory((state, matched) -> AttributeList.tryBlock(state, matched, careful)),
                "{",
                () -> state -> AttributeList.tryInline(state, careful));
    }

    private static Parser.Builder inline(
            Parser.Builder parser, String triggers, Supplier<InlineContentParser> parsers) {
        return parser.customInlineContentParserFactory(
                new Inline(triggers.chars().mapToObj(c -> (char) c).collect(Collectors.toSet()), parsers));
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
