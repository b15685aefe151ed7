package dev.galley.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A computation asked for its own result. */
public final class Cycle extends RuntimeException {
    Cycle(List<Object> keys) {
        super(path(keys), null, false, false);
    }

    /** Starts at the first key by name, so that the text is the same wherever the cycle was entered. */
    private static String path(List<Object> keys) {
        List<String> names = new ArrayList<>(keys.stream().map(String::valueOf).toList());
        Collections.rotate(names, -names.indexOf(Collections.min(names)));
        return String.join(" -> ", names) + " -> " + names.get(0);
    }
}
