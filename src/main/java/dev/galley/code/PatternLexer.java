package dev.galley.code;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lexer made of regular expressions, for the languages that RSyntaxTextArea lacks or reads badly. Of the rules that
 * match at the earliest place, the first one wins.
 */
final class PatternLexer implements Lexer {
    private static final String QUOTED = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'";

    static final PatternLexer TOML = new PatternLexer(
            rule(Colour.COMMENT, "#.*+"),
            // [a.b] or [[a]] on a line of its own.
            rule(Colour.SECTION, "^[ \\t]*+\\[\\[?+[\\w.\"' :/@*-]++]]?+(?=[ \\t]*+(?:#|$))"),
            // The key in: a.b = 1
            rule(Colour.ATTR, "(?<![\\w.-])(?:[\\w.-]++|\"[^\"\\n]*+\")(?=[ \\t]*+=)"),
            rule(Colour.STRING, "(?s:\"\"\".*?(?:\"{3,5}|\\z)|'''.*?(?:'{3,5}|\\z))|" + QUOTED),
            rule(Colour.LITERAL, "\\b(?:true|false|inf|nan)\\b"),
            rule(Colour.NUMBER, "(?<![\\w.])[-+]?\\d[\\w:.+-]*+"));

    static final PatternLexer DIFF = new PatternLexer(
            rule(Colour.META, "^(?:@@|diff |index |--- |\\+\\+\\+ ).*+"),
            rule(Colour.ADDITION, "^[+>].*+"),
            rule(Colour.DELETION, "^[-<].*+"));

    static final PatternLexer SHELL = new PatternLexer(
            rule(null, "\\\\."),
            rule(Colour.COMMENT, "(?<!\\S)#.*+"),
            rule(Colour.STRING, "\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"|(?<!\\p{L})'[^']*+'"),
            rule(Colour.VARIABLE, "\\$(?:\\{[^}$\\n]*+}|\\w++|[?@#*!$])"),
            rule(
                    Colour.KEYWORD,
                    "(?<![\\w./-])(?:if|then|else|elif|fi|for|while|until|do|done|case|esac|function)(?![\\w./-])"),
            // The name of a command, such as ls and wc in: ls | wc -l
            rule(Colour.BUILT_IN, "(?<=^|[|;&(] ?| {2}|\\t)[a-zA-Z_./][\\w./-]*+(?![=:])"),
            rule(Colour.ATTR, "(?<!\\S)--?[a-zA-Z][\\w-]*+"));

    /**
     * Captures a prompt, such as {@code $}, {@code me@host:~/a$} or {@code PS C:\Work>}, and the command after it, with
     * any lines that a backslash continues.
     */
    private static final Pattern PROMPT =
            Pattern.compile("(?m)^( {0,3}[\\w/~\\[\\]()@:.\\\\-]*+(?: [\\w:\\\\~]*+)?[$#%>] )((?:.*\\\\\\n)*+.*+)");

    /** Colours a terminal session: the prompts and the commands after them, but not the lines of output. */
    static final Lexer CONSOLE = (code, colours) -> {
        for (Matcher line = PROMPT.matcher(code); line.find(); ) {
            Arrays.fill(colours, line.start(), line.end(1), Colour.META);
            SHELL.paint(code, line.start(2), line.end(), colours);
        }
    };

    private record Rule(@Nullable Colour colour, String pattern) {}

    private final List<Rule> rules;
    private final Pattern pattern;

    private PatternLexer(Rule... rules) {
        this.rules = List.of(rules);
        pattern = Pattern.compile(
                Stream.of(rules).map(Rule::pattern).collect(joining(")|(", "(", ")")), Pattern.MULTILINE);
    }

    private static Rule rule(@Nullable Colour colour, String pattern) {
        return new Rule(colour, pattern);
    }

    @Override
    public void paint(String code, @Nullable Colour[] colours) {
        paint(code, 0, code.length(), colours);
    }

    private void paint(String code, int start, int end, @Nullable Colour[] colours) {
        for (Matcher found = pattern.matcher(code).region(start, end); found.find(); ) {
            int rule = 0;
            while (found.start(rule + 1) < 0) rule++;
            Arrays.fill(colours, found.start(), found.end(), rules.get(rule).colour);
        }
    }
}
