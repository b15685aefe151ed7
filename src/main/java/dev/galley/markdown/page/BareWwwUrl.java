package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import java.util.List;

/** A {@link BareUrl} that starts with {@code www.}. It is a syntax apart, since its parser is tried at every {@code w}. */
public final class BareWwwUrl implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("www."));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("w", () -> BareUrl.Url::tryParse);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        BareUrl.resolveAll(passes, context);
    }
}
