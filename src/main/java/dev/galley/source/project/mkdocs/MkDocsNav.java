package dev.galley.source.project.mkdocs;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.galley.site.page.FieldText;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.source.format.KeyPath;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.project.ProjectPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code nav} of {@code mkdocs.yml}. */
final class MkDocsNav {
    /** @param target empty for a section */
    private record Item(int depth, String label, String target, KeyPath written) {}

    private final MkDocsConfig config;

    private final List<Item> items = new ArrayList<>();
    private final Map<SitePath, String> labels = new LinkedHashMap<>();

    MkDocsNav(MkDocsConfig config) {
        this.config = config;
        String key = config.file().has("nav") ? "nav" : "pages";
        List<?> top = config.file().list(key);
        for (int i = 0; i < top.size(); i++)
            read(0, "", top.get(i), config.file().written(key, i));
        items.forEach(item -> source(item).ifPresent(page -> labels.putIfAbsent(page, item.label)));
    }

    private void read(int depth, String label, Object value, KeyPath written) {
        if (value == NONE) return;
        if (value instanceof String || value instanceof Number) {
            items.add(new Item(depth, label, String.valueOf(value), written));
        } else if (!label.isEmpty()) {
            items.add(new Item(depth, label, "", written));
            read(depth + 1, "", value, written);
        } else if (value instanceof Table table && isNamedByItsIndex(table)) {
            items.add(new Item(depth, "", "", written));
            read(depth + 1, "", requireNonNull(table.get("")), written.at(""));
        } else if (value instanceof Table table) {
            table.forEach((name, held) -> read(depth, name, held, written.at(name)));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) read(depth, "", list.get(i), written.at(i));
        } else {
            throw new SiteException(written.error(FieldText.quoted(value) + " is neither a page nor a section"));
        }
    }

    List<Link> links() {
        return items.stream()
                .flatMap(item -> item.written.asPath(config.docs()).stream())
                .toList();
    }

    /** Where each item is written, by the link that it has in the outline if it is not a page's own entry. */
    Map<String, Span> spans(Map<SitePath, SitePath> places) {
        Map<String, Span> spans = new HashMap<>();
        for (Item item : items) {
            String link = source(item)
                    .map(places::get)
                    .map(output -> output.url() + Urls.suffix(item.target))
                    .orElse(item.target);
            item.written.scalar().ifPresent(target -> spans.putIfAbsent(link, target.span()));
        }
        return spans;
    }

    private boolean isNamedByItsIndex(Table section) {
        return section.size() == 1
                && section.get("") instanceof List<?> list
                && !list.isEmpty()
                && String.valueOf(list.get(0)).matches("(?:.*/)?(?:index|README)\\.md")
                && config.hasSectionIndexes();
    }

    /** Returns the files that the nav names, each with its label, which may be empty. */
    Map<SitePath, String> labels() {
        return labels;
    }

    private Optional<SitePath> source(Item item) {
        return item.target.isEmpty() || !Urls.isLocal(item.target)
                ? Optional.empty()
                : SitePath.ROOT
                        .resolve(Urls.path(item.target))
                        .map(path ->
                                path.isRoot() ? config.docs() : config.docs().child(path.value()));
    }

    void list(ProjectPlan plan, List<SitePath> pages) {
        if (items.isEmpty()) plan.listUnderHome(config.docs(), pages, FolderOutline::titleOf);
        Set<SitePath> listed = new HashSet<>();
        Map<SitePath, List<SitePath>> byFolder = new HashMap<>();
        for (Item item : items) {
            SitePath source = source(item).orElse(null);
            SitePath output = source == null ? null : plan.places().get(source);
            if (item.target.isEmpty() || (item.target.matches("(?i)(?:https?:|mailto:|/)\\S*") && output == null)) {
                plan.list(item.depth, item.label.isEmpty() ? item.target : item.label, item.target);
            } else if (source == null || output == null) {
                if (byFolder.isEmpty()) pages.forEach(page -> addToItsFolders(page, byFolder));
                folderOrMissing(plan, item, source, byFolder.getOrDefault(source, List.of()));
            } else if (!source.isAnyMarkdown() || item.target.contains("#") || !listed.add(source)) {
                plan.list(
                        item.depth,
                        item.label.isEmpty() ? source.stem() : item.label,
                        output.url() + Urls.suffix(item.target));
            } else if (opensSection(plan, item, source)) {
                plan.list(
                        item.depth - 1,
                        plan.lines().remove(plan.lines().size() - 1).label(),
                        source);
            } else {
                plan.list(item.depth, item.label, source);
            }
        }
    }

    private static void addToItsFolders(SitePath page, Map<SitePath, List<SitePath>> byFolder) {
        for (SitePath folder = page.parent(); !folder.isRoot(); folder = folder.parent())
            byFolder.computeIfAbsent(folder, absent -> new ArrayList<>()).add(page);
    }

    /** Whether an item is an index page that should become the page of the section on the previous line. */
    private boolean opensSection(ProjectPlan plan, Item item, SitePath source) {
        ProjectPlan.Line last =
                plan.lines().isEmpty() ? null : plan.lines().get(plan.lines().size() - 1);
        return last != null
                && last.page() == null
                && last.link().isEmpty()
                && last.depth() == item.depth - 1
                && source.stem().matches("index|README")
                && config.hasSectionIndexes();
    }

    /**
     * Handles an item that names no published file. A folder lists all its pages, as it does with a common plugin, and
     * anything else gets a warning.
     */
    private void folderOrMissing(ProjectPlan plan, Item item, @Nullable SitePath folder, List<SitePath> held) {
        if (folder == null || held.isEmpty()) {
            plan.warnings()
                    .add(Warning.MISSING_FILE.apply(item.written.error(
                            "the docs have no '" + item.target + "', so the navigation leaves it out")));
            return;
        }
        int first = plan.lines().size();
        plan.listTree(item.depth, folder.parent(), held, FolderOutline::titleOf);
        if (!item.label.isEmpty() && first < plan.lines().size())
            plan.lines()
                    .set(
                            first,
                            new ProjectPlan.Line(
                                    item.depth,
                                    item.label,
                                    plan.lines().get(first).page(),
                                    ""));
    }
}
