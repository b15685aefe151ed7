package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
        return previous.files().stream()
                .filter(path -> isAtRisk(site, path))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static boolean isAtRisk(Snapshot site, SitePath path) {
        boolean isRead =
                (path.isHtml() && !path.equals(SitePath.NOT_FOUND) && !isGalleysOwn(path)) || path.equals(SitePath.PDF);
        return isRead
                && (!site.isRoute(path) || site.isOmitted(path))
                && !site.settings().silence().contains(Warning.LOST_URL.id())
                && !site.settings().isOutside(Urls.decode(path.url()));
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

    /** Each of the paths that is indeed removed, with the page that it seems to have become. */
    Map<SitePath, Optional<SitePath>> withHeirs(Snapshot site, Predicate<SitePath> isRemoved) {
        Map<SitePath, SitePath> chosen = heirs.chosen();
        Map<SitePath, Optional<SitePath>> found = new TreeMap<>();
        for (SitePath path : paths) {
            if (!isRemoved.test(path)) continue;
            Optional<SitePath> target = targetOf(site, path).map(page -> chosen.getOrDefault(page, page));
            found.put(path, target.or(() -> Optional.ofNullable(chosen.get(path))));
        }
        return found;
    }

    static List<Problem> warnings(Snapshot site, PreviousExport previous, Map<SitePath, Optional<SitePath>> lost) {
        List<SitePath> cleaned = site.settings().cleanUrls() != Settings.PageUrls.CLEAN
                ? List.of()
                : lost.keySet().stream()
                        .filter(path -> !path.isIndex() && isRenamedBySetting(site, path, lost))
                        .toList();
        Optional<Span> setting = cleaned.size() > 1 ? site.placeOfSetting("clean_urls") : Optional.empty();
        Map<SitePath, Optional<SitePath>> others = new TreeMap<>(lost);
        List<Problem> found = new ArrayList<>();
        if (setting.isPresent()) {
            cleaned.forEach(others::remove);
            String message = String.format(
                    Locale.ROOT,
                    "links to %s and %,d more will lead nowhere: write clean_urls = \"keep\" to lead them on",
                    Urls.decode(cleaned.get(0).url()),
                    cleaned.size() - 1);
            found.add(setting.get().error(message).withFix(new Edit(setting.get(), "\"keep\"").asFix("\"keep\"")));
        }
        others.forEach((path, heir) -> found.add(warning(site, previous, path, heir)));
        return found.stream().map(Warning.LOST_URL::apply).toList();
    }

    /** Whether {@code a.html} is now {@code a/index.html}, or else in a folder that a slug names. */
    private static boolean isRenamedBySetting(Snapshot site, SitePath path, Map<SitePath, Optional<SitePath>> lost) {
        SitePath inFolder = path.parent().child(path.stem()).child(SitePath.INDEX.value());
        Optional<Page> heir = lost.getOrDefault(path, Optional.empty()).flatMap(site::page);
        return (site.page(inFolder).isPresent() && !site.isOmitted(inFolder))
                || heir.filter(page -> page.source().path().stem().equals(path.stem())
                                && page.path().parent().parent().equals(path.parent()))
                        .isPresent();
    }

    private static Problem warning(
            Snapshot site, PreviousExport previous, SitePath path, Optional<SitePath> successor) {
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
        Optional<Page> heir =
                successor.filter(target -> !site.isOmitted(target)).flatMap(site::page);
        if (heir.isEmpty())
            return Problem.error(
                    previous.display(path),
                    lost + ": unless that is meant, give another page 'redirect_from: " + url + "'");
        String became = lost + ", and that page seems to have become "
                + Urls.decode(heir.get().url());
        Optional<Edit> edit = site.addOldUrl(heir.get().path(), path);
        if (edit.isEmpty())
            return Problem.error(previous.display(path), became + ": add it to [redirects] in _galley.toml");
        String remedy = "redirect_from: " + url;
        String advice = heir.get().fields().containsKey(OldUrl.KEY)
                ? ": add " + url + " to its redirect_from"
                : ": add '" + remedy + "' to its front matter";
        Problem problem = edit.get()
                .at()
                .error(became + advice)
                .withFix(edit.get().asFix(remedy))
                .withoutSourceLine();
        return isInFeedByUrl(site, heir.get())
                ? problem.withNote("feed readers will take it for a new post, unless it also has '" + OldUrl.FEED_ID
                        + ": " + path.url() + "'")
                : problem;
    }

    private static boolean isInFeedByUrl(Snapshot site, Page page) {
        Settings settings = site.settings();
        boolean matches = settings.feeds().stream().anyMatch(feed -> feed.matches(page))
                || settings.lists().stream().anyMatch(list -> list.feed() && list.matches(page));
        return matches
                && page.updated().isPresent()
                && !page.fields().containsKey("id")
                && !page.fields().containsKey(OldUrl.FEED_ID);
    }

    /** Where a lost page led, if it was a redirect itself. */
    private Optional<SitePath> targetOf(Snapshot site, SitePath path) {
        return Redirection.in(previous.text(path)).flatMap(url -> site.target(path, url));
    }
}
