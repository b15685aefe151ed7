package dev.galley.render;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.Jinja;
import dev.galley.jinja.runtime.Template;
import dev.galley.platform.Threads;
import dev.galley.site.NearMiss;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Urls;
import dev.galley.source.Sources;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Finds templates by name, and keeps them compiled. */
final class Templates {
    static final String DEFAULT_LAYOUT = "page.html";
    private static final String FOLDER_LAYOUT = "_layout.html";
    /** Starting Jinjava loads hundreds of classes, which can go on beside the first scan. */
    private static final CompletableFuture<Jinja> ENGINE =
            Threads.supply("jinja", () -> new Jinja(SiteFilters.FILTERS));

    private record Name(SourceRef from, String name, boolean asParent) {}

    private final Sources sources;
    private final Rule<SourceRef, Template> compiled;
    private final Rule<Name, Optional<SourceRef>> found;
    private final Rule<SitePath, SourceRef> folderLayouts;

    Templates(Graph graph, Sources sources) {
        this.sources = sources;
        compiled = graph.rule("template", (reads, ref) -> engine().compile(ref, sources.text(reads, ref)));
        found = graph.rule(
                "template name",
                (reads, name) -> candidates(name.from, name.name).stream()
                        .filter(ref -> !(name.asParent && ref.equals(name.from)) && sources.exists(reads, ref))
                        .findFirst());
        folderLayouts = graph.rule("layout", this::findFolderLayout);
    }

    /** Does nothing but load this class, which starts the engine. */
    static void prepare() {}

    static Jinja engine() {
        return ENGINE.join();
    }

    Template get(Reads reads, SourceRef ref) {
        return compiled.get(reads, ref);
    }

    /** The file that a name means: beside the file that holds it, else in the templates, else built in. */
    Optional<SourceRef> find(Reads reads, SourceRef from, String name, boolean asParent) {
        // Only a template that could name itself needs a look-up of its own. The rest of its folder share one.
        boolean own = asParent && name.endsWith(from.path().name());
        return found.get(
                reads,
                new Name(
                        own
                                ? from
                                : new SourceRef(
                                        from.root(), from.path().parent().child("*")),
                        name,
                        own));
    }

    /** A file of the templates folder, or else the built-in one. */
    Optional<SourceRef> provided(Reads reads, String name) {
        return find(
                reads, new SourceRef(SourceRef.Root.TEMPLATES, SitePath.INDEX), name.replaceFirst("^/+", ""), false);
    }

    SourceRef folderLayout(Reads reads, SitePath folder) {
        return folderLayouts.get(reads, folder);
    }

    String hintFor(Reads reads, SourceRef from, String name) {
        List<SourceRef> candidates = candidates(from, name);
        if (candidates.isEmpty()) return ": it lies outside the content and template folders";
        for (SourceRef candidate : candidates) {
            List<String> paths = sources.listing(reads, candidate.root()).stream()
                    .map(SitePath::value)
                    .toList();
            Optional<String> near = NearMiss.closest(candidate.path().value(), paths)
                    .or(() -> paths.stream()
                            .filter(path -> new SitePath(path)
                                    .name()
                                    .equals(candidate.path().name()))
                            .findFirst());
            if (near.isPresent()) {
                String url = new SitePath(near.get()).parent().url().replaceFirst("(?<!/)$", "/")
                        + Urls.encodePath(new SitePath(near.get()).name());
                boolean sameFolder = candidate.root() == from.root() && !name.startsWith("/");
                return " (did you mean '"
                        + Urls.decode(
                                sameFolder
                                        ? Urls.relative(from.path(), url)
                                        : candidate.isContent() ? url : url.substring(1))
                        + "'?)";
            }
        }
        return "";
    }

    private SourceRef findFolderLayout(Reads reads, SitePath folder) {
        SourceRef own = SourceRef.content(folder.child(FOLDER_LAYOUT));
        if (sources.exists(reads, own)) return own;
        return folder.isRoot() ? provided(reads, DEFAULT_LAYOUT).orElseThrow() : folderLayout(reads, folder.parent());
    }

    private static List<SourceRef> candidates(SourceRef from, String name) {
        Set<SourceRef> candidates = new LinkedHashSet<>();
        Optional<SitePath> beside = from.path().parent().resolve(name);
        if (from.isContent() || name.startsWith("/"))
            beside.map(SourceRef::content).ifPresent(candidates::add);
        for (SourceRef.Root root : List.of(SourceRef.Root.TEMPLATES, SourceRef.Root.BUILT_IN)) {
            if (!from.isContent()) beside.ifPresent(path -> candidates.add(new SourceRef(root, path)));
            SitePath.ROOT.resolve(name).ifPresent(path -> candidates.add(new SourceRef(root, path)));
        }
        return List.copyOf(candidates);
    }
}
