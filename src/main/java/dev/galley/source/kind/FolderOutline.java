package dev.galley.source.kind;

import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The outline of an ordinary site: its folder tree, by {@code weight} and then by the names of the sources. */
public final class FolderOutline {
    private static final Comparator<Branch> ORDER = Comparator.comparingDouble(Branch::weight)
            .thenComparing(branch -> branch.key)
            .thenComparing(branch -> branch.name);
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int NUMBER_WIDTH = 20;

    private static final class Branch {
        final String name;
        final String key;
        final Map<String, Branch> children = new HashMap<>();

        @Nullable
        Page page;

        Branch(String name) {
            this.name = name;
            key = sortKey(name);
        }

        /** Pages without a weight come after those with one. */
        double weight() {
            return page != null && page.fields().get("weight") instanceof Number weight
                    ? weight.doubleValue()
                    : Double.POSITIVE_INFINITY;
        }
    }

    private FolderOutline() {}

    /** Builds the outline. The home page, if there is one, is the parent of all other pages. */
    static Outline of(List<Page> pages) {
        Branch root = new Branch("");
        for (Page page : pages) {
            SitePath source = page.generated() ? page.path() : page.source().path();
            Branch folder = root;
            for (String name : source.parent().segments()) folder = folder.children.computeIfAbsent(name, Branch::new);
            boolean index = page.path().isIndex()
                    && (OrderPrefixes.strip(source.stem()).equals("index")
                            || (source.isReadme()
                                    && page.path().segments().size()
                                            == source.segments().size()));
            // A page beside a folder of the same name, as guide.md is beside guide/, becomes that folder's page.
            Branch own = index ? folder : folder.children.computeIfAbsent(source.stem(), Branch::new);
            if (own.page != null) {
                Page other = index ? own.page : page;
                Branch parent = index ? own : folder;
                parent.children.computeIfAbsent(
                                other.generated()
                                        ? other.path().name()
                                        : other.source().path().name(),
                                Branch::new)
                        .page = other;
            }
            if (index || own.page == null) own.page = page;
        }
        List<Outline.Entry> entries = new ArrayList<>();
        if (root.page != null) entries.add(new Outline.Entry(-1, menuTitle(root.page), root.page));
        addChildren(root, 0, entries);
        return new Outline(entries);
    }

    /** Returns a key for sorting by name. It ignores case and pads numbers with zeros, so that 2 comes before 10. */
    public static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number ->
                        "0".repeat(Math.max(0, NUMBER_WIDTH - number.group().length())) + number.group());
    }

    /** Makes a title from the name of a file or folder: {@code 01_first-steps} becomes "First steps". */
    public static String titleOf(String name) {
        String words =
                OrderPrefixes.strip(name).replace('_', ' ').replace('-', ' ').strip();
        return words.isEmpty()
                ? name
                : Character.toString(Character.toTitleCase(words.codePointAt(0)))
                        + words.substring(words.offsetByCodePoints(0, 1));
    }

    private static void addChildren(Branch parent, int depth, List<Outline.Entry> entries) {
        for (Branch branch : parent.children.values().stream().sorted(ORDER).toList()) {
            entries.add(new Outline.Entry(
                    depth, branch.page == null ? titleOf(branch.name) : menuTitle(branch.page), branch.page));
            addChildren(branch, depth + 1, entries);
        }
    }

    private static String menuTitle(Page page) {
        return page.text("menu_title").orElse(page.title());
    }
}
