package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.Output;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.status.LostUrls.Loss;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Puts lost URLs into words, each with what would keep it. */
final class LostUrlWarnings {
    private final Snapshot site;
    private final PreviousExport previous;
    private final Map<SitePath, Loss> lost;
    private final Map<SitePath, List<String>> urlsByHeir = new HashMap<>();
    private final Map<SitePath, Map<SitePath, String>> idsByFeed = new HashMap<>();

    LostUrlWarnings(Snapshot site, PreviousExport previous, Map<SitePath, Loss> lost) {
        this.site = site;
        this.previous = previous;
        this.lost = lost;
        lost.forEach((path, loss) -> loss.heir()
                .filter(_ -> OldUrl.faultOf(path).isEmpty())
                .ifPresent(heir ->
                        urlsByHeir.computeIfAbsent(heir, _ -> new ArrayList<>()).add(path.typedUrl())));
    }

    /** Whether a redirect is lost only because its page's front matter, which names it, cannot be read. */
    static boolean followsFromError(Snapshot site, Loss loss) {
        SitePath heir = loss.heir().orElse(null);
        if (heir == null || site.page(heir).isPresent()) return false;
        try {
            site.output(heir);
            return false;
        } catch (SiteException reportedOfThePage) {
            return true;
        }
    }

    /** The warning of a URL that an export which keeps going removes, since an error keeps it from being made. */
    static Problem ofError(PreviousExport previous, SitePath path) {
        return Warning.LOST_URL.apply(Problem.error(
                previous.display(path), lead(path) + ": an error keeps it out of the export until that is mended"));
    }

    List<Problem> all() {
        List<SitePath> cleaned = site.settings().cleanUrls() != Settings.PageUrls.CLEAN
                ? List.of()
                : lost.entrySet().stream()
                        .filter(loss -> isRenamedBySetting(loss.getKey(), loss.getValue()))
                        .map(Map.Entry::getKey)
                        .toList();
        Optional<Span> setting = cleaned.size() > 1 ? site.placeOfSetting("clean_urls") : Optional.empty();
        Map<SitePath, Loss> others = new TreeMap<>(lost);
        List<Problem> found = new ArrayList<>();
        if (setting.isPresent()) {
            cleaned.forEach(others::remove);
            String message = String.format(
                    Locale.ROOT,
                    "links to %s and %,d more will lead nowhere: write clean_urls = \"keep\" to lead them on",
                    cleaned.getFirst().typedUrl(),
                    cleaned.size() - 1);
            found.add(setting.get().error(message).withFix(new Edit(setting.get(), "\"keep\"").asFix("\"keep\"")));
        }
        others.forEach((path, loss) -> found.add(warning(path, loss)));
        return found.stream().map(Warning.LOST_URL::apply).toList();
    }

    /** Whether {@code a.html} is now {@code a/index.html}, or else in a folder that a slug names. */
    private boolean isRenamedBySetting(SitePath path, Loss loss) {
        if (!path.isHtml() || path.isIndex()) return false;
        SitePath inFolder = path.parent().child(path.stem()).child(SitePath.INDEX.value());
        return (site.page(inFolder).isPresent() && !site.isOmitted(inFolder))
                || loss.heir()
                        .flatMap(site::page)
                        .filter(page -> page.source().path().stem().equals(path.stem())
                                && page.path().parent().parent().equals(path.parent()))
                        .isPresent();
    }

    private static String lead(SitePath path) {
        return "links to " + path.typedUrl() + " will lead nowhere";
    }

    private Problem warning(SitePath path, Loss loss) {
        String exported = previous.display(path);
        Optional<Hold> hold = site.holdAt(path);
        if (hold.isPresent()) {
            String file = site.page(path)
                    .filter(Page::hasSource)
                    .map(page -> site.display(page.source()))
                    .orElse(exported);
            return Problem.error(
                    file,
                    lead(path) + ": it was published, and is now held back, since "
                            + hold.get().why());
        }
        if (path.equals(SitePath.PDF))
            return Problem.error(exported, lead(path) + ": set pdf = true to have every build make it");
        if (!path.isHtml())
            return Problem.error(
                            exported,
                            "those who follow the feed " + path.typedUrl()
                                    + " will get no more posts: unless that is meant, keep a feed at that path")
                    .withNote("feed readers do not follow a page that redirects; a table of [[feeds]] in _galley.toml"
                            + " can have this path, with the same pages as another feed");
        Optional<Page> heir = loss.heir().flatMap(site::page);
        String became = lead(path)
                + heir.map(page -> ", and that page seems to have become " + Urls.decode(page.url()))
                        .orElse("");
        String fault = OldUrl.faultOf(path);
        if (!fault.isEmpty())
            return Problem.error(
                    exported,
                    became + ": unless that is meant, put the page back, since no redirect can stand there: " + fault);
        if (heir.isEmpty())
            return Problem.error(
                    exported, became + ": unless that is meant, give another page '" + remedy(path.typedUrl()) + "'");
        return withAdvice(became, path, loss, heir.get());
    }

    private Problem withAdvice(String became, SitePath path, Loss loss, Page heir) {
        String url = path.typedUrl();
        Edit edit = site.addOldUrl(heir.path(), path).orElse(null);
        if (edit == null)
            return Problem.error(
                    previous.display(path),
                    became + ": add \"" + url + "\" = \"" + heir.url() + "\" to [redirects] in _galley.toml");
        // A key may be written only once, so each warning names all the URLs that the page is to have.
        List<String> urls = urlsByHeir.getOrDefault(heir.path(), List.of(url));
        String value = urls.size() == 1 ? url : "[" + String.join(", ", urls) + "]";
        String advice = heir.fields().containsKey(OldUrl.KEY)
                ? ": add " + url + " to its redirect_from"
                : ": add '" + remedy(value) + "' to its front matter";
        Problem problem = edit.at()
                .error(became + advice)
                .withFix(edit.asFix(remedy(url)))
                .withoutSourceLine();
        return lostFeedId(loss.file(), heir)
                .map(id -> problem.withNote("feed readers will take it for a new post, unless it also has '"
                        + OldUrl.FEED_ID + ": " + id + "'"))
                .orElse(problem);
    }

    private static String remedy(String value) {
        return OldUrl.KEY + ": " + value;
    }

    /** The id that the lost page had in a feed which now has its heir under another. */
    private Optional<String> lostFeedId(LostFile file, Page heir) {
        if (heir.text("id").filter(id -> !Urls.isLocal(id)).isPresent()) return Optional.empty();
        return file.feedIds().entrySet().stream()
                .filter(old -> {
                    Map<SitePath, String> ids = idsByFeed.computeIfAbsent(old.getKey(), this::idsIn);
                    return ids.containsKey(heir.path()) && !ids.containsValue(old.getValue());
                })
                .map(old -> site.inSite(old.getKey(), old.getValue()).orElse(old.getValue()))
                .findFirst();
    }

    /** A feed that is the writer's own file need not heed {@code feed_id}, so only those that the settings ask for count. */
    private Map<SitePath, String> idsIn(SitePath feed) {
        try {
            if (ExportedUrls.isAbsent(site, feed)) return Map.of();
            Output output = site.output(feed);
            if (!output.notes().sources().stream().findFirst().equals(Optional.of(Settings.FILE))) return Map.of();
            return Feed.in(site, feed, output.text()).map(Feed::ids).orElse(Map.of());
        } catch (SiteException reportedOfTheFeed) {
            return Map.of();
        }
    }
}
