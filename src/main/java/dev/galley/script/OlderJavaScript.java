package dev.galley.script;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Browsers take syntax that Closure's parser does not. To check such a script, this replaces the newer syntax with
 * older syntax of the same length that is valid in the same places. No quote or line end is touched, so a match inside
 * a string or a comment does no harm.
 */
final class OlderJavaScript {
    /** The replacement is padded with spaces to the length of what it replaces. */
    private record Substitution(Pattern pattern, String replacement) {
        Substitution(String pattern, String replacement) {
            this(Pattern.compile(pattern), replacement);
        }

        String apply(String code) {
            return pattern.matcher(code)
                    .replaceAll(match -> Matcher.quoteReplacement(
                            replacement + " ".repeat(match.group().length() - replacement.length())));
        }
    }

    private static final List<Substitution> SUBSTITUTIONS = List.of(
            // A private name: this.#a
            new Substitution("#(?=[\\p{L}_$])", "$"),
            // using a = b
            new Substitution("(?<![\\w$])(?:await )?using(?= +[\\w$]+(?: *=| of\\b))", "const"),
            // for await (a of b)
            new Substitution("(?<=\\bfor ?)await\\b", ""),
            // await a, outside a function
            new Substitution("(?<![\\w$])await(?=[\\s(\\[\"'`!])", "void"),
            // The flag in /a/v
            new Substitution("(?<=/[dgimsy]{0,6})v(?=[dgimsy]{0,6}(?![\\w$]))", "u"),
            // import a from "b" with { type: "json" }
            new Substitution("(?<=[\"'] ?)with(?= ?\\{)", ";a ="),
            // export * as a from "b"
            new Substitution("(?<=\\bexport ?\\* ?)as +[\\w$]+", ""),
            // import defer * as a from "b"
            new Substitution("(?<=\\bimport )defer(?= ?\\*)", ""),
            // import(a, options), and words such as "public" that are ordinary names outside strict code. Replacing the
            // first letter makes each a plain name.
            new Substitution(
                    "(?<![\\w$])(?=import ?\\(|static ?[=.,;)]|(?:implements|interface|package|private|protected|public)(?![\\w$]))\\w",
                    "$"));

    private OlderJavaScript() {}

    static String of(String code) {
        String older = code;
        for (Substitution substitution : SUBSTITUTIONS) older = substitution.apply(older);
        return older;
    }
}
