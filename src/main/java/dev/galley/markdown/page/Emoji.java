package dev.galley.markdown.page;

import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Verbatim;
import dev.galley.platform.Resources;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code :tada:}, standing as a word, or several of them in a row. */
public final class Emoji extends CustomNode implements Verbatim.Rewritten {
    private static final int LONGEST_NAME = 60;
    private static final Pattern NAME = Pattern.compile("(?<!\\S):([\\w+-]++):(?!\\S)");

    /** Loaded when the first name is looked up. */
    private static final class Names {
        static final Properties ALL = Resources.properties("markdown/emoji.properties");
    }

    private final String typed;
    private final String characters;

    private Emoji(String typed, String characters) {
        this.typed = typed;
        this.characters = characters;
    }

    @Override
    public String typed() {
        return typed;
    }

    public static @Nullable ParsedInline tryParse(InlineParserState state) {
        Scanner scanner = state.scanner();
        if (joins(scanner.peekPreviousCodePoint())) return null;
        Position start = scanner.position();
        Position end = start;
        StringBuilder characters = new StringBuilder();
        for (String one = one(scanner); one != null; one = one(scanner)) {
            characters.append(one);
            end = scanner.position();
        }
        scanner.setPosition(end);
        if (characters.isEmpty() || joins(scanner.peekCodePoint())) return null;
        return ParsedInline.of(new Emoji(scanner.getSource(start, end).getContent(), characters.toString()), end);
    }

    private static @Nullable String one(Scanner scanner) {
        if (!scanner.next(':')) return null;
        StringBuilder name = new StringBuilder();
        for (; name.length() < LONGEST_NAME && scanner.peek() > ' ' && scanner.peek() != ':'; scanner.next())
            name.append(scanner.peek());
        return !name.isEmpty() && scanner.next(':') ? Names.ALL.getProperty(name.toString()) : null;
    }

    private static boolean joins(int c) {
        return c == ':' || (Character.isLetterOrDigit(c) && !EastAsianText.isWide(c));
    }

    /** For a label, which is not parsed. */
    static String within(String label) {
        return NAME.matcher(label)
                .replaceAll(name -> Matcher.quoteReplacement(Names.ALL.getProperty(name.group(1), name.group())));
    }

    void resolve() {
        Inlines.replace(this, new Verbatim(characters));
    }
}
