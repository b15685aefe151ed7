package dev.galley.source.format;

import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Patterns in the syntax of {@code .gitignore}, for the paths below one folder. */
public final class GitIgnore {
    /**
     * Cuts a pattern into parts: {@code **} as a whole name, {@code *}, {@code ?}, a set such as {@code [!a-z]}, an
     * escaped character, or plain text.
     */
    private static final Pattern PART =
            Pattern.compile("(?<=^|/)\\*\\*(?:/|$)|\\*++|\\?|\\[[!^]?+[^\\]/]++]|\\\\.|[^*?\\[\\\\]++|.");

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[\\\\]");

    /** A pattern with more wildcards than this is ignored, because matching it could take very long. */
    private static final int MOST_STARS = 6;

    private record Rule(Predicate<String> test, boolean anchored, boolean foldersOnly, boolean ignores) {}

    private final int rootLength;
    private final List<Rule> rules = new ArrayList<>();

    public GitIgnore(SitePath folder, String patterns) {
        rootLength = folder.isRoot() ? 0 : folder.value().length() + 1;
        for (String line : patterns.split("\n")) {
            String pattern = line.endsWith("\\ ") ? line : line.stripTrailing();
            if (pattern.isEmpty() || pattern.startsWith("#")) continue;
            boolean ignores = !pattern.startsWith("!");
            boolean foldersOnly = pattern.endsWith("/");
            pattern = pattern.substring(
                    ignores ? 0 : 1, Math.max(ignores ? 0 : 1, pattern.length() - (foldersOnly ? 1 : 0)));
            if (pattern.split("\\*++", -1).length > MOST_STARS + 1) continue;
            rules.add(new Rule(
                    test(pattern.startsWith("/") ? pattern.substring(1) : pattern),
                    pattern.contains("/"),
                    foldersOnly,
                    ignores));
        }
        Collections.reverse(rules);
    }

    /**
     * Returns whether the last pattern that matches the path ignores it, or nothing if no pattern matches. The folders
     * above the path are not considered.
     */
    public Optional<Boolean> judge(SitePath path, boolean isFolder) {
        String name = path.name();
        String below = path.value().substring(rootLength);
        for (Rule rule : rules) {
            if ((isFolder || !rule.foldersOnly) && rule.test.test(rule.anchored ? below : name))
                return Optional.of(rule.ignores);
        }
        return Optional.empty();
    }

    /** Whether a file is ignored, by its own name or by that of a folder above it. */
    public boolean covers(SitePath file) {
        for (SitePath path = file; path.value().length() > rootLength; path = path.parent()) {
            Optional<Boolean> verdict = judge(path, !path.equals(file));
            if (verdict.isPresent()) return verdict.get();
        }
        return false;
    }

    /** Compiles a pattern. The commonest kinds, such as {@code build} and {@code *.log}, need no regular expression. */
    private static Predicate<String> test(String pattern) {
        if (!WILDCARD.matcher(pattern).find()) return pattern::equals;
        String ending = pattern.substring(1);
        if (pattern.startsWith("*.") && !WILDCARD.matcher(ending).find() && !ending.contains("/"))
            return name -> name.endsWith(ending) && name.indexOf('/') < 0;
        String regex = PART.matcher(pattern).replaceAll(found -> Matcher.quoteReplacement(translate(found.group())));
        try {
            return Pattern.compile(regex, Pattern.DOTALL).asMatchPredicate();
        } catch (PatternSyntaxException backwardRange) {
            return name -> false;
        }
    }

    private static String translate(String part) {
        if (part.equals("**/")) return "(?:.*/)?";
        if (part.startsWith("*")) return part.equals("**") ? ".*" : "[^/]*";
        if (part.equals("?")) return "[^/]";
        if (part.startsWith("[") && part.length() > 1)
            return "[" + part.substring(1).replaceFirst("^!", "^").replaceAll("[\\[&]", "\\\\$0");
        return Pattern.quote(part.startsWith("\\") ? part.substring(1) : part);
    }
}
