package dev.galley.render.page;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the file that a wiki link names. */
final class WikiNames {
    private final Catalog catalog;
    private final Cell<Map<String, List<SitePath>>> byName;
    private final Rule<String, List<SitePath>> named;

    WikiNames(Graph graph, Sources sources, Catalog catalog) {
        this.catalog = catalog;
        byName = graph.cell(
                "file names",
                reads -> sources.listing(reads, SourceRef.Root.CONTENT).stream()
                        .collect(Collectors.groupingBy(path -> composed(path.name()))));
        named = graph.lookup("file name", (reads, name) -> byName.get(reads).getOrDefault(name, List.of()));
    }

    /** The output of the file with that name, or with a path that ends so. Of several, the one that the path leads to from the folder or the root, else the nearest to the root. */
    Optional<SitePath> find(Reads reads, SitePath folder, String name) {
        for (String written : List.of(composed(name) + ".md", composed(name))) {
            List<String> exact = Stream.of(folder, SitePath.ROOT)
                    .flatMap(from -> from.resolve(written).stream())
                    .map(path -> composed(path.value()))
                    .toList();
            Optional<SitePath> output = named.get(reads, new SitePath(written).name()).stream()
                    .filter(path -> exact.contains(composed(path.value()))
                            || composed(path.value()).endsWith("/" + written))
                    .sorted(Comparator.comparingInt((SitePath path) -> exact.contains(composed(path.value()))
                            ? exact.indexOf(composed(path.value()))
                            : exact.size() + path.segments().size()))
                    .flatMap(path -> catalog.outputOf(reads, path).stream())
                    .findFirst();
            if (output.isPresent()) return output;
        }
        return Optional.empty();
    }

    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
