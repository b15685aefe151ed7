package dev.galley.source.kind;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a content folder publishes. It holds nothing of the pages' bodies, so that an edit to one leaves it as it is.
 *
 * @param contents where tables of contents go, each with the file that asks for it
 * @param aliases old paths of pages that have moved within their folder, each with the page
 * @param plainPlaces under {@code clean_urls = "keep"}, where each page would be without the setting. The first is its address
 */
public record FolderPlan(
        List<PlacedFile> files,
        List<PlacedPage> pages,
        Map<SitePath, SourceRef> contents,
        List<Settings.Redirect> redirects,
        Map<SitePath, PlacedPage> aliases,
        Map<SitePath, List<SitePath>> plainPlaces) {
    /** A file that is not rendered. Unless it is verbatim, settings may still change it, as {@code minify} does CSS. */
    public record PlacedFile(SitePath path, SourceRef source, boolean verbatim) {}

    /** An empty plan, for a kind to fill. */
    public FolderPlan() {
        this(
                new ArrayList<>(),
                new ArrayList<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
    }

    /** Publishes the files of one folder at the site's root, as they are. */
    void addAsIs(List<SitePath> listing, String folder) {
        for (SitePath file : listing)
            file.below(folder).ifPresent(path -> files.add(new PlacedFile(path, SourceRef.content(file), true)));
    }

    public boolean hasHome() {
        return paths().anyMatch(SitePath.INDEX::equals);
    }

    Stream<SitePath> paths() {
        return Stream.of(
                        files.stream().map(PlacedFile::path),
                        pages.stream().map(PlacedPage::path),
                        redirects.stream().map(Settings.Redirect::path))
                .flatMap(paths -> paths);
    }
}
