package dev.galley.check;

import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the output or the id that a broken link probably meant, and the change that would mend the link. Any thread may ask. */
final class LinkHints {
    private final Snapshot site;
    private final Map<String, NameIndex> folders = new ConcurrentHashMap<>();
    private final Map<SitePath, NameIndex> anchors = new ConcurrentHashMap<>();
    private @Nullable Map<String, List<String>> routesByFolder;

    LinkHints(Snapshot site) {
        this.site = site;
    }

    /** The output that a decoded path from the site's root is close to, as such a path. */
    Optional<String> output(String wanted) {
        String file = wanted.endsWith("/") ? wanted + "index.html" : wanted.replaceFirst("\\.md$", ".html");
        return folders.computeIfAbsent(folderKey(file.substring(1)), key -> new NameIndex(routesIn(key)))
                .closest(file);
    }

    private synchronized List<String> routesIn(String folderKey) {
        if (routesByFolder == null)
            routesByFolder = site.routes().stream()
                    .collect(Collectors.groupingBy(
                            route -> folderKey(route.value()),
                            Collectors.mapping(route -> "/" + route, Collectors.toList())));
        return routesByFolder.getOrDefault(folderKey, List.of());
    }

    private static String folderKey(String path) {
        return new SitePath(path).parent().value().toLowerCase(Locale.ROOT);
    }

    Optional<String> id(SitePath page, Set<String> ids, String wanted) {
        return anchors.computeIfAbsent(page, key -> new NameIndex(ids)).closest(wanted);
    }

    /** Gives a problem the fix that puts the meant file's name in a link, if the link differs from it only in its name. */
    Problem withFile(Problem problem, Span link, String wanted, String meant) {
        SitePath wrong = new SitePath(wanted.substring(1));
        SitePath right = new SitePath(meant.substring(1));
        String path = Urls.path(link.written());
        int start = path.lastIndexOf('/') + 1;
        if (!wrong.parent().equals(right.parent())
                || !Urls.decode(path.substring(start)).equals(wrong.name())) return problem;
        Optional<SitePath> source = site.page(right)
                .map(page -> page.source().path())
                .filter(file -> wrong.isAnyMarkdown() && file.isAnyMarkdown());
        return link.mending(
                problem,
                start,
                path.substring(start),
                Urls.encodePath(source.orElse(right).name()));
    }

    /** Gives a problem the fix that puts the meant id in a link, if the wrong one is written there. */
    static Problem withId(Problem problem, Span link, String wanted, String meant) {
        String written = link.written();
        int start = written.indexOf('#') + 1;
        if (start == 0 || !Urls.fragment(written).equals(wanted)) return problem;
        boolean plain = meant.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || "-_.:".indexOf(c) >= 0);
        return link.mending(problem, start, written.substring(start), plain ? meant : Urls.encode(meant, ""));
    }
}
