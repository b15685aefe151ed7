package dev.galley.status;

import dev.galley.site.path.SitePath;
import java.util.Locale;

/**
 * One thing that a build does to the export.
 *
 * @param source the file that it is made from, as messages show it, or empty if it has none
 * @param leadsTo for a redirect, where it leads, and for a page that is removed, the one that it seems to have become
 */
public record Change(Kind kind, SitePath path, String source, String leadsTo) {
    /** In the order in which they are told. */
    public enum Kind {
        NEW_PAGE("New pages", "new page", "new pages"),
        PUBLISHED_DRAFT("Drafts that are now published", "published draft", "published drafts"),
        CHANGED_PAGE("Changed pages", "changed page", "changed pages"),
        MOVED_PAGE("Pages that become redirects", "moved page", "moved pages"),
        REMOVED_PAGE("Removed pages", "removed page", "removed pages"),
        NEW_FILE("New files", "new file", "new files"),
        CHANGED_FILE("Changed files", "changed file", "changed files"),
        REMOVED_FILE("Removed files", "removed file", "removed files"),
        NEW_PLACE("New places of moved pages", "new place", "new places"),
        SAME_WORDS(
                "Pages that change only in their menus, hashes or layout",
                "page with a changed layout",
                "pages with a changed layout"),
        GENERATED("Lists, feeds, redirects and Galley's own files", "generated file", "generated files");

        public final String heading;
        private final String one;
        private final String many;

        Kind(String heading, String one, String many) {
            this.heading = heading;
            this.one = one;
            this.many = many;
        }

        /** Whether it only follows from other changes, so that its files are counted and not named. */
        public boolean follows() {
            return this == NEW_PLACE || this == SAME_WORDS || this == GENERATED;
        }

        public String count(int number) {
            return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
        }
    }
}
