package dev.galley.script;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Browsers take syntax that Closure's parser does not. This replaces it, character for character, by syntax that is valid
 * in the same places. No quote or line end is touched, so a match inside a string or a comment does no harm.
 */
final class OlderJavaScript {
    /** The replacement is padded with spaces to the length of what it replaces. */
    private record StandIn(Pattern pattern, String replacement) {
        StandIn(String pattern, String replacement) {
            this(Pattern.compile(pattern), replacement);
        }

        String apply(String code) {
            return pattern.matcher(code)
                    .replaceAll(match -> Matcher.quoteReplacement(
                            replacement + " ".repeat(match.group().length() - replacement.length())));
        }
    }

    private static final List<StandIn> STAND_INS = List.of(
            new StandIn("#(?=[\\p{L}_$])", "$"),
            new StandIn("(?<![\\w$])(?:await )?using(?= +[\\w$]+(?: *=| of\\b))", "const"),
            new StandIn("(?<=\\bfor ?)await\\b", ""),
            new StandIn("(?<![\\w$])await(?=[\\s(\\[\"'`!])", "void"),
            new StandIn("(?<=/[dgimsy]{0,6})v(?=[dgimsy]{0,6}(?![\\w$]))", "u"),
            new StandIn("(?<=[\"'] ?)with(?= ?\\{)", ";a ="),
            new StandIn("(?<=\\bexport ?\\* ?)as +[\\w$]+", ""),
            new StandIn("(?<=\\bimport )defer(?= ?\\*)", ""),
            // As a function, import() takes options. The other words are names outside strict code.
            new StandIn(
                    "(?<![\\w$])(?=import ?\\(|static ?[=.,;)]|(?:implements|interface|package|private|protected|public)(?![\\w$]))\\w",
                    "$"));

    private OlderJavaScript() {}

    static String of(String code) {
        String older = code;
        for (StandIn standIn : STAND_INS) older = standIn.apply(older);
        return older;
    }
}
