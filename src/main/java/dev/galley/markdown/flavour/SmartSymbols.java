package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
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
        passes.each(Stage.TOOL_TEXT, Text.class, SmartSymbols::replace);
    }

    private static void replace(Text text) {
        text.setLiteral(
                SYMBOL.matcher(text.getLiteral()).replaceAll(found -> SYMBOLS.getOrDefault(found.group(), "$0")));
    }
}
