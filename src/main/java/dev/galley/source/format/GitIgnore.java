package dev.galley.source.format;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.List;

/**
 * Patterns for the files below one folder, as MkDocs reads them with Python's {@code pathspec}. They look like Git's, but a
 * pattern that names a file wins over any that names its folder, and a set has no classes or escapes. RE2/J matches them in
 * linear time.
 */
public final class GitIgnore {
    /**
     * The one group of an expression, which takes part in a match that is of a folder above the file. It goes on to the
     * path's end, since RE2/J finds groups in a copy that is cut off behind the match, where {@code $} would match early.
     */
    private static final String FOLDER_END = "(/.*)";

    private record Rule(Pattern pattern, boolean excludes) {}

    private final int rootLength;
    private final List<Rule> lastFirst = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();

    public GitIgnore(SitePath folder, String patterns) {
        rootLength = folder.isRoot() ? 0 : folder.value().length() + 1;
        for (String line : patterns.split("\\R")) {
            String text = line.endsWith("\\ ") ? line : line.stripTrailing();
            if (text.isEmpty() || text.startsWith("#") || text.equals("/")) continue;
            boolean excludes = !text.startsWith("!");
            try {
                lastFirst.add(0, new Rule(Pattern.compile(translate(excludes ? text : text.substring(1))), excludes));
            } catch (PatternSyntaxException e) {
                refused.add(text);
            }
        }
    }

    /** Whether a file is excluded, by its own name or by that of a folder above it. */
    public boolean covers(SitePath file) {
        if (file.value().length() <= rootLength) return false;
        String path = file.value().substring(rootLength);
        List<Rule> ofFolders = new ArrayList<>();
        for (Rule rule : lastFirst) {
            Matcher match = rule.pattern().matcher(path);
            if (!match.find()) continue;
            if (match.groupCount() == 0 || match.group(1) == null) return rule.excludes();
            ofFolders.add(rule);
        }
        return !ofFolders.isEmpty() && ofFolders.get(0).excludes();
    }

    /** Returns the lines that are no patterns, such as {@code [z-a]} and {@code a[b}. They match nothing. */
    public List<String> refused() {
        return List.copyOf(refused);
    }

    private static String translate(String text) {
        if (text.isEmpty()) throw new PatternSyntaxException("nothing is named", text);
        List<String> names = names(text);
        boolean foldersOnly = text.endsWith("/");
        String contents = foldersOnly ? FOLDER_END : "/";
        if (names.equals(List.of("**"))) return foldersOnly ? FOLDER_END : ".";
        if (names.equals(List.of("**", "*"))) return ".";
        if (names.equals(List.of("**", "*", "**"))) return contents;
        StringBuilder regex = new StringBuilder("^");
        String separator = "";
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            boolean last = i == names.size() - 1;
            if (name.equals("**")) {
                regex.append(i == 0 ? "(?:.+/)?" : last ? contents : "(?:/.+)?");
                continue;
            }
            regex.append(separator).append(name.equals("*") ? "[^/]+" : translateName(name));
            if (last) regex.append("(?:" + FOLDER_END + "|$)");
            separator = "/";
        }
        return regex.toString();
    }

    /** Cuts a pattern at its slashes, with two stars for any depth before and after: {@code a/} gives three names. */
    private static List<String> names(String text) {
        boolean anchored = text.substring(0, text.length() - 1).contains("/") || text.startsWith("/");
        String whole = (anchored ? "" : "/**/") + text + (text.endsWith("/") ? "**" : "");
        List<String> names = new ArrayList<>();
        for (String name : whole.substring(whole.startsWith("/") ? 1 : 0).split("/", -1)) {
            boolean repeats = name.equals("**")
                    && !names.isEmpty()
                    && names.get(names.size() - 1).equals(name);
            if (!repeats) names.add(name);
        }
        return names;
    }

    private static String translateName(String name) {
        StringBuilder regex = new StringBuilder();
        int at = 0;
        while (at < name.length()) {
            int end = name.offsetByCodePoints(at, 1);
            switch (name.charAt(at)) {
                case '*' -> {
                    while (name.startsWith("*", end)) end++;
                    regex.append("[^/]*");
                }
                case '?' -> regex.append("[^/]");
                case '[' -> {
                    boolean negated = name.startsWith("!", end) || name.startsWith("^", end);
                    int first = negated ? end + 1 : end;
                    end = name.indexOf(']', first + 1) + 1;
                    if (end == 0) throw new PatternSyntaxException("the set is not closed", name);
                    String members = name.substring(first, end - 1).replaceAll("[\\\\\\[\\]^]", "\\\\$0");
                    regex.append(negated ? "[^" : "[").append(members).append(']');
                }
                case '\\' -> {
                    if (end == name.length()) throw new PatternSyntaxException("nothing is escaped", name);
                    end = name.offsetByCodePoints(end, 1);
                    regex.append(Pattern.quote(name.substring(at + 1, end)));
                }
                default -> regex.append(Pattern.quote(name.substring(at, end)));
            }
            at = end;
        }
        return regex.toString();
    }
}
