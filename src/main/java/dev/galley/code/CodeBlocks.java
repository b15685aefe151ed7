package dev.galley.code;

import dev.galley.platform.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Colours the blocks of code in a page's HTML. The tags in a block, such as those of marked lines, stay where they are. */
public final class CodeBlocks {
    private static final String OPENING = "<pre><code";
    private static final Pattern LANGUAGE = Pattern.compile("[^>]*?[\"\\s]language-([^\\s\"]++)[^>]*+>");
    private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,32};");
    private static final int LONGEST = 200_000;
    private static final String IN_BROWSER = "highlight.js";

    /** For each name of a language, its lexer. It is loaded with the first block. */
    private static final class Languages {
        static final Properties ALL = Resources.properties("code/languages.properties");
    }

    private record Block(String lexer, int start, int end) {}

    private CodeBlocks() {}

    public static String colour(String html) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Block block : blocks(html)) {
            if (block.lexer.equals(IN_BROWSER) || block.end - block.start > LONGEST) continue;
            out.append(html, copied, block.start);
            paint(html.substring(block.start, block.end), lexer(block.lexer), out);
            copied = block.end;
        }
        return copied == 0 ? html : out.append(html, copied, html.length()).toString();
    }

    /** Whether a block is in a language that highlight.js has and the lexers lack. */
    public static boolean needsScript(String html) {
        return blocks(html).stream().anyMatch(block -> block.lexer.equals(IN_BROWSER));
    }

    /** Those of a known language that have no colours yet. */
    private static List<Block> blocks(String html) {
        List<Block> blocks = new ArrayList<>();
        int end = 0;
        for (int at = html.indexOf(OPENING); at >= 0; at = html.indexOf(OPENING, end)) {
            end = html.indexOf("</code>", at);
            if (end < 0) break;
            Matcher tag = LANGUAGE.matcher(html).region(at + OPENING.length(), end);
            String lexer =
                    tag.lookingAt() ? Languages.ALL.getProperty(tag.group(1).toLowerCase(Locale.ROOT)) : null;
            if (lexer != null && !html.substring(tag.end(), end).contains("<span class=\"hljs-"))
                blocks.add(new Block(lexer, tag.end(), end));
        }
        return blocks;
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
        StringBuilder code = new StringBuilder();
        for (int at = 0, end; at < html.length(); at = end) {
            end = pieceEnd(html, at);
            if (end == at + 1) code.append(html.charAt(at));
            else if (html.charAt(at) == '&') code.append(character(html.substring(at, end)));
        }
        @Nullable Colour[] colours = new Colour[code.length()];
        try {
            lexer.paint(code.toString(), colours);
        } catch (IndexOutOfBoundsException | IllegalArgumentException | StackOverflowError lexerGaveUp) {
            // What it has not reached stays plain.
        }
        Colour open = null;
        int index = 0;
        for (int at = 0, end; at < html.length(); at = end) {
            end = pieceEnd(html, at);
            Colour colour = html.charAt(at) == '<' && end > at + 1 ? null : colours[index++];
            if (colour != open) out.append(open == null ? "" : "</span>").append(colour == null ? "" : colour.tag);
            open = colour;
            out.append(html, at, end);
        }
        out.append(open == null ? "" : "</span>");
    }

    /** The end of the tag, entity or character at a place. */
    private static int pieceEnd(String html, int at) {
        char c = html.charAt(at);
        if (c == '<') return Math.max(at, html.indexOf('>', at)) + 1;
        if (c != '&') return at + 1;
        Matcher entity = ENTITY.matcher(html).region(at, html.length());
        return entity.lookingAt() ? entity.end() : at + 1;
    }

    private static char character(String entity) {
        return switch (entity) {
            case "&lt;" -> '<';
            case "&gt;" -> '>';
            case "&amp;" -> '&';
            case "&quot;", "&#34;" -> '"';
            case "&#39;" -> '\'';
            case "&#10;" -> '\n';
            default -> '_';
        };
    }
}
