package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Templates;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Warning;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The files of an export that people link to or follow: its pages, its feeds and its PDF. A site that loses none pays only for a
 * look at its routes.
 */
final class ExportedUrls {
    private final PreviousExport export;
    private final Map<SitePath, Optional<Feed>> feeds = new HashMap<>();

    ExportedUrls(PreviousExport export) {
        this.export = export;
    }

    PreviousExport export() {
        return export;
    }

    /** Those that are no route of the site. One that is made on demand may yet be kept. */
    Set<SitePath> atRisk(Snapshot site) {
        return export.files().stream()
                .filter(path -> isAbsent(site, path) && matters(site, path))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether the loss of a file is to be told. */
    boolean matters(Snapshot site, SitePath path) {
        if (isGalleysOwn(path) || path.equals(SitePath.NOT_FOUND) || isWaived(site, path)) return false;
        return path.isHtml() || path.equals(SitePath.PDF) || feed(site, path).isPresent();
    }

    static boolean isAbsent(Snapshot site, SitePath path) {
        return !site.isRoute(path) || site.isOmitted(path);
    }

    static boolean isWaived(Snapshot site, SitePath path) {
        return site.settings().silence().contains(Warning.LOST_URL.id())
                || site.settings().isOutside(Urls.decode(path.url()));
    }

    static boolean isGalleysOwn(SitePath path) {
        return path.value().startsWith(Templates.ASSETS + "/");
    }

    Map<SitePath, LostFile> read(Snapshot site, Collection<SitePath> paths) {
        Map<SitePath, Map<SitePath, String>> ids = paths.stream().anyMatch(SitePath::isHtml) ? feedIds(site) : Map.of();
        Map<SitePath, LostFile> found = new TreeMap<>();
        int runs = 0;
        for (SitePath path : paths) {
            String html = path.isHtml() ? export.text(path) : "";
            PageText text = new PageText(html);
            Optional<Heirs.Words> words = !path.isHtml() || text.isRedirect()
                    ? Optional.empty()
                    : Optional.of(new Heirs.Words(runs < Heirs.MOST_RUNS ? PageText.textsOf(text.parts()) : List.of()));
            Optional<SitePath> ledTo = text.isRedirect() ? targetOf(site, path, html) : Optional.empty();
            LostFile file = new LostFile(words, ledTo, ids.getOrDefault(path, Map.of()));
            runs += file.runs();
            found.put(path, file);
        }
        return found;
    }

    private Optional<SitePath> targetOf(Snapshot site, SitePath path, String html) {
        return Redirection.in(html)
                .flatMap(url -> Redirection.answering(site, path, url).stream()
                        .filter(export.files()::contains)
                        .findFirst()
                        .or(() -> site.target(path, url)));
    }

    /** For each page, the id that it has in each feed. */
    private Map<SitePath, Map<SitePath, String>> feedIds(Snapshot site) {
        Map<SitePath, Map<SitePath, String>> ids = new HashMap<>();
        for (SitePath path : export.files()) {
            feed(site, path)
                    .map(Feed::ids)
                    .orElse(Map.of())
                    .forEach((page, id) ->
                            ids.computeIfAbsent(page, _ -> new TreeMap<>()).put(path, id));
        }
        return ids;
    }

    private Optional<Feed> feed(Snapshot site, SitePath path) {
        boolean mayBe = Feed.mayBeAt(path)
                || site.settings().feeds().stream().anyMatch(feed -> feed.path().equals(path));
        return mayBe ? feeds.computeIfAbsent(path, _ -> Feed.in(site, path, export.text(path))) : Optional.empty();
    }
}
