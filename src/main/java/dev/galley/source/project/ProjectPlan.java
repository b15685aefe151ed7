package dev.galley.source.project;

import dev.galley.site.page.Hold;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.RedirectList;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PageFolders;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a project publishes, filled in by its kind. A clash of paths is only a warning, since the other tool would allow
 * it.
 *
 * @param places the first output path of each source
 * @param placer gives a page the path that the settings want, for the one that its tool would give it
 * @param taken the published paths and their folders, keyed by {@link SitePath#folded}
 */
public record ProjectPlan(
        FolderPlan folder,
        List<Line> lines,
        Map<SitePath, SitePath> places,
        Map<String, SitePath> taken,
        List<Problem> warnings,
        Sources sources,
        Settings settings,
        Function<PlacedPage, SitePath> placer,
        Predicate<PlacedPage> omitted) {

    /**
     * A line of the outline.
     *
     * @param label empty to use the title of its page
     * @param link the URL of a line that is a plain link, and empty for a page or a section
     */
    public record Line(int depth, String label, @Nullable SitePath page, String link) {}

    ProjectPlan(
            Sources sources, Settings settings, Function<PlacedPage, SitePath> placer, Predicate<PlacedPage> omitted) {
        this(
                new FolderPlan(),
                new ArrayList<>(),
                new HashMap<>(),
                new HashMap<>(),
                new ArrayList<>(),
                sources,
                settings,
                placer,
                omitted);
    }

    /** Changes the extension, so that {@code a/b.md} becomes {@code a/b.html}. */
    public static SitePath asHtml(SitePath source) {
        return source.parent().child(source.stem() + ".html");
    }

    /** Picks a folder's index from the pages in it: the one named "index", or else the README. */
    public static Optional<SitePath> indexAmong(List<SitePath> pages) {
        return Stream.of("index", "readme")
                .flatMap(stem -> pages.stream().filter(page -> page.stem().equalsIgnoreCase(stem)))
                .findFirst();
    }

    public static Set<SitePath> indexesAmong(List<SitePath> pages) {
        return pages.stream().collect(Collectors.groupingBy(SitePath::parent)).values().stream()
                .flatMap(beside -> indexAmong(beside).stream())
                .collect(Collectors.toSet());
    }

    /**
     * Adds a page. If the home page would be a draft that the export omits, that draft gets another path, so that the
     * exported site still has a home page.
     */
    public void page(SitePath source, SitePath output, PlacedPage.Syntax syntax, String title, Table fields) {
        page(source, output, syntax, title, fields, Optional.empty());
    }

    /** Adds a page that its tool may hold back for a reason of its own. */
    public void page(
            SitePath source,
            SitePath output,
            PlacedPage.Syntax syntax,
            String title,
            Table fields,
            Optional<Hold> hold) {
        Function<SitePath, PlacedPage> at =
                path -> new PlacedPage(path, SourceRef.content(source), syntax, title, fields, hold);
        SitePath wanted = output.equals(SitePath.INDEX) && omitted.test(at.apply(output))
                ? new SitePath(source.name() + ".html")
                : output;
        Optional<SitePath> claimed = claim(source, wanted.isHtml() ? placer.apply(at.apply(wanted)) : wanted);
        claimed.map(at).ifPresent(folder.pages()::add);
        if (claimed.isPresent() && wanted.isHtml() && settings.keepsPlainUrls()) {
            SitePath plain = PageFolders.plainPlace(wanted, settings);
            folder.plainPlaces()
                    .put(claimed.get(), List.of(spelled(plain.parent()).child(plain.name())));
        }
    }

    public void file(SitePath source, SitePath output) {
        claim(source, output)
                .ifPresent(
                        path -> folder.files().add(new FolderPlan.PlacedFile(path, SourceRef.content(source), false)));
    }

    /** Adds a redirect, unless the old path is already taken or either address is unusable. */
    public void redirect(SitePath old, String target, SourceRef source) {
        if (old.canBePublished() && RedirectList.isTarget(target) && taken.putIfAbsent(old.folded(), old) == null)
            folder.redirects().add(new Settings.Redirect(spelled(old.parent()).child(old.name()), target, source));
    }

    private Optional<SitePath> claim(SitePath source, SitePath output) {
        SitePath path = spelled(output.parent()).child(output.name());
        SitePath earlier = taken.putIfAbsent(path.folded(), path);
        if (earlier == null) {
            places.putIfAbsent(source, path);
            return Optional.of(path);
        }
        warnings.add(Warning.FILE_NAME.apply(Problem.error(
                sources.display(SourceRef.content(source)),
                "another file is published as " + earlier + ", so this one is left out")));
        return Optional.empty();
    }

    /**
     * Returns the first spelling that was seen of a folder, since {@code Docs} and {@code docs} are one folder on macOS
     * and Windows.
     */
    private SitePath spelled(SitePath folder) {
        if (folder.isRoot()) return folder;
        SitePath known = taken.get(folder.folded() + "/");
        if (known != null) return known;
        SitePath first = spelled(folder.parent()).child(folder.name());
        taken.put(folder.folded() + "/", first);
        return first;
    }

    public void list(int depth, String label, SitePath source) {
        SitePath page = places.get(source);
        if (page != null && !page.equals(SitePath.NOT_FOUND)) lines.add(new Line(depth, label, page, ""));
    }

    /** Adds a link to the outline, or a section if {@code link} is empty. */
    public void list(int depth, String label, String link) {
        lines.add(new Line(depth, label, null, link));
    }

    /** Lists pages by their folders: each folder's index, then its pages, then its subfolders. */
    public void listTree(int depth, SitePath root, List<SitePath> pages, UnaryOperator<String> folderTitle) {
        int start = root.isRoot() ? 0 : root.value().length() + 1;
        Comparator<String> order = Comparator.comparing(FolderOutline::sortKey).thenComparing(name -> name);
        Map<String, SitePath> own = new TreeMap<>(order);
        Map<String, List<SitePath>> below = new HashMap<>();
        for (SitePath page : pages) {
            int slash = page.value().indexOf('/', start);
            if (slash < 0) own.put(page.name(), page);
            else
                below.computeIfAbsent(page.value().substring(start, slash), name -> new ArrayList<>())
                        .add(page);
        }
        own.values().forEach(page -> list(depth, "", page));
        for (String name : below.keySet().stream().sorted(order).toList()) {
            SitePath folder = root.child(name);
            List<SitePath> held = below.getOrDefault(name, List.of());
            Optional<SitePath> index = indexAmong(
                    held.stream().filter(page -> page.parent().equals(folder)).toList());
            if (index.isPresent()) list(depth, "", index.get());
            else list(depth, folderTitle.apply(name), "");
            listTree(
                    depth + 1,
                    folder,
                    held.stream()
                            .filter(page -> !index.equals(Optional.of(page)))
                            .toList(),
                    folderTitle);
        }
    }

    /** Works like {@link #listTree}, but makes the home page, if there is one, the parent of the others. */
    public void listUnderHome(SitePath root, List<SitePath> pages, UnaryOperator<String> folderTitle) {
        Map<Boolean, List<SitePath>> isHome =
                pages.stream().collect(Collectors.partitioningBy(page -> SitePath.INDEX.equals(places.get(page))));
        isHome.getOrDefault(true, List.of()).forEach(home -> list(-1, "", home));
        listTree(0, root, isHome.getOrDefault(false, List.of()), folderTitle);
    }

    /** Builds the outline from the lines. A section that has nothing left under it is dropped. */
    Outline outline(List<Page> pages, boolean withDrafts) {
        Map<SitePath, Page> byPath = new HashMap<>();
        pages.forEach(page -> byPath.put(page.path(), page));
        Set<String> unlisted = withDrafts
                ? Set.of()
                : pages.stream().filter(Page::draft).map(Page::url).collect(Collectors.toSet());
        List<Outline.Entry> entries = new ArrayList<>();
        for (Line line : lines) {
            // A page that an outline names twice is a plain link the second time.
            if (line.page == null && unlisted.contains(Urls.path(line.link))) continue;
            Page page = line.page == null ? null : byPath.remove(line.page);
            String label = !line.label.isEmpty() || page == null
                    ? line.label
                    : page.text("menu_title").orElse(page.title());
            if (page != null && (withDrafts || !page.draft())) entries.add(new Outline.Entry(line.depth, label, page));
            else if (line.page == null) entries.add(new Outline.Entry(line.depth, label, null, line.link));
            else if (line.depth >= 0)
                entries.add(new Outline.Entry(
                        line.depth, FolderOutline.titleOf(line.page.parent().name()), null));
        }
        Deque<Outline.Entry> kept = new ArrayDeque<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Outline.Entry entry = entries.get(i);
            if (entry.page() != null
                    || !entry.link().isEmpty()
                    || (!kept.isEmpty() && kept.element().depth() > entry.depth())) kept.push(entry);
        }
        return new Outline(List.copyOf(kept));
    }
}
