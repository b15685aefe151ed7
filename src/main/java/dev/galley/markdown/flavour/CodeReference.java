package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Tagged;
import dev.galley.site.settings.Flavour.Trait;
import java.util.Map;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code [text][a.b]} where no line of the page defines {@code a.b}. A plugin would link it to a reference; here it shows its text. */
public final class CodeReference implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.CODE_REFERENCES);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.link(CodeReference::tryLink);
    }

    private static @Nullable LinkResult tryLink(LinkInfo link, Scanner scanner, InlineParserContext context) {
        String label = link.label();
        if (label == null || link.marker() != null) return LinkResult.none();
        String name = label.isEmpty() ? link.text(scanner) : label;
        // The name needs a dot or backticks, since a[i][j] is more likely an array.
        return (name.contains(".") || link.text(scanner).startsWith("`"))
                        && name.matches("`?[A-Za-z_][\\w.-]*+`?")
                        && context.getDefinition(LinkReferenceDefinition.class, name) == null
                ? LinkResult.wrapTextIn(new Tagged("span", Map.of()), scanner.position())
                : LinkResult.none();
    }
}
