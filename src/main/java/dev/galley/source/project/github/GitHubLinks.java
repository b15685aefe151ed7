package dev.galley.source.project.github;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ProjectLinks;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * On GitHub a link may lead out of the files to the repository's other pages, and finds a heading whatever its case.
 */
final class GitHubLinks extends ProjectLinks {
    private final Sources sources;
    private final Cell<Optional<String>> repository;

    GitHubLinks(KindContext context) {
        super(context.sources(), reads -> SitePath.ROOT);
        sources = context.sources();
        repository = context.graph()
                .cell(
                        "repository",
                        reads -> GitHubRepository.name(
                                context.settings(reads).repository(),
                                context.options().content()));
    }

    @Override
    public Optional<String> elsewhere(Reads reads, SitePath page, String url) {
        return repository.get(reads).flatMap(name -> GitHubRepository.leaving(name, page, url));
    }

    @Override
    public String id(Reads reads, SourceRef page, String fragment) {
        String id = fragment.replaceFirst("^user-content-", "");
        if (id.equals("readme")) return "top";
        if (id.equals(id.toLowerCase(Locale.ROOT))) return id;
        // An id that the page sets by hand, as in id="Top" or {#Top}, keeps its case.
        boolean written = Pattern.compile("(?:(?:id|name)=[\"']?|\\{:? ?#)" + Pattern.quote(id))
                .matcher(sources.textOrEmpty(reads, page).content())
                .find();
        return written ? id : id.toLowerCase(Locale.ROOT);
    }
}
