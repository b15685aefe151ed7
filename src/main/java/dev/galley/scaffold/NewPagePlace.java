package dev.galley.scaffold;

import dev.galley.graph.Reads;
import dev.galley.render.EditorQueries;
import dev.galley.site.page.Page;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Slugs;
import dev.galley.site.settings.Settings;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.NewPageStyle;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the file for a new page, so that the site's first list will match it. */
final class NewPagePlace {
    /** Pages of these names stand for their folder, or for a missing page. */
    private static final Set<String> SPECIAL_NAMES = Set.of("index", "readme", "404");

    private final Reads reads;
    private final FolderKind kind;
    private final Settings settings;
    private final NewPageStyle style;
    private final List<Page> newestFirst;
    private final String slug;
    private final LocalDate day;

    NewPagePlace(EditorQueries site, String title, LocalDate day) {
        reads = site.reads();
        kind = site.catalog().kind(reads);
        settings = site.site().settings();
        style = kind.newPageStyle(reads);
        newestFirst = site.allPages().stream()
                .filter(page -> !page.generated() && page.source().isContent())
                .sorted(Comparator.comparing(NewPagePlace::dateOf).reversed())
                .toList();
        String name = Slugs.forFolder(title);
        slug = SPECIAL_NAMES.contains(name) ? name + "-page" : name;
        this.day = day;
    }

    /** The file in a folder that the user has named. */
    SitePath in(SitePath folder) {
        List<Glob> listed =
                settings.lists().stream().flatMap(list -> list.pages().stream()).toList();
        return firstMatch(listed, List.of(folder)).orElse(namesIn(folder).get(0));
    }

    SitePath usual() {
        if (!settings.lists().isEmpty()) return among(settings.lists().get(0).pages());
        if (style.folder().isPresent()) return in(style.folder().get());
        if (!settings.feeds().isEmpty()) return among(settings.feeds().get(0).pages());
        SitePath besideLatest = newestFirst.stream()
                .filter(page -> page.moment("date").isPresent())
                .findFirst()
                .map(NewPagePlace::folderOf)
                .orElse(kind.links().root(reads));
        return in(besideLatest);
    }

    /** A pattern may be for the sources or for the outputs, so the folders that the site has are tried before the one that it names. */
    private SitePath among(List<Glob> patterns) {
        Optional<SitePath> besideLatest = newestFirst.stream()
                .filter(page ->
                        Glob.anyMatches(patterns, page.source().path()) || Glob.anyMatches(patterns, page.path()))
                .findFirst()
                .map(NewPagePlace::folderOf);
        // Where such a post is published cannot be told from its path.
        if (besideLatest.filter(style.needsDatedNames()).isPresent()) return in(besideLatest.get());

        SitePath root = kind.links().root(reads);
        for (Glob pattern : patterns) {
            List<SitePath> folders = new ArrayList<>(foldersFromTheTop());
            folders.add(pattern.folder());
            if (!pattern.folder().isRoot())
                folders.add(root.child(pattern.folder().value()));
            Optional<SitePath> found = firstMatch(List.of(pattern), folders);
            if (found.isPresent()) return found.get();
        }
        return in(besideLatest.or(style::folder).orElse(root));
    }

    /** The folders that hold pages, or lie above one that does. Of two at one depth, the one with the later page comes first. */
    private List<SitePath> foldersFromTheTop() {
        Set<SitePath> folders = new LinkedHashSet<>(List.of(SitePath.ROOT));
        for (Page page : newestFirst) {
            for (SitePath folder = folderOf(page); !folder.isRoot(); folder = folder.parent()) folders.add(folder);
        }
        return folders.stream()
                .sorted(Comparator.comparingInt(
                        folder -> folder.isRoot() ? 0 : folder.segments().size()))
                .toList();
    }

    /** Tries the plainest name in every folder before it tries the next. */
    private Optional<SitePath> firstMatch(List<Glob> patterns, List<SitePath> folders) {
        for (int form = 0; form < namesIn(SitePath.ROOT).size(); form++) {
            for (SitePath folder : folders) {
                List<SitePath> names = namesIn(folder);
                if (form < names.size() && matches(patterns, names.get(form))) return Optional.of(names.get(form));
            }
        }
        return Optional.empty();
    }

    private List<SitePath> namesIn(SitePath folder) {
        SitePath dated = folder.child(day + "-" + slug + ".md");
        return style.needsDatedNames().test(folder)
                ? List.of(dated)
                : List.of(folder.child(slug + ".md"), dated, folder.child(slug).child("index.md"));
    }

    private boolean matches(List<Glob> patterns, SitePath source) {
        if (kind.holdOn(reads, source).isPresent()) return false;
        return Glob.anyMatches(patterns, source)
                || outputsOf(source).stream().anyMatch(output -> Glob.anyMatches(patterns, output));
    }

    /** Where the page would be published. Another tool's project gives a file that it has not planned under its own name. */
    List<SitePath> outputsOf(SitePath source) {
        return kind.placesOf(reads, settings, source).stream()
                .map(place -> place.isMarkdown() ? place.parent().child(place.stem() + ".html") : place)
                .toList();
    }

    /** A post that is kept as {@code blog/rye/index.md} lies in {@code blog}. */
    private static SitePath folderOf(Page page) {
        SitePath source = page.source().path();
        boolean hasOwnFolder =
                source.stem().equals("index") && page.moment("date").isPresent();
        return hasOwnFolder ? source.parent().parent() : source.parent();
    }

    private static Instant dateOf(Page page) {
        return page.moment("date").map(OffsetDateTime::toInstant).orElse(Instant.MIN);
    }
}
