package dev.galley.markdown.flavour;

import static java.util.stream.Collectors.joining;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Verbatim;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** {@code *[HTML]: Hyper Text Markup Language}, which explains that word wherever it stands. */
public final class Abbreviations {
    private static final Pattern LINE = Pattern.compile("\\*\\[([^\\]]{1,100}+)] ?: *+(.*)");

    private final Map<String, String> expansions = new HashMap<>();

    static final class Definition extends CustomBlock {
        private final MatchResult line;

        private Definition(MatchResult line) {
            this.line = line;
        }
    }

    public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        Matcher line = LINE.matcher(Blocks.rest(state, '*'));
        return line.matches()
                ? Container.start(state, new Definition(line), next -> BlockContinue.none())
                : BlockStart.none();
    }

    void take(Definition definition) {
        expansions.put(definition.line.group(1), definition.line.group(2).strip());
        definition.unlink();
    }

    void explain(Node document) {
        if (expansions.isEmpty()) return;
        Pattern words = Pattern.compile(expansions.keySet().stream()
                .sorted(Comparator.reverseOrder())
                .map(Pattern::quote)
                .collect(joining("|", "(?<!\\w)(?:", ")(?!\\w)")));
        Inlines.visit(document, node -> {
            if (!(node instanceof Text text) || text.getParent() instanceof Image) return;
            String literal = text.getLiteral();
            int copied = 0;
            for (Matcher word = words.matcher(literal); word.find(); copied = word.end()) {
                text.insertBefore(new Text(literal.substring(copied, word.start())));
                text.insertBefore(new Tagged(
                        "abbr",
                        Map.of("title", expansions.getOrDefault(word.group(), "")),
                        new Verbatim(word.group())));
            }
            text.setLiteral(literal.substring(copied));
        });
    }
}
