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
    private record KeyFile(Table table, Text text) {}

    /** Finds where keys are written. A file is parsed again only if it is asked about, and only once. */
    private static final class Places {
        private final Map<String, TomlDocument> parsed = new HashMap<>();

        Problem of(KeyFile file, String key, String message) {
            TomlDocument document = parsed.computeIfAbsent(file.text.file(), name -> new TomlDocument(file.text));
            return file.text.error(document.offsetOf(key), message);
        }
    }

    /** A key that two files set has problems instead of a value. */
    private record Merged(Table values, Map<String, List<Problem>> clashes, List<Problem> warnings) {}

    private final Rule<SourceRef, KeyFile> files;
    private final Cell<List<SourceRef>> paths;
    private final Cell<Merged> merged;
    private final Cell<Set<String>> names;
    private final Rule<String, Optional<Object>> keys;

    public SiteData(Graph graph, Sources sources, Catalog catalog) {
        files = graph.rule("data file", (reads, ref) -> parse(sources.text(reads, ref)));
        paths = graph.cell("data files", catalog::dataFiles);
        merged = graph.cell("data", this::merge);
        names = graph.cell(
                "data keys", reads -> Set.copyOf(merged.get(reads).values.keySet()));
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

    /** Returns the place where a key is set, as a problem with an empty message. */
    public Optional<Problem> placeOf(Reads reads, String key) {
        return paths.get(reads).stream()
                .map(ref -> files.get(reads, ref))
                .filter(file -> file.table.containsKey(key))
                .findFirst()
                .map(file -> new Places().of(file, key, ""));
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
        return new KeyFile(new TomlDocument(text).table(), text);
    }

    private Merged merge(Reads reads) {
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, KeyFile> owners = new HashMap<>();
        Map<String, List<Problem>> clashes = new HashMap<>();
        Places places = new Places();
        List<Problem> warnings = new ArrayList<>();
        List<Problem> errors = new ArrayList<>();
        for (SourceRef ref : paths.get(reads)) {
            try {
                KeyFile file = files.get(reads, ref);
                warnings.addAll(file.text.warnings());
                file.table.forEach((key, value) -> {
                    KeyFile first = owners.putIfAbsent(key, file);
                    if (first == null) values.put(key, value);
                    else
                        clashes.computeIfAbsent(key, k -> new ArrayList<>())
                                .add(places.of(
                                        file,
                                        key,
                                        "the data key '" + key + "' is already set in "
                                                + places.of(first, key, "").place()));
                });
            } catch (SiteException e) {
                errors.addAll(e.problems());
            }
        }
        if (!errors.isEmpty()) clashes.values().forEach(errors::addAll);
        SiteException.throwIfAny(errors);
        return new Merged(new Table(values), clashes, warnings);
    }
}
