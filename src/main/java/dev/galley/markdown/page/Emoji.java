package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.platform.Resources;
import dev.galley.site.settings.Settings.Addition;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code :tada:}, standing as a word, or several of them in a row. */
public final class Emoji implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.EMOJI);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(new Trigger(
                ':', (source, at) -> Trigger.charAt(source, at + 1) > ' ' && !Trigger.followsWord(source, at)));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline(":", () -> Named::tryParse);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.AFTER_ADDITIONS, Heading.class, heading -> keepNamesInId(heading, context));
        passes.each(Stage.AFTER_ADDITIONS, Named.class, Named::resolve);
    }

    /** GitHub makes the id of {@code # Done :tada:} from the emoji's name. */
    private static void keepNamesInId(Heading heading, SyntaxContext context) {
        boolean found = false;
        for (Node node : Inlines.descendants(heading)) {
            if (!(node instanceof Named emoji)) continue;
            emoji.appendChild(new Verbatim(emoji.typed()));
            found = true;
        }
        if (found) context.keepTextForId(heading);
    }

    /** Replaces the names in a label, which is not parsed as Markdown. */
    static String within(String label) {
        return Named.NAME
                .matcher(label)
                .replaceAll(name -> Matcher.quoteReplacement(Names.ALL.getProperty(name.group(1), name.group())));
    }

    /** Loaded when the first name is looked up. */
    private static final class Names {
        static final Properties ALL = Resources.properties("markdown/emoji.properties");
    }

    private static final class Named extends CustomNode implements Verbatim.Rewritten {
        private static final int LONGEST_NAME = 60;
        private static final Pattern NAME = Pattern.compile("(?<!\\S):([\\w+-]++):(?!\\S)");

        private final String typed;
        private final String characters;

        private Named(String typed, String characters) {
            this.typed = typed;
            this.characters = characters;
        }

        @Override
        public String typed() {
            return typed;
        }

        static @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            if (isPartOfWord(scanner.peekPreviousCodePoint())) return null;
            Position start = scanner.position();
            Position end = start;
            StringBuilder characters = new StringBuilder();
            for (String one = readOne(scanner); one != null; one = readOne(scanner)) {
                characters.append(one);
                end = scanner.position();
            }
            scanner.setPosition(end);
            if (characters.isEmpty() || isPartOfWord(scanner.peekCodePoint())) return null;
            return ParsedInline.of(new Named(scanner.getSource(start, end).getContent(), characters.toString()), end);
        }

        private static @Nullable String readOne(Scanner scanner) {
            if (!scanner.next(':')) return null;
            StringBuilder name = new StringBuilder();
            for (; name.length() < LONGEST_NAME && scanner.peek() > ' ' && scanner.peek() != ':'; scanner.next())
                name.append(scanner.peek());
            return !name.isEmpty() && scanner.next(':') ? Names.ALL.getProperty(name.toString()) : null;
        }

        private static boolean isPartOfWord(int c) {
            return c == ':' || (Character.isLetterOrDigit(c) && !EastAsianText.isWide(c));
        }

        void resolve() {
            Inlines.replace(this, new Verbatim(characters));
        }
    }
}
