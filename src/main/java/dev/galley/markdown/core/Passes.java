package dev.galley.markdown.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.commonmark.node.Block;
import org.commonmark.node.Node;

/**
 * The changes that syntaxes make to the tree of one text. A stage first runs its passes over the whole document. Then it
 * offers the nodes, in the order written and the outer first, to its visitors. Both go in the order they were added.
 *
 * <p>A visitor may change the tree freely. A node that it adds is not offered until the next stage, and one that it
 * unlinks is not offered again.
 */
public final class Passes {
    /** @param blocksOnly whether it wants no inline node */
    private record Visitor(Predicate<Node> wants, boolean blocksOnly, Consumer<Node> visit) {}

    private final Map<Stage, List<Consumer<Node>>> documentPasses = new EnumMap<>(Stage.class);
    private final Map<Stage, List<Visitor>> visitors = new EnumMap<>(Stage.class);
    private final List<UnaryOperator<String>> htmlRewrites = new ArrayList<>();
    private final boolean shortcuts;

    /** @param shortcuts whether inlines are passed over where no visitor wants them */
    public Passes(boolean shortcuts) {
        this.shortcuts = shortcuts;
    }

    public void document(Stage stage, Consumer<Node> pass) {
        documentPasses.computeIfAbsent(stage, _ -> new ArrayList<>()).add(pass);
    }

    public <T extends Node> void each(Stage stage, Class<T> type, Consumer<T> visitor) {
        add(
                stage,
                new Visitor(
                        type::isInstance, Block.class.isAssignableFrom(type), node -> visitor.accept(type.cast(node))));
    }

    /** Visits each paragraph, heading, cell or other block whose children are inlines. */
    public void eachBlockOfInlines(Stage stage, Consumer<Node> visitor) {
        add(stage, new Visitor(Inlines::areIn, true, visitor));
    }

    /** Changes the HTML once it is written, and before the site's components are run on it. */
    public void html(UnaryOperator<String> rewrite) {
        htmlRewrites.add(rewrite);
    }

    private void add(Stage stage, Visitor visitor) {
        visitors.computeIfAbsent(stage, _ -> new ArrayList<>()).add(visitor);
    }

    /** Runs the stages from the first to the last, both included. */
    public void run(Stage first, Stage last, Node document) {
        for (Stage stage : EnumSet.range(first, last)) {
            for (Consumer<Node> pass : documentPasses.getOrDefault(stage, List.of())) pass.accept(document);
            List<Visitor> ofStage = visitors.get(stage);
            if (ofStage != null) visit(document, ofStage.toArray(new Visitor[0]));
        }
    }

    public String rewrite(String html) {
        String rewritten = html;
        for (UnaryOperator<String> rewrite : htmlRewrites) rewritten = rewrite.apply(rewritten);
        return rewritten;
    }

    private void visit(Node document, Visitor[] visitors) {
        boolean blocksOnly = shortcuts;
        for (Visitor visitor : visitors) blocksOnly &= visitor.blocksOnly;
        List<Node> nodes = new ArrayList<>();
        collect(document, blocksOnly, nodes);
        for (Node node : nodes) {
            for (Visitor visitor : visitors) {
                if (node.getParent() != null && visitor.wants.test(node)) visitor.visit.accept(node);
            }
        }
    }

    /** Most nodes are inlines, and most visitors want none. */
    private static void collect(Node parent, boolean blocksOnly, List<Node> nodes) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            nodes.add(node);
            if (!(blocksOnly && Inlines.areIn(node))) collect(node, blocksOnly, nodes);
        }
    }
}
