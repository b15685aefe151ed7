package dev.galley.markdown.core;

import dev.galley.site.problem.Limits;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.commonmark.Extension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.LinkProcessor;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.jspecify.annotations.Nullable;

/** Gathers the parsers of some syntaxes. Where two could start at the same place, the one added first is tried first. */
public final class ParserSetup {
    private static final String[] NO_LINES = {};

    /** Each is given the lines of the text, if {@link #looksAhead}. */
    private final List<BiConsumer<Parser.Builder, String[]>> additions = new ArrayList<>();

    private final List<BiFunction<Trace, String, String>> rewrites = new ArrayList<>();
    private final boolean shortcuts;
    private final boolean inlineSpans;
    private boolean looksAhead;

    /** The parser of some syntaxes, which is safe for any thread. */
    public interface TextParser {
        /** Parses a string of the positions' trace, and tells them where each node of the tree was written. */
        Node parse(String source, Positions positions);
    }

    /**
     * @param shortcuts whether an inline parser may remember what it has seen of its paragraph
     * @param inlineSpans whether every node notes where it was written, as {@link Positions} that are on need
     */
    public ParserSetup(boolean shortcuts, boolean inlineSpans) {
        this.shortcuts = shortcuts;
        this.inlineSpans = inlineSpans;
    }

    public boolean hasInlineSpans() {
        return inlineSpans;
    }

    /** Changes the text before it is parsed. Its lines must stay where they are. */
    public void rewriteSource(BiFunction<Trace, String, String> rewrite) {
        rewrites.add(rewrite);
    }

    public void block(BlockParserFactory factory) {
        additions.add((builder, lines) -> builder.customBlockParserFactory(factory));
    }

    /** The library shows a block parser one line at a time. This one is made for each text, from all its lines. */
    public void blockLookingAhead(Function<String[], BlockParserFactory> factory) {
        looksAhead = true;
        blockSpans();
        additions.add((builder, lines) -> builder.customBlockParserFactory(factory.apply(lines)));
    }

    /** Adds a parser that is tried at each of the characters. One is made for each paragraph. */
    public void inline(String characters, Supplier<InlineContentParser> parsers) {
        InlineContentParserFactory factory = new InlineFactory(
                characters.chars().mapToObj(c -> (char) c).collect(Collectors.toSet()),
                shortcuts ? parsers : () -> state -> parsers.get().tryParse(state));
        additions.add((builder, lines) -> builder.customInlineContentParserFactory(factory));
    }

    public void link(LinkProcessor processor) {
        additions.add((builder, lines) -> builder.linkProcessor(processor));
    }

    public void delimiter(DelimiterProcessor processor) {
        additions.add((builder, lines) -> builder.customDelimiterProcessor(processor));
    }

    public void extension(Extension extension) {
        additions.add((builder, lines) -> builder.extensions(List.of(extension)));
    }

    /** Has each block note where it was written. {@link Blocks#firstLine} needs that. */
    public void blockSpans() {
        additions.add((builder, lines) -> builder.includeSourceSpans(IncludeSourceSpans.BLOCKS));
    }

    /** The parser of all that was added. */
    public TextParser build() {
        Parser shared = looksAhead ? null : addTo(Parser.builder(), "").build();
        return (source, positions) -> {
            String text = source;
            for (BiFunction<Trace, String, String> rewrite : rewrites) text = rewrite.apply(positions.trace(), text);
            Node document = parse(text, shared);
            positions.place(document, text);
            return document;
        };
    }

    private Node parse(String text, @Nullable Parser shared) {
        if (SizeLimit.appliesTo(text)) return SizeLimit.parse(text, builder -> addTo(builder, text));
        return (shared != null ? shared : addTo(Parser.builder(), text).build()).parse(text);
    }

    private Parser.Builder addTo(Parser.Builder builder, String text) {
        String[] lines = looksAhead ? text.split("\n") : NO_LINES;
        // Past its own limits the library silently makes text of markup. They are set above Galley's, which is an
        // error.
        builder.maxOpenBlockParsers(Limits.DEPTH * 3).maxInlineNesting(Limits.DEPTH * 3);
        for (BiConsumer<Parser.Builder, String[]> addition : additions) addition.accept(builder, lines);
        if (inlineSpans)
            builder.includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).linkProcessor(Destinations::tryInline);
        return builder;
    }

    private record InlineFactory(Set<Character> characters, Supplier<InlineContentParser> parsers)
            implements InlineContentParserFactory {
        @Override
        public Set<Character> getTriggerCharacters() {
            return characters;
        }

        @Override
        public InlineContentParser create() {
            return parsers.get();
        }
    }
}
