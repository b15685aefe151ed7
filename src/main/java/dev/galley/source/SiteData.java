package dev.galley.source;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.TomlDocument;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The keys of all {@code *.toml} files, in one namespace. A reader depends only on the keys that it asks for. */
public final class SiteData {
    private record KeyFile(Table table, List<Problem> warnings) {}

    /** A key that two files set has problems instead of a value. */
    private record Merged(
            Table values, Map<String, SourceRef> owners, Map<String, List<Problem>> clashes, List<Problem> warnings) {}

    private final Catalog catalog;
    private final Rule<SourceRef, KeyFile> files;
    private final Cell<List<SourceRef>> paths;
    private final Cell<Merged> merged;
    private final Cell<Set<String>> names;
    private final Rule<String, Optional<Object>> keys;
    private final Rule<String, Optional<String>> meant;

    public SiteData(Graph graph, Sources sources, Catalog catalog) {
        this.catalog = catalog;
        files = graph.rule("data file", (reads, ref) -> parse(sources.text(reads, ref)));
        paths = graph.cell("data files", catalog::dataFiles);
        merged = graph.cell("data", this::merge);
        names = graph.cell(
                "data keys", reads -> Set.copyOf(merged.get(reads).values.keySet()));
        meant = graph.rule(
                "data key meant", (reads, key) -> merged.get(reads).values.closestKey(key));
        keys = graph.rule("data key", (reads, key) -> {
            Merged data = merged.get(reads);
            SiteException.throwIfAny(data.clashes.getOrDefault(key, List.of()));
            return Optional.ofNullable(data.values.get(key));
        });
    }

    /** Returns a key's value. It fails if any data file is broken, since that file may hold the key. */
    public Optional<Object> get(Reads reads, String key) {
        return keys.get(reads, key);
    }

    /** The first file that sets a key. {@link Catalog#spans} tells where in it. */
    public Optional<SourceRef> fileOf(Reads reads, String key) {
        return Optional.ofNullable(merged.get(reads).owners.get(key));
    }

    private Problem error(Reads reads, SourceRef file, String key, String message) {
        return catalog.spans(reads, file).nearest(List.of(key)).error(message);
    }

    /** The key that was probably meant by one that is not set. */
    public Optional<String> meant(Reads reads, String key) {
        return meant.get(reads, key);
    }

    public Set<String> names(Reads reads) {
        return names.get(reads);
    }

    public List<Problem> problems(Reads reads) {
        try {
            Merged data = merged.get(reads);
            return Stream.concat(
                            data.warnings.stream(),
                            data.clashes.values().stream().flatMap(List::stream))
                    .toList();
        } catch (SiteException e) {
            return e.problems();
        }
    }

    private static KeyFile parse(Text text) {
        return new KeyFile(new TomlDocument(text).table(), text.warnings());
    }

    private Merged merge(Reads reads) {
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, SourceRef> owners = new HashMap<>();
        Map<String, List<Problem>> clashes = new HashMap<>();

        List<Problem> warnings = new ArrayList<>();
        List<Problem> errors = new ArrayList<>();
        for (SourceRef ref : paths.get(reads)) {
            try {
                KeyFile file = files.get(reads, ref);
                warnings.addAll(file.warnings);
                file.table.forEach((key, value) -> {
                    SourceRef first = owners.putIfAbsent(key, ref);
                    if (first == null) values.put(key, value);
                    else
                        clashes.computeIfAbsent(key, k -> new ArrayList<>())
                                .add(error(
                                        reads,
                                        ref,
                                        key,
                                        "the data key '" + key + "' is already set in "
                                                + error(reads, first, key, "").place()));
                });
            } catch (SiteException e) {
                errors.addAll(e.problems());
            }
        }
        if (!errors.isEmpty()) clashes.values().forEach(errors::addAll);
        SiteException.throwIfAny(errors);
        return new Merged(new Table(values), owners, clashes, warnings);
    }
}
