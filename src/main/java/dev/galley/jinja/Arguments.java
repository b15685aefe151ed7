package dev.galley.jinja;

import java.util.List;
import java.util.Map;

/** The values passed in a call. */
record Arguments(List<Object> positional, Map<String, Object> named) {
    /** The same, less the first few positional ones. */
    Arguments after(int count) {
        return new Arguments(positional.subList(count, positional.size()), named);
    }
}
