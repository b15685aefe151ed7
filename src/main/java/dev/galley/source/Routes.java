package dev.galley.source;

import static java.util.Objects.requireNonNull;

import dev.galley.site.Ignored;
import dev.galley.site.Problem;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Every output that a site's files and settings ask for.
 *
 * @param problems clashes between outputs; each output involved is listed with its own
 */
public record Routes(Map<SitePath, Recipe> recipes, Map<SitePath, List<Problem>> problems) {
    /** Whether a path that an author made up is safe to write on any system. */
    static boolean canPublish(SitePath path) {
        return !Ignored.path(path) && path.value().chars().noneMatch(c -> c < ' ' || c == '\\' || c == ':');
    }

    static final class Builder {
        private final Function<SourceRef, String> display;
        private final Map<SitePath, Recipe> recipes = new LinkedHashMap<>();
        private final Map<SitePath, List<Problem>> problems = new HashMap<>();
        private final Map<String, SitePath> byLowerCase = new HashMap<>();

        Builder(Function<SourceRef, String> display) {
            this.display = display;
        }

        void add(SitePath path, Recipe recipe) {
            Recipe first = recipes.putIfAbsent(path, recipe);
            SitePath twin = byLowerCase.putIfAbsent(path.value().toLowerCase(Locale.ROOT), path);
            if (first != null) {
                clash(
                        List.of(path),
                        recipe,
                        path + " is made both from this file and from " + display.apply(first.source()));
            } else if (twin != null) {
                clash(
                        List.of(path, twin),
                        recipe,
                        "the outputs " + path + " and " + twin + " (from " + origin(twin)
                                + ") differ only in case, so they are one file on macOS and Windows");
            }
        }

        void addUnlessPresent(SitePath path, Recipe recipe) {
            if (!recipes.containsKey(path)) add(path, recipe);
        }

        Routes build() {
            Map<String, SitePath> folders = new HashMap<>();
            Set<SitePath> seen = new HashSet<>();
            recipes.forEach((path, recipe) -> {
                for (SitePath folder = path.parent(); !folder.isRoot() && seen.add(folder); folder = folder.parent()) {
                    String key = folder.value().toLowerCase(Locale.ROOT);
                    SitePath file = byLowerCase.get(key);
                    SitePath twin = folders.putIfAbsent(key, path);
                    if (file != null)
                        clash(
                                List.of(file),
                                recipe,
                                path + " needs a folder where " + origin(file) + " makes the file " + file);
                    else if (twin != null)
                        clash(
                                List.of(path),
                                recipe,
                                "the folders of " + path + " and " + twin + " (from " + origin(twin)
                                        + ") differ only in case, so they are one folder on macOS and Windows");
                }
            });
            return new Routes(recipes, problems);
        }

        private String origin(SitePath path) {
            return display.apply(requireNonNull(recipes.get(path)).source());
        }

        private void clash(List<SitePath> paths, Recipe second, String message) {
            Problem problem = Problem.error(display.apply(second.source()), message);
            paths.forEach(path ->
                    problems.computeIfAbsent(path, key -> new ArrayList<>()).add(problem));
        }
    }
}
