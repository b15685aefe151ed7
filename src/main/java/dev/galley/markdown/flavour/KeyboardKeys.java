package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.jspecify.annotations.Nullable;

/** {@code ++ctrl+c++}. */
public final class KeyboardKeys implements Syntax {
    private static final Pattern KEYS =
            Pattern.compile("\\+\\+((?:[\\w-]++|\"[^\"]++\")(?:\\+(?:[\\w-]++|\"[^\"]++\"))*+)\\+\\+");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.KEYS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("++"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("+", () -> KeyboardKeys::tryParse);
    }

    private static @Nullable ParsedInline tryParse(InlineParserState state) {
        return Inlines.parseMatch(state.scanner(), KEYS, found -> {
            Node all = new Tagged("span", Map.of());
            for (String key : found.group(1).split("\\+")) {
                if (all.getFirstChild() != null) all.appendChild(new Verbatim("+"));
                String name = key.startsWith("\"")
                        ? key.replace("\"", "")
                        : key.substring(0, 1).toUpperCase(Locale.ROOT)
                                + key.substring(1).replace('-', ' ');
                all.appendChild(new Tagged("kbd", Map.of(), new Verbatim(name)));
            }
            return all;
        });
    }
}
