package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.format.FrontMatter;
import java.util.List;
import java.util.Optional;

/** One way of reading a content folder. It reads through the graph, so an edit to what it read is live. */
public interface FolderKind {
    /** Whether the folder is of this kind. */
    boolean recognises(Reads reads);

    /** What the folder's own settings start from, as {@code _galley.toml} would write it. */
    default Table defaults(Reads reads) {
        return Table.EMPTY;
    }

    /** What is published where. */
    FolderPlan plan(Reads reads, Settings settings);

    /** Where the plan would put a file, if it has it. This spares a link the search of the plan. */
    List<SitePath> placesOf(Reads reads, Settings settings, SitePath source);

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

    /** Whether a link to a source leads to its page's own URL, and not to the name of its output. */
    default boolean linksByPageUrl() {
        return false;
    }

    /** The text of a page that is not the whole of its source. */
    default Optional<String> partOfSource(Reads reads, PlacedPage page) {
        return Optional.empty();
    }

    default FrontMatter frontMatter(Text page) {
        return FrontMatter.parse(page);
    }

    default Flavour flavour(Reads reads) {
        return Flavour.GALLEY;
    }

    /** A page's body, from an offset on, with another tool's directives resolved. Empty if there are none. */
    default Optional<Splice> translate(Reads reads, SourceRef source, Text text, int start) {
        return Optional.empty();
    }

    /** The file for a path that is not in the plan, and is published only while a page refers to it. */
    default Optional<SourceRef> referredFile(Reads reads, SitePath output) {
        return Optional.empty();
    }

    /** The project's own stylesheets, which the default layout loads after its own. */
    default List<SitePath> extraStyles(Reads reads) {
        return List.of();
    }

    /** Whether a TOML file here is the site's data. */
    boolean holdsData(SitePath path);

    /** A stylesheet that the default layout loads, if the site publishes it. */
    default Optional<SitePath> commonStyle() {
        return Optional.empty();
    }

    default List<Problem> warnings(Reads reads) {
        return List.of();
    }
}
