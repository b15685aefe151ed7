package dev.galley.markdown.flavour;

import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** {@code **Note:**text}. CommonMark leaves the stars where they stand between punctuation and a letter. */
public final class LooseStrong implements Syntax {
    private static final Pattern STARS = Pattern.compile("(?<!\\*)\\*\\*(?!\\*)");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.LOOSE_STRONG);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        // It cuts text into new nodes, which the visitors of this stage must see.
        passes.document(
                Stage.TOOL_TEXT,
                document -> Inlines.visit(document, node -> {
                    if (Inlines.areIn(node)) pair(node, context.positions());
                }));
    }

    /** Pairs the stars that are left among the children of a node. */
    private static void pair(Node parent, Positions positions) {
        CodeElements.protect(parent);
        List<Text> stars = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text && text.getLiteral().contains("**")) cut(text, stars, positions.trace());
        }
        Text opening = null;
        for (Text twoStars : stars) {
            if (opening != null && touches(twoStars.getPrevious(), false)) {
                Node strong = positions.madeOf(new StrongEmphasis("**"), opening, twoStars);
                for (Node inner : Nodes.between(opening, twoStars)) strong.appendChild(inner);
                Inlines.replace(opening, strong);
                twoStars.unlink();
                opening = null;
            } else if (touches(twoStars.getNext(), true)) opening = twoStars;
        }
    }

    /** Gives each two stars a node of their own. The text keeps what follows the last. */
    private static void cut(Text text, List<Text> stars, Trace trace) {
        String literal = text.getLiteral();
        int copied = 0;
        for (Matcher found = STARS.matcher(literal); found.find(); copied = found.end()) {
            if (found.start() > copied) text.insertBefore(new Text(trace.part(literal, copied, found.start())));
            Text twoStars = found.end() == literal.length() ? text : new Text(Traced.group(trace, literal, found, 0));
            if (found.end() < literal.length()) text.insertBefore(twoStars);
            stars.add(twoStars);
        }
        text.setLiteral(Traced.from(trace, literal, copied == literal.length() ? copied - "**".length() : copied));
    }

    private static boolean touches(@Nullable Node neighbour, boolean after) {
        if (!(neighbour instanceof Text text))
            return neighbour != null && !(neighbour instanceof SoftLineBreak || neighbour instanceof HardLineBreak);
        String literal = text.getLiteral();
        return !literal.isEmpty() && !Character.isWhitespace(literal.charAt(after ? 0 : literal.length() - 1));
    }
}
