package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Tagged;
import dev.galley.site.settings.Flavour.Trait;
import java.util.Map;
import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.node.SourceSpans;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;

/** An element between two of a character on each side, as in {@code ==marked==}. */
public record DoubledDelimiter(Trait trait, char character, String tag) implements Syntax, DelimiterProcessor {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(trait);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.delimiter(this);
    }

    @Override
    public char getOpeningCharacter() {
        return character;
    }

    @Override
    public char getClosingCharacter() {
        return character;
    }

    @Override
    public int getMinLength() {
        return 2;
    }

    @Override
    public int process(DelimiterRun opening, DelimiterRun closing) {
        if (opening.length() != 2 || closing.length() != 2) return 0;
        Node element = new Tagged(tag, Map.of());
        for (Node node : Nodes.between(opening.getOpener(), closing.getCloser())) element.appendChild(node);
        SourceSpans spans = SourceSpans.empty();
        spans.addAllFrom(opening.getOpeners(2));
        spans.addAllFrom(closing.getClosers(2));
        element.setSourceSpans(spans.getSourceSpans());
        opening.getOpener().insertAfter(element);
        return 2;
    }
}
