package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;

/** GitHub shows the tags of scripts, styles and frames as text. */
public final class FilteredTags implements Syntax {
    private static final Pattern UNSAFE_TAG = Pattern.compile(
            "(?i)<(?=/?(?:title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)(?:[\\s/>]|$))");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.FILTERED_TAGS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(
                Stage.TOOL_TEXT, HtmlBlock.class, html -> html.setLiteral(escape(html.getLiteral(), context.trace())));
        passes.each(
                Stage.TOOL_TEXT, HtmlInline.class, html -> html.setLiteral(escape(html.getLiteral(), context.trace())));
    }

    private static String escape(String html, Trace trace) {
        return Traced.replaceAll(trace, UNSAFE_TAG, html, bracket -> "&lt;");
    }
}
