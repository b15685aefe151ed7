package dev.galley.source.project;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.LinkRules;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The rules that other tools share: a link names any source, with or without its extension, or else is a URL. */
public class ProjectLinks implements LinkRules {
    protected static final List<Reading> SOURCE_FIRST = List.of(Reading.AS_SOURCE, Reading.AS_URL);
    protected static final List<Reading> URL_FIRST = List.of(Reading.AS_URL, Reading.AS_SOURCE);
    private static final Set<Trait> TRAITS =
            EnumSet.of(Trait.ALWAYS_RELATIVE, Trait.HTML_BODIES, Trait.COPIED_FILES_PUBLISH);

    private final Sources sources;
    private final Function<Reads, SitePath> root;

    public ProjectLinks(Sources sources, Function<Reads, SitePath> root) {
        this.sources = sources;
        this.root = root;
    }

    @Override
    public List<Reading> readings(Reads reads, String path, boolean inHtml) {
        return SOURCE_FIRST;
    }

    /** {@code a} or {@code a.html} may mean {@code a.md}, and a folder its index or README. */
    @Override
    public Stream<SitePath> sourcesNamed(Reads reads, SitePath from, String path) {
        Optional<SitePath> named = path.startsWith("/")
                ? root(reads).resolve("." + path)
                : from.parent().resolve(path);
        return named.stream()
                .flatMap(source -> Stream.concat(
                        Stream.of(source, new SitePath(source.value().replaceFirst("(?:\\.html)?$", ".md"))),
                        // flatMap delays listing the folder until the caller has rejected the first two candidates.
                        Stream.of(source).flatMap(folder -> indexOf(reads, folder).stream())));
    }

    private Optional<SitePath> indexOf(Reads reads, SitePath folder) {
        return ProjectPlan.indexAmong(sources.entries(reads, folder).files().stream()
                .map(folder::child)
                .filter(SitePath::isAnyMarkdown)
                .toList());
    }

    @Override
    public Address address(Reads reads) {
        return Address.SHORT_URL;
    }

    @Override
    public boolean has(Trait trait) {
        return TRAITS.contains(trait);
    }

    @Override
    public SitePath root(Reads reads) {
        return root.apply(reads);
    }
}
