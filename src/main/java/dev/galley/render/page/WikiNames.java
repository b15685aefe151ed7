package dev.galley.render.page;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.render.core.Pages;
import dev.galley.site.page.FieldText;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Flavour;
import dev.galley.source.Catalog;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the file that a wiki link names. In a vault, case does not count, and a note has its aliases too. */
final class WikiNames {
    private final Catalog catalog;
    private final Cell<Map<String, List<SitePath>>> byName;
    private final Cell<Map<String, List<SitePath>>> allByName;
    private final Rule<String, List<SitePath>> named;
    private final Cell<Map<String, SitePath>> byAlias;

    WikiNames(Graph graph, Catalog catalog, Pages pages) {
        this.catalog = catalog;
        byName = graph.cell("file names", reads -> {
            boolean vault = isVault(reads);
            return catalog.files(reads).stream().collect(Collectors.groupingBy(path -> key(path.name(), vault)));
        });
        allByName = graph.cell("all file names", reads -> {
            boolean vault = isVault(reads);
            return Stream.concat(catalog.files(reads).stream(), catalog.kind(reads).excludedFiles(reads).stream())
                    .collect(Collectors.groupingBy(path -> key(path.name(), vault)));
        });
        named = graph.lookup("file name", (reads, name) -> byName.get(reads).getOrDefault(name, List.of()));
        byAlias = graph.cell("aliases", reads -> {
            Map<String, SitePath> found = new HashMap<>();
            for (Page page : pages.outline(reads).pages()) {
                Object aliases =
                        page.fields().getOrDefault("aliases", page.fields().getOrDefault("alias", List.of()));
                for (Object alias : aliases instanceof List<?> list
                        ? list
                        : List.of(FieldText.ofSingle(aliases).orElse("").split(",")))
                    FieldText.ofSingle(alias)
                            .ifPresent(name -> found.putIfAbsent(key(name.strip(), true), page.path()));
            }
            return found;
        });
    }

    /**
     * Finds the output of the file that has this name, or whose path ends with it. If several match, an exact path from
     * {@code folder} wins, then one from the root, then the file nearest to the root.
     */
    Optional<SitePath> find(Reads reads, SitePath folder, String name) {
        Optional<SitePath> output =
                best(reads, folder, name, key -> named.get(reads, key), path -> catalog.outputOf(reads, path));
        return output.isEmpty() && isVault(reads)
                ? Optional.ofNullable(byAlias.get(reads).get(key(name, true)))
                : output;
    }

    /** Finds the source that a name would mean if no file were excluded. */
    Optional<SitePath> findAmongAll(Reads reads, SitePath folder, String name) {
        return best(reads, folder, name, key -> allByName.get(reads).getOrDefault(key, List.of()), Optional::of);
    }

    private Optional<SitePath> best(
            Reads reads,
            SitePath folder,
            String name,
            Function<String, List<SitePath>> filesNamed,
            Function<SitePath, Optional<SitePath>> resultOf) {
        boolean vault = isVault(reads);
        for (String written : List.of(key(name, vault) + ".md", key(name, vault))) {
            List<String> exact = Stream.of(folder, SitePath.ROOT)
                    .flatMap(from -> from.resolve(written).stream())
                    .map(path -> key(path.value(), vault))
                    .toList();
            Optional<SitePath> result = filesNamed.apply(new SitePath(written).name()).stream()
                    .filter(path -> exact.contains(key(path.value(), vault))
                            || key(path.value(), vault).endsWith("/" + written))
                    .sorted(Comparator.comparingInt((SitePath path) -> exact.contains(key(path.value(), vault))
                            ? exact.indexOf(key(path.value(), vault))
                            : exact.size() + path.segments().size()))
                    .flatMap(path -> resultOf.apply(path).stream())
                    .findFirst();
            if (result.isPresent()) return result;
        }
        return Optional.empty();
    }

    private boolean isVault(Reads reads) {
        return catalog.bodies(reads).flavour(reads).has(Flavour.Trait.VAULT);
    }

    private static String key(String text, boolean anyCase) {
        return anyCase ? new SitePath(text).folded() : Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
