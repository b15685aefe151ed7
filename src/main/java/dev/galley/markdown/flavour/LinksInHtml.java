package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;

/** On another tool's page, the URLs in raw HTML are followed as those of Markdown's links are. */
public final class LinksInHtml implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.FOREIGN);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {

        passes.each(Stage.TOOL_TEXT, HtmlBlock.class, html -> html.setLiteral(follow(html.getLiteral(), context)));
        passes.each(Stage.TOOL_TEXT, HtmlInline.class, html -> html.setLiteral(follow(html.getLiteral(), context)));
    }

    private static String follow(String html, SyntaxContext context) {
        String followed = context.site().followInHtml(html);
        return context.trace().knows(followed) ? followed : Traced.changed(context.trace(), html, followed);
    }
}
