package dev.galley.site.path;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names a file that a site can read. The file need not exist. */
public record SourceRef(Root root, SitePath path) {
    /** The content folder itself. It stands for the source of what no one file is behind, and paths from it start at the root. */
    public static final SourceRef SITE = content(SitePath.ROOT);

    public enum Root {
        CONTENT,
        TEMPLATES,
        BUILT_IN
    }

    public static SourceRef content(SitePath path) {
        return new SourceRef(Root.CONTENT, path);
    }

    public static SourceRef content(String path) {
        return content(new SitePath(path));
    }

    /**
     * Returns the content files that a path written in this file may mean, the likeliest first. The path is tried as it
     * is written and percent-decoded, each in both of Unicode's forms.
     */
    public Stream<SourceRef> named(String written) {
        return Stream.of(written, Urls.decode(written))
                .flatMap(spelled -> path.parent().resolve(spelled).stream())
                .flatMap(found -> found.spellings().stream())
                .map(SourceRef::content);
    }

    public boolean isContent() {
        return root == Root.CONTENT;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SourceRef ref && root == ref.root && path.equals(ref.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode() * 31 + root.name().length();
    }

    @Override
    public String toString() {
        return path.value();
    }
}
