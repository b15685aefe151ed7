package dev.galley.markdown.core;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Punctuation written with a backslash or as an entity. It is kept apart from text until the typographer is done. */
public final class Escaped implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("\\"), Trigger.text("&"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("\\&", () -> Punctuation::tryParse);
    }

    static boolean isAsciiPunctuation(int c) {
        return c > ' ' && c < 127 && !Character.isLetterOrDigit(c);
    }

    public static final class Punctuation extends CustomNode implements Inlines.Literal {
        private static final Pattern ENTITY =
                Pattern.compile("&(?:(quot)|(apos)|#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6}));");
        private static final int LONGEST_ENTITY = 10;

        private final char character;

        private Punctuation(int character) {
            this.character = (char) character;
        }

        @Override
        public String plainText() {
            return String.valueOf(character);
        }

        private static @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            int character = scanner.next('\\') ? take(scanner) : entity(scanner);
            return isAsciiPunctuation(character)
                    ? ParsedInline.of(new Punctuation(character), scanner.position())
                    : null;
        }

        private static char take(Scanner scanner) {
            char c = scanner.peek();
            if (scanner.hasNext()) scanner.next();
            return c;
        }

        private static int entity(Scanner scanner) {
            StringBuilder written = new StringBuilder();
            while (written.length() < LONGEST_ENTITY && written.indexOf(";") < 0) written.append(take(scanner));
            Matcher match = ENTITY.matcher(written);
            if (!match.matches()) return 0;
            if (match.group(1) != null || match.group(2) != null) return match.group(1) != null ? '"' : '\'';
            return match.group(3) != null ? Integer.parseInt(match.group(3)) : Integer.parseInt(match.group(4), 16);
        }
    }
}
