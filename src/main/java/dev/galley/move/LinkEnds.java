package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.index.LinkTarget;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import java.util.Optional;

/**
 * The two ends of a link in one state of a site, and the roots that a path between them may start from.
 *
 * @param folder where a relative path to a source starts. It is empty if the target lies in another tree of files
 * @param shownAt the output that a relative URL starts from
 * @param sourceRoot where a path to a source starts if it has a leading slash
 * @param basePath decoded, with no final slash, as is {@code baseUrl}
 */
record LinkEnds(
        Optional<SitePath> folder,
        SitePath shownAt,
        LinkTarget target,
        SitePath sourceRoot,
        String basePath,
        String baseUrl) {

    static LinkEnds of(EditorQueries site, LinkUse use, LinkTarget target) {
        SourceRef.Root tree = use.link().base().isPresent()
                ? SourceRef.Root.CONTENT
                : use.from().root();
        boolean sameTree = target.source().map(source -> source.root() == tree).orElse(true);
        SitePath folder = use.link().base().orElse(use.from().path().parent());
        if (!use.isUrl() || use.lookup() == Lookup.SOURCE_URL)
            return new LinkEnds(
                    Optional.of(folder).filter(found -> sameTree), folder.child("*"), target, SitePath.ROOT, "", "");
        Settings settings = site.site().settings();
        return new LinkEnds(
                Optional.of(folder).filter(found -> sameTree),
                use.shownAt(),
                target,
                use.lookup() == Lookup.FIELD ? SitePath.ROOT : site.linkRoot(),
                Urls.decode(settings.prefix()),
                Urls.decode(settings.baseUrl()).replaceFirst("/$", ""));
    }
}
