package dev.galley.markdown.flavour;

import static java.util.stream.Collectors.joining;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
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
public final class Abbreviations implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.TRAILING_ATTRIBUTES);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("*["));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.block(Glossary::tryStart);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        Glossary glossary = new Glossary();
        passes.each(Stage.TOOL_NODES, Definition.class, glossary::take);
        passes.document(Stage.TOOL_TEXT, document -> glossary.explain(document, context.trace()));
    }

    private static final class Definition extends CustomBlock {
        private final MatchResult line;

        private Definition(MatchResult line) {
            this.line = line;
        }
    }

    /** The abbreviations of one page. */
    private static final class Glossary {
        private static final Pattern LINE = Pattern.compile("\\*\\[([^\\]]{1,100}+)] ?: *+(.*)");

        private final Map<String, String> expansions = new HashMap<>();

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            Matcher line = LINE.matcher(Blocks.rest(state, '*'));
            return line.matches()
                    ? Container.start(state, new Definition(line), next -> BlockContinue.none())
                    : BlockStart.none();
        }

        void take(Definition definition) {
            expansions.put(definition.line.group(1), definition.line.group(2).strip());
            definition.unlink();
        }

        void explain(Node document, Trace trace) {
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
                    text.insertBefore(new Text(trace.part(literal, copied, word.start())));
                    text.insertBefore(new Tagged(
                            "abbr",
                            Map.of("title", expansions.getOrDefault(word.group(), "")),
                            new Verbatim(Traced.group(trace, literal, word, 0))));
                }
                text.setLiteral(Traced.from(trace, literal, copied));
            });
        }
    }
}
