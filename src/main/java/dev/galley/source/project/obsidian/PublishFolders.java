package dev.galley.source.project.obsidian;

import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.project.PathRule;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The folders that {@code .obsidian/publish.json} includes and excludes. A note's own {@code publish: true} overrides them. Where
 * some folders are included, Obsidian publishes a note outside them only if it is picked by hand, which no file records, so such a
 * note is held back.
 */
final class PublishFolders implements PathRule {
    static final SourceRef FILE = SourceRef.content(".obsidian/publish.json");
    static final Hold NOT_INCLUDED = new Hold(Hold.Reason.EXCLUDED, FILE + " includes other folders only");

    private final Set<SitePath> included;
    private final Set<SitePath> excluded;
    private final Predicate<SitePath> isChosen;

    /** @param isChosen whether a note has {@code publish: true} */
    PublishFolders(ConfigFile file, Predicate<SitePath> isChosen) {
        included = folders(file, "included");
        excluded = folders(file, "excluded");
        this.isChosen = isChosen;
    }

    private static Set<SitePath> folders(ConfigFile file, String key) {
        return file.texts(key).stream()
                .flatMap(name -> SitePath.ROOT.resolve(name.replace('\\', '/')).stream())
                .map(folder -> new SitePath(folder.folded()))
                .collect(Collectors.toSet());
    }

    @Override
    public Optional<Hold> holdOn(SitePath path, boolean isFolder) {
        if (isFolder) return Optional.empty();
        Optional<Hold> hold = byFolder(path);
        return hold.isPresent() && path.isMarkdown() && isChosen.test(path) ? Optional.empty() : hold;
    }

    /** A picture outside the included folders is still published if a note shows it. */
    private Optional<Hold> byFolder(SitePath path) {
        if (liesIn(excluded, path)) return Optional.of(new Hold(Hold.Reason.EXCLUDED, FILE + " excludes its folder"));
        return !included.isEmpty() && path.isMarkdown() && !liesIn(included, path)
                ? Optional.of(NOT_INCLUDED)
                : Optional.empty();
    }

    private static boolean liesIn(Set<SitePath> folders, SitePath path) {
        return !folders.isEmpty() && (folders.contains(SitePath.ROOT) || new SitePath(path.folded()).isUnder(folders));
    }
}
