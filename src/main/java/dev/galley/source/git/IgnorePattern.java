package dev.galley.source.git;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/**
 * One line of a file such as {@code .gitignore}.
 *
 * @param ignores false for a line that starts with {@code !}
 * @param test takes a path from the file's folder, and whether that is a folder
 */
record IgnorePattern(int line, boolean ignores, BiPredicate<String, Boolean> test) {
    /** Lines such as {@code !/docs/build/} and {@code *.log}, which JGit reads as Git does if they have one star at most. */
    private static final Pattern PLAIN = Pattern.compile("!?+/?+[\\w.~@*-][\\w.~@*/-]*+");

    /** @param ignoreCase if true, paths must be given to the pattern in lower case */
    static Optional<IgnorePattern> parse(int line, String written, boolean ignoreCase) {
        String text = withoutTrailingSpaces(written);
        if (text.isEmpty() || text.startsWith("#")) return Optional.empty();
        boolean ignores = !text.startsWith("!");
        if (PLAIN.matcher(text).matches() && !text.contains("//") && text.indexOf('*') == text.lastIndexOf('*')) {
            FastIgnoreRule rule = new FastIgnoreRule(ignoreCase ? GitBytes.lowerCase(text) : text);
            return Optional.of(
                    new IgnorePattern(line, ignores, (path, isFolder) -> rule.isMatch(path, isFolder, true)));
        }
        return Optional.of(new IgnorePattern(line, ignores, globTest(ignores ? text : text.substring(1), ignoreCase)));
    }

    private static BiPredicate<String, Boolean> globTest(String text, boolean ignoreCase) {
        boolean foldersOnly = text.endsWith("/");
        String glob = foldersOnly ? text.substring(0, text.length() - 1) : text;
        boolean anchored = glob.contains("/");
        Predicate<String> test = GitGlob.compile(glob.startsWith("/") ? glob.substring(1) : glob, ignoreCase);
        return (path, isFolder) ->
                (isFolder || !foldersOnly) && test.test(anchored ? path : path.substring(path.lastIndexOf('/') + 1));
    }

    /** A space after a backslash stays. */
    private static String withoutTrailingSpaces(String line) {
        int end = 0;
        int at = 0;
        while (at < line.length()) {
            char c = line.charAt(at);
            at = Math.min(line.length(), at + (c == '\\' ? 2 : 1));
            if (c != ' ') end = at;
        }
        return line.substring(0, end);
    }
}
