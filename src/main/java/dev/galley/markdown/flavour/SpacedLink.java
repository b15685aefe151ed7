package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/** {@code [text](a b.md)}, which CommonMark leaves as text because its URL has a space. */
public final class SpacedLink implements Syntax {
    private static final Pattern SPACED_LINK =
            Pattern.compile("(!?)\\[([^\\[\\]]*+)]\\(([^()\"\\[]++)(?:\"([^\"\\[]*+)\")?\\)");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.SPACED_LINKS);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Text.class, text -> {
            if (!context.takesShortcuts() || text.getLiteral().contains("](")) link(text, context.positions());
        });
    }

    private static void link(Text text, Positions positions) {
        Trace trace = positions.trace();
        String literal = text.getLiteral();
        if (Inlines.isInLink(text)) return;
        int copied = 0;
        for (Matcher found = SPACED_LINK.matcher(literal); found.find(); copied = found.end()) {
            text.insertBefore(new Text(trace.part(literal, copied, found.start())));
            String url = positions.noteDestination(
                    Traced.strip(trace, Traced.group(trace, literal, found, 3)), Spelling.LOOSE_URL);
            Node link = found.group(1).isEmpty() ? new Link(url, found.group(4)) : new Image(url, found.group(4));
            link.appendChild(new Text(Traced.group(trace, literal, found, 2)));
            text.insertBefore(positions.madeOf(link, literal, found.start(), found.end()));
        }
        text.setLiteral(Traced.from(trace, literal, copied));
    }
}
