package dev.galley.check;

import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import java.util.Optional;

/** Finds the output that a broken link probably meant, and the change that would mend the link. */
record LinkHints(Snapshot site) {
    /** The output that a decoded path from the site's root is close to, as such a path. */
    Optional<String> output(String wanted) {
        return furtherUp(wanted).or(() -> inSameFolder(wanted));
    }

    /** A file of that very name in a folder above, for a link that lacks its {@code ../}. */
    private Optional<String> furtherUp(String wanted) {
        SitePath file = new SitePath(wanted.substring(1).replaceFirst("\\.md$", ".html"));
        if (wanted.endsWith("/") || file.isIndex()) return Optional.empty();
        for (SitePath folder = file.parent(); !folder.isRoot(); folder = folder.parent()) {
            SitePath above = folder.parent().child(file.name());
            if (site.isRoute(above)) return Optional.of("/" + above);
        }
        return Optional.empty();
    }

    private Optional<String> inSameFolder(String wanted) {
        if (wanted.endsWith("/")) return site.routeNear(wanted + "index.html");
        boolean isBare = new SitePath(wanted).extension().isEmpty();
        return site.routeNear(wanted.replaceFirst("\\.md$", ".html"))
                .or(() -> isBare ? site.routeNear(wanted + ".html") : Optional.empty());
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
