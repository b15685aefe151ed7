package dev.galley.markdown.core;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Keeps what is typed inside an inline {@code code}, {@code kbd} or the like from becoming maths, typography or anything else. */
public final class CodeElements implements Syntax {
    private static final Pattern TAG =
            Pattern.compile("(?i)<(/?)(?:code|kbd|samp|var|tt|pre|textarea|math|svg)(?=[\\s>])");

    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("<", RawText::new);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        // The filter binds attribute lists even inside such an element, as markdown-it does.
        passes.eachBlockOfInlines(context.dialect().page() ? Stage.ADDITIONS : Stage.TYPOGRAPHY, CodeElements::protect);
    }

    /** A script or style inside a paragraph is HTML from end to end. One is made for each paragraph. */
    private static final class RawText implements InlineContentParser {
        private static final int LONGEST_NAME = 6;

        /** The names whose end tag the rest of the paragraph lacks. Searching again would take quadratic time. */
        private final Set<String> neverClosed = new HashSet<>();

        @Override
        public @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            Position start = scanner.position();
            scanner.next();
            String name = name(scanner);
            if (!(name.equals("script") || name.equals("style"))
                    || " \t\n>".indexOf(scanner.peek()) < 0
                    || neverClosed.contains(name)) return null;
            while (scanner.find('<') >= 0) {
                scanner.next();
                if (!scanner.next('/') || !name(scanner).equals(name) || !scanner.next('>')) continue;
                HtmlInline html = new HtmlInline();
                html.setLiteral(scanner.getSource(start, scanner.position()).getContent());
                return ParsedInline.of(html, scanner.position());
            }
            neverClosed.add(name);
            return null;
        }

        private static String name(Scanner scanner) {
            StringBuilder name = new StringBuilder();
            for (; name.length() <= LONGEST_NAME && Character.isLetter(scanner.peek()); scanner.next())
                name.append(Character.toLowerCase(scanner.peek()));
            return name.toString();
        }
    }

    /** Turns what stands inside such elements, among the inlines of one block, back into the text that was typed. */
    public static void protect(Node block) {
        int[] open = {0};
        Inlines.visit(block, node -> {
            if (node instanceof HtmlInline html) {
                Matcher tag = TAG.matcher(html.getLiteral());
                if (tag.lookingAt() && !html.getLiteral().endsWith("/>"))
                    open[0] = Math.max(0, open[0] + (tag.group(1).isEmpty() ? 1 : -1));
            } else if (open[0] > 0 && node instanceof Text text) {
                Inlines.replace(node, new Verbatim(text.getLiteral()));
            } else if (open[0] > 0 && node instanceof Verbatim.Rewritten rewritten) {
                Inlines.replace(node, new Verbatim(rewritten.typed()));
            }
        });
    }
}
