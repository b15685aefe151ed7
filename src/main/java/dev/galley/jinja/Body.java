package dev.galley.jinja;

import com.hubspot.jinjava.tree.Node;
import java.util.List;

/** A run of Jinjava's nodes: a template, or what lies between a tag and its end. */
record Body(List<Node> nodes) {
    static final Body EMPTY = new Body(List.of());
}
