package dev.galley.render.core;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.Jinja;
import dev.galley.jinja.runtime.References;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.TemplateFields;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds templates by name, and keeps them compiled. */
public final class Templates implements TemplateFields {
    static final String DEFAULT_LAYOUT = "page.html";
    /** The page that is loaded in a hidden frame to draw diagrams. */
    public static final SitePath DIAGRAM_FRAME = new SitePath("galley-assets/diagrams/index.html");

    private static final String FOLDER_LAYOUT = "_layout.html";

    public static final String ASSETS = "galley-assets";

    private record Name(SourceRef from, String name, boolean asParent) {}

    private final Sources sources;
    private final Supplier<Jinja> engine;
    private final Rule<SourceRef, Template> compiled;
    private final Rule<Name, Optional<SourceRef>> found;
    private final Rule<Name, Optional<String>> meant;
    private final Rule<SitePath, SourceRef> folderLayouts;

    public Templates(Graph graph, Sources sources, Supplier<Jinja> engine) {
        this.sources = sources;
        this.engine = engine;
        compiled = graph.rule("template", (reads, ref) -> engine.get().compile(ref, sources.text(reads, ref)));
        found = graph.rule(
                "template name",
                (reads, name) -> candidates(name.from, name.name).stream()
                        .filter(ref -> !(name.asParent && ref.equals(name.from)) && sources.exists(reads, ref))
                        .findFirst());
        meant = graph.rule("template meant", (reads, name) -> findMeant(reads, name.from, name.name));
        folderLayouts = graph.rule("layout", this::findFolderLayout);
    }

    /** Where a file of the templates is published, if an output uses it. */
    public static SitePath assetPath(SourceRef provided) {
        return new SitePath(ASSETS + "/" + provided.path());
    }

    /** The file of the templates that would be published at a path. */
    public Optional<SourceRef> assetAt(Reads reads, SitePath path) {
        return path.below(ASSETS)
                .flatMap(name -> Stream.of(SourceRef.Root.TEMPLATES, SourceRef.Root.BUILT_IN)
                        .map(root -> new SourceRef(root, name))
                        .filter(ref -> SitePath.ROOT.resolve(name.value()).equals(Optional.of(name))
                                && sources.exists(reads, ref))
                        .findFirst());
    }

    public Template get(Reads reads, SourceRef ref) {
        return compiled.get(reads, ref);
    }

    /** The template that a source would be if it had another text. */
    Template withText(SourceRef ref, Text text) {
        return engine.get().compile(ref, text);
    }

    /**
     * What a template sets a key of its front matter to. A variable's name can be spelled in only one way, so a template that
     * lacks the word is not compiled.
     */
    public Optional<Object> field(Reads reads, SourceRef ref, String key) {
        return sources.text(reads, ref).content().contains(key)
                ? Optional.ofNullable(get(reads, ref).frontMatter().get(key))
                : Optional.empty();
    }

    @Override
    public Optional<Text> string(Reads reads, SourceRef template, String key) {
        return field(reads, template, key)
                .flatMap(value -> writtenField(reads, template, key))
                .flatMap(References.SetLiteral::value);
    }

    /** The {@code set} that gives a key of a template's front matter its value. */
    public Optional<References.SetLiteral> writtenField(Reads reads, SourceRef ref, String key) {
        return get(reads, ref).setLiterals().stream()
                .filter(set -> set.key().content().equals(key))
                .reduce((earlier, later) -> later);
    }

    /**
     * Finds the file that a name refers to. It looks beside {@code from} first, then in the templates folder, then
     * among the built-in templates. With {@code asParent}, {@code from} itself is skipped.
     */
    public Optional<SourceRef> find(Reads reads, SourceRef from, String name, boolean asParent) {
        // The result is cached per folder, unless the name could match the asking template itself, which must be
        // skipped.
        boolean own = asParent && name.endsWith(from.path().name());
        return found.get(reads, new Name(own ? from : anyBeside(from), name, own));
    }

    private static SourceRef anyBeside(SourceRef file) {
        return new SourceRef(file.root(), file.path().parent().child("*"));
    }

    /** Finds a file in the templates folder, or else the built-in file of that name. */
    public Optional<SourceRef> provided(Reads reads, String name) {
        return find(
                reads, new SourceRef(SourceRef.Root.TEMPLATES, SitePath.INDEX), name.replaceFirst("^/+", ""), false);
    }

    /** Finds the layout that a page names in its front matter, with or without {@code .html}. */
    public Optional<SourceRef> layoutNamed(Reads reads, SourceRef page, String name) {
        return find(reads, page, name, false).or(() -> find(reads, page, name + ".html", false));
    }

    public SourceRef folderLayout(Reads reads, SitePath folder) {
        return folderLayouts.get(reads, folder);
    }

    /** Whether the pages at the site's root get the built-in layout, or one that extends it. */
    public boolean usesDefaultLayout(Reads reads) {
        SourceRef layout = folderLayout(reads, SitePath.ROOT);
        try {
            return layout.root() == SourceRef.Root.BUILT_IN
                    || get(reads, layout).parentName().equals(Optional.of(DEFAULT_LAYOUT));
        } catch (SiteException reportedOfThePages) {
            return false;
        }
    }

    public String hintFor(Reads reads, SourceRef from, String name) {
        if (candidates(from, name).isEmpty()) return ": it lies outside the content and template folders";
        return meant(reads, from, name).map(NearMiss::hint).orElse("");
    }

    /** What was probably meant by a name that finds no file, as it would be written in {@code from}. */
    public Optional<String> meant(Reads reads, SourceRef from, String name) {
        return meant.get(reads, new Name(anyBeside(from), name, false));
    }

    private Optional<String> findMeant(Reads reads, SourceRef from, String name) {
        for (SourceRef candidate : candidates(from, name)) {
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
                return Optional.of(Urls.decode(
                        sameFolder ? Urls.relative(from.path(), url) : candidate.isContent() ? url : url.substring(1)));
            }
        }
        return Optional.empty();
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
