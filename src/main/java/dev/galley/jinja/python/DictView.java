package dev.galley.jinja.python;

import java.util.List;

/** A dict's keys, values or items. It can be counted and looped over, but not indexed. */
public record DictView(String kind, List<?> items) {}
