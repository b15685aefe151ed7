package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Text;

/** PyMdown's signs for {@code (c)}, {@code +/-}, {@code -->} and their like. */
public final class SmartSymbols implements Syntax {
    private static final Map<String, String> SYMBOLS =
            Map.of("(c)", "©", "(r)", "®", "(tm)", "™", "+/-", "±", "=/=", "≠", "<-->", "↔", "-->", "→", "<--", "←");

    private static final Pattern SYMBOL = Pattern.compile("\\((?:c|r|tm)\\)|\\+/-|=/=|<-->|(?<!-)-->|<--(?!-)");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.SYMBOLS);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_TEXT, Text.class, text -> replace(text, context.trace()));
    }

    private static void replace(Text text, Trace trace) {
        text.setLiteral(Traced.replaceAll(
                trace, SYMBOL, text.getLiteral(), found -> SYMBOLS.getOrDefault(found.group(), found.group())));
    }
}
