package dev.galley.jinja.python;

import java.util.List;
import java.util.Map;

/** The values passed in a call. */
public record Arguments(List<Object> positional, Map<String, Object> named) {
    /** Returns these arguments without the first {@code count} positional ones. */
    public Arguments after(int count) {
        return new Arguments(positional.subList(count, positional.size()), named);
    }
}
