package dev.galley.site.page;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What other pages may know of a page: all but its body.
 *
 * @param path where it is published
 * @param source the file that holds its body, or {@link SourceRef#SITE} if it has none
 * @param fields its front matter
 * @param generated whether it is a list or a record, whose source is not its own
 * @param hold why it is a draft that no export has, whatever the settings say of drafts
 * @param titleWithMaths its title as HTML with an element for each formula, or empty if it has none
 */
public record Page(
        SitePath path,
        SourceRef source,
        String title,
        boolean draft,
        Table fields,
        boolean generated,
        Optional<Hold> hold,
        String titleWithMaths) {
    public Page(SitePath path, SourceRef source, String title, boolean draft, Table fields) {
        this(path, source, title, draft, fields, false, Optional.empty(), "");
    }

    /** False for a page that Galley makes by itself, such as a list, a feed or the page of a missing URL. */
    public boolean hasSource() {
        return !source.equals(SourceRef.SITE);
    }

    /** Returns a field as its {@link FieldText}, if it has one. */
    public Optional<String> text(String field) {
        return FieldText.of(fields.get(field));
    }

    /**
     * Returns the page's root-relative URL. A {@code url} field counts only if it is that URL without {@code .html},
     * which is how a menu's articles are linked.
     */
    public String url() {
        return fields.get("url") instanceof String url
                        && !path.isIndex()
                        && path.url().equals(url + ".html")
                ? url
                : path.url();
    }

    /** Returns a date field as one of the {@link Moments}. */
    public Optional<OffsetDateTime> moment(String field) {
        return Moments.of(fields.get(field));
    }

    /** Returns the later of the page's {@code updated} and its {@code date}, since a post may be written ahead of its date. */
    public Optional<OffsetDateTime> updated() {
        return Stream.concat(moment("updated").stream(), moment("date").stream())
                .max(OffsetDateTime.timeLineOrder());
    }
}
