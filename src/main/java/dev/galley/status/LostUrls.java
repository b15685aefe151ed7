package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Edit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The URLs that an export has, and that the site no longer does. A site that loses none pays only for a look at its routes. */
final class LostUrls {
    private final PreviousExport previous;
    private final Set<SitePath> paths;
    private final Heirs heirs;

    LostUrls(PreviousExport previous, Set<SitePath> paths) {
        this.previous = previous;
        this.paths = paths;
        heirs = new Heirs(previous, paths.stream().filter(SitePath::isHtml).toList());
    }

    /** The pages of an export, and its PDF, that are no route of the site. One that is made on demand may yet be kept. */
    static Set<SitePath> atRisk(Snapshot site, PreviousExport previous) {
        Set<SitePath> found = new TreeSet<>();
        if (site.settings().silence().contains(Warning.LOST_URL.id())) return found;
        for (SitePath path : previous.files()) {
            boolean isRead = (path.isHtml() && !path.equals(SitePath.NOT_FOUND) && !isGalleysOwn(path))
                    || path.equals(SitePath.PDF);
            if (isRead
                    && (!site.isRoute(path) || site.isOmitted(path))
                    && !Glob.anyMatches(site.settings().outside(), path)) found.add(path);
        }
        return found;
    }

    static boolean isGalleysOwn(SitePath path) {
        return path.value().startsWith(Templates.ASSETS + "/");
    }

    Set<SitePath> paths() {
        return paths;
    }

    Heirs heirs() {
        return heirs;
    }

    /** A warning for each of the paths that is indeed removed. */
    List<Problem> warnings(Snapshot site, Predicate<SitePath> isRemoved) {
        Map<SitePath, SitePath> chosen = heirs.chosen();
        return paths.stream()
                .filter(isRemoved)
                .map(path -> Warning.LOST_URL.apply(warning(site, path, chosen)))
                .toList();
    }

    private Problem warning(Snapshot site, SitePath path, Map<SitePath, SitePath> chosen) {
        String url = Urls.decode(path.url());
        String lost = "links to " + url + " will lead nowhere";
        Optional<Hold> hold = site.holdAt(path);
        if (hold.isPresent()) {
            String file = site.page(path)
                    .filter(Page::hasSource)
                    .map(page -> site.display(page.source()))
                    .orElse(previous.display(path));
            return Problem.error(
                    file,
                    lost + ": it was published, and is now held back, since "
                            + hold.get().why());
        }
        if (path.equals(SitePath.PDF))
            return Problem.error(previous.display(path), lost + ": set pdf = true to have every build make it");
        Optional<Page> heir = targetOf(site, path)
                .map(target -> chosen.getOrDefault(target, target))
                .or(() -> Optional.ofNullable(chosen.get(path)))
                .filter(target -> !site.isOmitted(target))
                .flatMap(site::page);
        if (heir.isEmpty())
            return Problem.error(
                    previous.display(path), lost + ": to lead them on, give another page 'redirect_from: " + url + "'");
        String became = lost + ", and that page seems to have become "
                + Urls.decode(heir.get().url());
        Optional<Edit> edit = site.addOldUrl(heir.get().path(), path);
        if (edit.isEmpty())
            return Problem.error(previous.display(path), became + ": add it to [redirects] in _galley.toml");
        String remedy = "redirect_from: " + url;
        return edit.get()
                .at()
                .error(became + ": add '" + remedy + "' to its front matter")
                .withFix(edit.get().asFix(remedy));
    }

    /** Where a lost page led, if it was a redirect itself. */
    private Optional<SitePath> targetOf(Snapshot site, SitePath path) {
        return Redirection.in(previous.text(path)).flatMap(url -> site.target(path, url));
    }
}
