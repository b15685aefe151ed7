package dev.galley.move;

import dev.galley.html.HtmlLinks;
import dev.galley.render.EditorQueries;
import dev.galley.render.index.LinkUse;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Warns of the strings in scripts and JSON files that name a moved file. Only running the code could tell whether one is a link,
 * as in {@code new Worker("a.js")}, so none is rewritten.
 */
record QuotedNames(EditorQueries site, Moves moves) {
    private static final Set<String> EXTENSIONS = Set.of(".js", ".mjs", ".json", ".webmanifest", ".canvas");

    List<Problem> warnings(List<LinkUse> known) {
        Map<SourceRef, Set<Integer>> linkStarts = new HashMap<>();
        for (LinkUse use : known)
            linkStarts
                    .computeIfAbsent(use.span().file(), file -> new HashSet<>())
                    .add(use.span().start());
        List<Problem> found = new ArrayList<>();
        for (SourceRef file : site.files()) {
            if (!file.isContent()
                    || !EXTENSIONS.contains(file.path().extension())
                    || site.outputOf(file).isEmpty()) continue;
            for (Text string : stringsIn(file)) {
                Span span = string.span();
                if (linkStarts.getOrDefault(file, Set.of()).contains(span.start())
                        || !isOutdated(file, string.content())) continue;
                Text moved = new Text(
                        site.sources().display(moves.after(file)), span.text().content());
                String message =
                        "'" + string.content() + "' is not rewritten: if it is a path, it no longer leads to its file";
                found.add(moved.error(span.start(), span.end(), message).asWarning());
            }
        }
        return found;
    }

    private List<Text> stringsIn(SourceRef file) {
        try {
            return HtmlLinks.stringsIn(site.text(file));
        } catch (SiteException notText) {
            return List.of();
        }
    }

    /** A string may be read from its file's folder, or from the site's root. */
    private boolean isOutdated(SourceRef holder, String string) {
        if (!Urls.isLocal(string) || new SitePath(Urls.path(string)).extension().isEmpty()) return false;
        String path = Urls.decode(Urls.path(string));
        return isOutdated(holder.path().parent(), moves.after(holder).path().parent(), path)
                || isOutdated(site.linkRoot(), site.linkRoot(), path.replaceFirst("^/", ""));
    }

    private boolean isOutdated(SitePath folder, SitePath folderAfter, String path) {
        return folder.resolve(path)
                .map(SourceRef::content)
                .filter(site::exists)
                .filter(named -> !folderAfter
                        .resolve(path)
                        .equals(Optional.of(moves.after(named).path())))
                .isPresent();
    }
}
