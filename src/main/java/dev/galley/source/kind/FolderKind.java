package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Author;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.format.KeyPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One way of reading a content folder. The kind itself says what is published where, and its three parts say what links
 * mean, how bodies are read and what the layouts show. It reads everything through the graph, so the preview follows
 * any edit to what it read.
 */
public interface FolderKind {
    LinkRules links();

    BodyReader bodies();

    Layouts layouts();

    /** Returns the default settings for this folder, with the keys of {@code _galley.toml}. */
    default Table defaults(Reads reads) {
        return Table.EMPTY;
    }

    /** Where the folder's own configuration gives the value that {@link #defaults} has for a key. */
    default Optional<KeyPath> defaultWritten(Reads reads, String key) {
        return Optional.empty();
    }

    /** The site's authors as the folder's own configuration describes them. The setting has only their names. */
    default List<Author> authors(Reads reads) {
        return List.of();
    }

    /** Tables that describe authors, by the short names that pages may give in their place. */
    default Table knownAuthors(Reads reads) {
        return Table.EMPTY;
    }

    /** Whether {@code tags: a b} gives two tags. */
    default boolean partsTermsAtSpaces() {
        return false;
    }

    /** What is published where. */
    FolderPlan plan(Reads reads, Settings settings);

    /** The outputs that a file may be published as, the likeliest first. The caller checks them against the plan. */
    List<SitePath> placesOf(Reads reads, Settings settings, SitePath source);

    /** Why a file has no place in the plan, if it is for its path. The plan is made by this same rule. */
    Optional<Hold> holdOn(Reads reads, SitePath source);

    /** Whether the folder's configuration makes a draft of a file that is no page. */
    default boolean isDraftFile(Reads reads, SitePath source) {
        return false;
    }

    /** Returns the source for an output that is not in the plan, and is published only while a page refers to it. */
    default Optional<SourceRef> referredFile(Reads reads, SitePath output) {
        return Optional.empty();
    }

    /**
     * The names in a folder that has no page of its own, if a link to its index should show them. A subfolder's name
     * ends in a slash.
     */
    default Optional<List<String>> namesListedAt(Reads reads, SitePath output) {
        return Optional.empty();
    }

    /** Returns every file that a glob in the settings or a wiki link could refer to. */
    List<SitePath> files(Reads reads);

    /** The layouts and scripts that the folder's own tool would use, and Galley does not run. Some may not exist. */
    default List<SitePath> themeFiles(Reads reads) {
        return List.of();
    }

    /** The author's files that {@link #files} lacks because a rule leaves them out. They still link, and are linked to. */
    default List<SitePath> excludedFiles(Reads reads) {
        return List.of();
    }

    /** The files of a content folder, published or not, but for those of the folders that are left out whole. */
    record Survey(List<SitePath> files, Map<SitePath, Hold> heldFolders) {}

    /** Looks at the whole folder, except for hidden names and editors' scratch files. */
    default Survey survey(Reads reads) {
        return new Survey(files(reads), Map.of());
    }

    /** Whether a TOML file here is the site's data. */
    boolean holdsData(SitePath path);

    /** The files that say what is published or how, and name other files in doing so. They are not pages, and they exist. */
    default List<SourceRef> linkHolders(Reads reads) {
        return List.of();
    }

    /** The links that are written in one of the {@link #linkHolders}, or in directives of an excluded page that are not run. */
    default List<Link> linksIn(Reads reads, SourceRef file) {
        return List.of();
    }

    /** What was written to ask for each of the plan's redirects from one source, by the old path's {@link SitePath#folded}. */
    default Map<String, Text> redirectsIn(Reads reads, SourceRef source) {
        return Map.of();
    }

    /** Where each entry of the outline that is a plain link was written, by its {@link Outline.Entry#link}. */
    default Map<String, Span> outlineLinks(Reads reads) {
        return Map.of();
    }

    default NewPageStyle newPageStyle(Reads reads) {
        return NewPageStyle.USUAL;
    }

    /** Where a page's {@code slug} is written, if that gave the page its place. */
    default Optional<Span> slugOf(Reads reads, SourceRef source) {
        return Optional.empty();
    }

    default List<Problem> warnings(Reads reads) {
        return List.of();
    }
}
