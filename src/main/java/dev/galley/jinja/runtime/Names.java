package dev.galley.jinja.runtime;

import dev.galley.site.text.Escaping;
import dev.galley.site.text.Text;
import java.util.Optional;
import java.util.regex.Pattern;

/** The bare names in a template, such as those of variables and filters. */
public final class Names {
    private static final Escaping NO_ESCAPES = new Escaping(
            Pattern.compile("(?!)"), escape -> escape, name -> Optional.of(name).filter(Names::isName));

    private Names() {}

    /** The name between two offsets, as a text in whose place only a name can be written. */
    public static Text at(Text template, int start, int end) {
        return template.unescaped(start, end, template.content().substring(start, end), NO_ESCAPES);
    }

    public static boolean canStart(int c) {
        return c == '_' || Character.isUnicodeIdentifierStart(c);
    }

    private static boolean isName(String text) {
        return !text.isEmpty()
                && canStart(text.codePointAt(0))
                && text.codePoints().allMatch(Character::isUnicodeIdentifierPart);
    }
}
