package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.TreeNode;
import java.util.List;

/** A run of Jinjava's nodes: a template, or what lies between a tag and its end. */
public record TagBody(List<TreeNode> nodes) {
    public static final TagBody EMPTY = new TagBody(List.of());
}
