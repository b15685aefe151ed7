package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import org.commonmark.node.Code;

/** Material's {@code `#!python print()`}. The name of the language is dropped. */
public final class InlineCodeLanguage implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.MATERIAL);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("#!"));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(
                Stage.TOOL_NODES,
                Code.class,
                code -> code.setLiteral(code.getLiteral().replaceFirst("^#![\\w+#-]++ ", "")));
    }
}
