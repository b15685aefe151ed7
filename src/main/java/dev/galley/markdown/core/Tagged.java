package dev.galley.markdown.core;

import java.util.Map;
import java.util.TreeMap;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;

/** An element around inlines. */
public final class Tagged extends CustomNode {
    final String name;

    public Tagged(String name, Map<String, String> attributes, Node... children) {
        this.name = name;
        for (Node child : children) appendChild(child);
        if (!attributes.isEmpty()) AttributeList.attach(this, new TreeMap<>(attributes));
    }
}
