package dev.galley.source.kind;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What one kind of folder gives to the layouts: the outline that menus show, and its own styles. */
public interface Layouts {
    /**
     * The order and nesting of the pages.
     *
     * @param pages every HTML page whose front matter can be read, in the plan's order
     */
    Outline outline(Reads reads, List<Page> pages, boolean withDrafts);

    /** Whether a draft's menu shows the other drafts. */
    default boolean showsDraftsToDrafts() {
        return false;
    }

    /** A stylesheet that the default layout loads, if the site publishes it. */
    default Optional<SitePath> commonStyle() {
        return Optional.empty();
    }

    /** Stylesheets that the default layout loads after its own. */
    default List<SitePath> extraStyles(Reads reads) {
        return List.of();
    }

    /** Returns the folder to treat as the repository's root in "edit this page" links, if no {@code .git} is found. */
    default Path repositoryRoot(Path content) {
        return requireNonNullElse(content.getParent(), content);
    }

    /**
     * Whether the folder's own theme is one that Galley runs. If it is not, Galley cannot know what the theme's HTML,
     * styles and scripts do, nor from where it reads a path in front matter.
     */
    default boolean runsOwnTheme() {
        return true;
    }
}
