package dev.galley.site.path;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern for paths, the same on every platform: {@code *} and {@code ?} stay in one folder, {@code **} does not. */
public final class Glob {
    private final String text;
    private final Pattern pattern;

    public Glob(String text) {
        this.text = text;
        String glob = text.replaceFirst("^\\.?/", "") + (text.endsWith("/") ? "**" : "");
        StringBuilder regex = new StringBuilder();
        // The parts of "a/**/*.md" are "a/", "**/", "*" and ".md".
        Matcher part = Pattern.compile("\\*\\*/|\\*\\*+|[*?]|[^*?]+").matcher(glob);
        while (part.find()) {
            regex.append(
                    switch (part.group()) {
                        case "**/" -> "(?:.*/)?";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        default -> part.group().startsWith("**") ? ".*" : Pattern.quote(part.group());
                    });
        }
        pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
    }

    public boolean matches(SitePath path) {
        return pattern.matcher(path.value()).matches();
    }

    /** The folder that is named before any wildcard: {@code blog} for {@code blog/20*.md}. */
    public SitePath folder() {
        String literal = text.replaceFirst("(?s)[*?].*", "");
        return SitePath.ROOT
                .resolve(literal.substring(0, literal.lastIndexOf('/') + 1))
                .orElse(SitePath.ROOT);
    }

    public static boolean anyMatches(List<Glob> globs, SitePath path) {
        for (Glob glob : globs) {
            if (glob.matches(path)) return true;
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Glob glob && text.equals(glob.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
