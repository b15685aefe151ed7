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

    private static final String SPECIAL = "*?[]\\";

    /** @param ignoreCase if true, paths must be given to the pattern in lower case */
    static Optional<IgnorePattern> parse(int line, String written, boolean ignoreCase) {
        String text = withoutTrailingSpaces(written);
        if (text.isEmpty() || text.startsWith("#")) return Optional.empty();
        boolean ignores = !text.startsWith("!");
        String pattern = ignores ? text : text.substring(1);
        boolean foldersOnly = pattern.endsWith("/");
        String whole = foldersOnly ? pattern.substring(0, pattern.length() - 1) : pattern;
        boolean anchored = whole.contains("/");
        String glob = whole.startsWith("/") ? whole.substring(1) : whole;
        Predicate<String> mayMatch = byEnds(ignoreCase ? GitBytes.lowerCase(glob) : glob);
        boolean isPlain =
                PLAIN.matcher(text).matches() && !text.contains("//") && text.indexOf('*') == text.lastIndexOf('*');
        String cased = ignoreCase ? GitBytes.lowerCase(text) : text;
        Predicate<String> compiled = isPlain ? null : GitGlob.compile(glob, ignoreCase);
        return Optional.of(new IgnorePattern(line, ignores, (path, isFolder) -> {
            if (foldersOnly && !isFolder) return false;
            String tested = anchored ? path : path.substring(path.lastIndexOf('/') + 1);
            return mayMatch.test(tested)
                    && (compiled != null
                            ? compiled.test(tested)
                            : new FastIgnoreRule(cased).isMatch(path, isFolder, true));
        }));
    }

    /** Rules out most paths by the plain text at the two ends of a glob, so that JGit is not loaded where nothing is ignored. */
    private static Predicate<String> byEnds(String glob) {
        int first = 0;
        while (first < glob.length() && SPECIAL.indexOf(glob.charAt(first)) < 0) first++;
        if (first == glob.length()) return glob::equals;
        int last = glob.length();
        while (glob.charAt(last - 1) != '/' && SPECIAL.indexOf(glob.charAt(last - 1)) < 0) last--;
        String start = glob.substring(0, first);
        String end = glob.substring(last);
        return path -> path.startsWith(start) && path.endsWith(end);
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
