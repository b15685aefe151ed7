package dev.galley.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells which paths are names of one file. */
public final class HardLinks {
    private HardLinks() {}

    /** What is equal for all the names of a file. */
    public static Object identity(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key != null ? key : file.toRealPath();
        } catch (IOException notOnTheDisk) {
            return file;
        }
    }

    /** For each item whose file is also that of others, all the items of that file. */
    public static <T> Map<T, List<T>> among(Collection<T> items, Function<T, Path> pathOf) {
        Map<Object, List<T>> byFile =
                items.stream().distinct().collect(Collectors.groupingBy(item -> identity(pathOf.apply(item))));
        Map<T, List<T>> shared = new HashMap<>();
        for (List<T> names : byFile.values()) {
            if (names.size() > 1) names.forEach(name -> shared.put(name, names));
        }
        return shared;
    }
}
