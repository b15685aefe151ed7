package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.TextNode;
import java.util.List;
import java.util.stream.Stream;

/** A node of Jinjava's tree: text, a printed expression, or a tag with what lies between it and its end. */
public final class TreeNode {
    final Node node;

    TreeNode(Node node) {
        this.node = node;
    }

    /** The number that {@link TreeBuilder} gave it. For text, see {@link TreeBuilder#addText}. */
    public int number() {
        return node.getLineNumber();
    }

    public boolean isText() {
        return node instanceof TextNode;
    }

    public boolean isBlankText() {
        return isText() && node.getMaster().getImage().isBlank();
    }

    public boolean isTag() {
        return node instanceof TagNode;
    }

    /** Returns the tag's name, or an empty string if this node is not a tag. */
    public String name() {
        return isTag() ? node.getName() : "";
    }

    public List<TreeNode> children() {
        return node.getChildren().stream().map(TreeNode::new).toList();
    }

    /** The names of the tags around it, from the innermost. */
    public List<String> enclosingTags() {
        return Stream.iterate(node.getParent(), TagNode.class::isInstance, Node::getParent)
                .map(Node::getName)
                .toList();
    }
}
