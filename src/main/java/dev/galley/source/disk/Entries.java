package dev.galley.source.disk;

import dev.galley.site.problem.Problem;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The names in one folder, sorted.
 *
 * @param problems the reason why each name was left out. The empty name has the reason why the folder cannot be read
 */
public record Entries(List<String> files, List<String> folders, Map<String, Problem> problems) {
    static final Entries NONE = new Entries(List.of(), List.of(), Map.of());

    public boolean hasFile(String name) {
        return Collections.binarySearch(files, name) >= 0;
    }

    public boolean hasFolder(String name) {
        return Collections.binarySearch(folders, name) >= 0;
    }
}
