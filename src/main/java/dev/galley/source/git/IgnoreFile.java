package dev.galley.source.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The patterns of one file such as {@code .gitignore}. All paths are {@link GitBytes}, from the repository's root. */
final class IgnoreFile {
    /**
     * @param name what the user is told that the file is called
     * @param folder the folder that its patterns start from. It is empty or ends in a slash
     * @param spared a folder, written likewise, for which the patterns that name all that it holds are left out
     */
    record Source(String name, String folder, String contents, boolean ignoreCase, Optional<String> spared) {}

    /** No pattern matches this name unless it matches any. */
    private static final String ANY_NAME = "\0".repeat(16);

    private final Source source;
    private final List<IgnorePattern> lastFirst = new ArrayList<>();

    IgnoreFile(Source source) {
        this.source = source;
        String[] lines = GitBytes.asLines(source.contents()).split("\n");
        for (int i = lines.length - 1; i >= 0; i--)
            IgnorePattern.parse(i + 1, lines[i], source.ignoreCase()).ifPresent(lastFirst::add);
        if (source.spared().isPresent()) {
            String anything = below(source.spared().get() + ANY_NAME);
            lastFirst.removeIf(pattern -> pattern.ignores() && pattern.test().test(anything, true));
        }
    }

    /** Returns this file without the patterns, such as {@code *}, that name everything in a folder. */
    IgnoreFile sparing(String folder) {
        return new IgnoreFile(new Source(
                source.name(), source.folder(), source.contents(), source.ignoreCase(), Optional.of(folder)));
    }

    /** Returns the last pattern that matches a path. The folders above the path are not considered. */
    Optional<IgnorePattern> lastMatch(String path, boolean isFolder) {
        String below = below(path);
        for (IgnorePattern pattern : lastFirst) {
            if (pattern.test().test(below, isFolder)) return Optional.of(pattern);
        }
        return Optional.empty();
    }

    String name() {
        return source.name();
    }

    private String below(String path) {
        String below = path.substring(source.folder().length());
        return source.ignoreCase() ? GitBytes.lowerCase(below) : below;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IgnoreFile file && source.equals(file.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }
}
