package dev.galley.source.kind;

import dev.galley.site.path.SitePath;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * How a kind of folder wants a new page.
 *
 * @param folder where it goes if no list says. It is empty if any folder will do
 * @param needsDatedNames whether the names in a folder must start with a date
 * @param draftMark the line of front matter that makes a draft, for the tool whose project this is as well as for Galley
 */
public record NewPageStyle(Optional<SitePath> folder, Predicate<SitePath> needsDatedNames, String draftMark) {
    public static final NewPageStyle USUAL = new NewPageStyle(Optional.empty(), any -> false, "draft: true");

    NewPageStyle in(String usualFolder) {
        return new NewPageStyle(Optional.of(new SitePath(usualFolder)), needsDatedNames, draftMark);
    }
}
