package dev.galley.source.format;

import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.scanner.Scanner;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.tokens.ScalarToken;
import org.yaml.snakeyaml.tokens.Token;

/** Finds the cause of what SnakeYAML refuses, which for a quote or a bracket that is left open lies further up. */
final class YamlMistakes {
    private YamlMistakes() {}

    static SiteException explain(Text text, int start, int end, MarkedYAMLException refusal) {
        String context = String.valueOf(refusal.getContext());
        boolean inQuotes = context.equals("while scanning a quoted scalar");
        Mark mark = inQuotes || context.equals("while scanning a simple key")
                ? refusal.getContextMark()
                : refusal.getProblemMark();
        int at = mark == null ? start : mark.getIndex();
        Optional<Integer> opening = leftOpen(text, start, end, at);
        if (opening.isPresent() || inQuotes) return OpenBrackets.neverClosed(text, opening.orElse(at), "YAML");
        String problem = String.valueOf(refusal.getProblem());
        return OpenBrackets.atWord(text, at, "invalid YAML: " + problem + advice(text, at, problem));
    }

    private static String advice(Text text, int at, String problem) {
        if (problem.startsWith("mapping values")) return " (put a value with ': ' in quotes)";
        if (at == 0 || !isQuote(text, at - 1)) return "";
        return text.content().charAt(at - 1) == '\''
                ? " (the quote before this ends the value: inside single quotes, write it twice)"
                : " (the quote before this ends the value: inside double quotes, put a backslash before it)";
    }

    private static Optional<Integer> leftOpen(Text text, int start, int end, int mistake) {
        OpenBrackets brackets = new OpenBrackets(text);
        Scanner scanner = new ScannerImpl(new YamlInput(text, start, end), new LoaderOptions());
        try {
            while (scanner.checkToken()) {
                Token token = scanner.getToken();
                int from = token.getStartMark().getIndex();
                switch (token.getTokenId()) {
                    case FlowSequenceStart, FlowSequenceEnd, FlowMappingStart, FlowMappingEnd -> brackets.add(from);
                    default -> {
                        if (token instanceof ScalarToken scalar && runsInto(text, scalar, mistake))
                            return Optional.of(from);
                    }
                }
            }
        } catch (MarkedYAMLException unreadable) {
            // If the tokens end at the mistake itself, nothing shows whether its brackets are closed.
            if (unreadable.getProblemMark().getIndex() <= mistake || isQuote(text, mistake)) return Optional.empty();
        } catch (YAMLException | NumberFormatException unreadable) {
            return Optional.empty();
        }
        return brackets.unclosedBefore(mistake);
    }

    /** Whether a quote from an earlier line has been closed just before the mistake, by one that was meant to open. */
    private static boolean runsInto(Text text, ScalarToken scalar, int mistake) {
        int from = scalar.getStartMark().getIndex();
        int to = scalar.getEndMark().getIndex();
        return to <= mistake
                && isQuote(text, from)
                && text.lineOf(from) < text.lineOf(to)
                && text.lineOf(to) == text.lineOf(mistake);
    }

    private static boolean isQuote(Text text, int offset) {
        return text.content().startsWith("\"", offset) || text.content().startsWith("'", offset);
    }
}
