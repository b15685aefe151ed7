package dev.galley.code;

import dev.galley.html.HtmlTokenizer;
import dev.galley.platform.Resources;
import dev.galley.site.text.TextEdits;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Colours the blocks of code in a page's HTML. The tags in a block, such as those of marked lines, stay where they are. */
public final class CodeBlocks {
    /** A {@code pre} that is spelled in any other way was written by hand, perhaps for another highlighter. */
    private static final String PRE = "<pre>";

    private static final String LANGUAGE = "language-";
    private static final int LONGEST = 200_000;
    private static final String IN_BROWSER = "highlight.js";

    /** For each name of a language, its lexer. It is loaded with the first block. */
    private static final class Languages {
        static final Properties ALL = Resources.properties("code/languages.properties");
    }

    private record Block(String lexer, int start, int end) {}

    private CodeBlocks() {}

    /** The result is noted in a trace that may know the HTML. */
    public static String colour(String html, Trace trace) {
        TextEdits edits = new TextEdits(html);
        for (Block block : blocks(html)) {
            if (block.lexer.equals(IN_BROWSER) || block.end - block.start > LONGEST) continue;
            StringBuilder out = new StringBuilder();
            paint(html.substring(block.start, block.end), lexer(block.lexer), out);
            edits.replace(block.start, block.end, out.toString());
        }
        return edits.result(trace);
    }

    /** Whether a block is in a language that highlight.js has and the lexers lack. */
    public static boolean needsScript(String html) {
        return blocks(html).stream().anyMatch(block -> block.lexer.equals(IN_BROWSER));
    }

    /** Those of a known language that have no colours yet. */
    private static List<Block> blocks(String html) {
        List<Block> blocks = new ArrayList<>();
        if (!html.contains(PRE)) return blocks;
        HtmlTokenizer tokens = new HtmlTokenizer(html);
        boolean afterPre = false;
        while (tokens.next()) {
            if (afterPre && tokens.opens("code")) readBlock(tokens).ifPresent(blocks::add);
            afterPre = tokens.opens("pre") && html.startsWith(PRE, tokens.start());
        }
        return blocks;
    }

    /** Reads from a {@code code} tag to its end tag. */
    private static Optional<Block> readBlock(HtmlTokenizer tokens) {
        Optional<String> lexer = Stream.of(tokens.attribute("class").orElse("").split("\\s"))
                .filter(name -> name.startsWith(LANGUAGE))
                .findFirst()
                .map(name -> Languages.ALL.getProperty(
                        name.substring(LANGUAGE.length()).toLowerCase(Locale.ROOT)));
        int start = tokens.end();
        while (lexer.isPresent() && tokens.next()) {
            if (tokens.closes("code")) return Optional.of(new Block(lexer.get(), start, tokens.start()));
            if (tokens.opens("span") && tokens.attribute("class").orElse("").startsWith("hljs-")) break;
        }
        return Optional.empty();
    }

    private static Lexer lexer(String name) {
        return switch (name) {
            case "toml" -> PatternLexer.TOML;
            case "diff" -> PatternLexer.DIFF;
            case "shell" -> PatternLexer.SHELL;
            case "console" -> PatternLexer.CONSOLE;
            default -> new LibraryLexer(name);
        };
    }

    private static void paint(String html, Lexer lexer, StringBuilder out) {
        String code = textOf(html);
        @Nullable Colour[] colours = new Colour[code.length()];
        try {
            lexer.paint(code, colours);
        } catch (IndexOutOfBoundsException | IllegalArgumentException | StackOverflowError lexerGaveUp) {
            // What it has not reached stays plain.
        }
        Colour open = null;
        int index = 0;
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.kind() == HtmlTokenizer.Kind.TEXT) {
                for (int at = tokens.start(); at < tokens.end(); at++) {
                    open = change(open, colours[index++], out);
                    out.append(html.charAt(at));
                }
                continue;
            }
            boolean reference = tokens.kind() == HtmlTokenizer.Kind.REFERENCE;
            open = change(open, reference ? colours[index] : null, out);
            if (reference) index += tokens.characters().length();
            out.append(html, tokens.start(), tokens.end());
        }
        change(open, null, out);
    }

    private static String textOf(String html) {
        StringBuilder text = new StringBuilder();
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.kind() == HtmlTokenizer.Kind.TEXT) text.append(html, tokens.start(), tokens.end());
            else if (tokens.kind() == HtmlTokenizer.Kind.REFERENCE) text.append(tokens.characters());
        }
        return text.toString();
    }

    /** Closes the span of one colour and opens that of the next, which it returns. Null is no colour. */
    private static @Nullable Colour change(@Nullable Colour open, @Nullable Colour next, StringBuilder out) {
        if (next != open) out.append(open == null ? "" : "</span>").append(next == null ? "" : next.tag);
        return next;
    }
}
