package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * Notes which node of which template gave each piece of a render's output. Tags such as {@code if} and {@code for} only
 * join the output of other nodes, so one flat list of texts and printed values describes all of it. With the trace off,
 * the list stays empty.
 */
public final class OutputMap {
    private record Leaf(Template template, TreeNode node, String text) {}

    private final Trace trace;
    private final List<Leaf> leaves = new ArrayList<>();

    OutputMap(Trace trace) {
        this.trace = trace;
    }

    /** Marks where the output of the code that is about to run will begin. */
    public int mark() {
        return leaves.size();
    }

    /** Notes the output of a node that began to run at a mark. */
    void add(int mark, Template template, TreeNode node, String text) {
        if (text.isEmpty()) dropFrom(mark);
        else if (node.isText() || template.step(node.number()).role() != Template.Role.CONTROL)
            leaves.add(new Leaf(template, node, text));
    }

    /** Takes what has been rendered since a mark out of the output, since it becomes a value, as that of a macro does. */
    public String capture(int mark, String text) {
        if (mark == leaves.size()) return text;
        Leaf first = leaves.get(mark);
        // The output of "{{ a }}" alone is the very string that a holds, which may be printed elsewhere too.
        if (!isPrint(first) || !isSameObject(first.text, text)) trace.adopt(text, originFrom(mark));
        dropFrom(mark);
        return text;
    }

    /** Notes the whole output in the trace. */
    String finish(String output) {
        return trace.isOn() ? trace.note(output, originFrom(0)) : output;
    }

    void dropFrom(int mark) {
        if (mark < leaves.size()) leaves.subList(mark, leaves.size()).clear();
    }

    private Origin originFrom(int mark) {
        List<Leaf> own = List.copyOf(leaves.subList(mark, leaves.size()));
        return Origin.lazy(() -> {
            Pieces pieces = new Pieces();
            for (Leaf leaf : own) addTo(pieces, leaf);
            return pieces;
        });
    }

    private void addTo(Pieces pieces, Leaf leaf) {
        Text source = leaf.template.text;
        if (leaf.node.isText()) {
            for (Stretch stretch : leaf.template.stretchesOf(leaf.node))
                pieces.add(stretch.end() - stretch.at(), source.origin().from(stretch.at()));
            return;
        }
        Template.Step step = leaf.template.step(leaf.node.number());
        if (isPrint(leaf))
            pieces.add(leaf.text.length(), trace.originOf(leaf.text), source.span(step.at(), step.end()));
        else pieces.add(leaf.text.length(), source.origin().from(step.at()));
    }

    private static boolean isPrint(Leaf leaf) {
        return !leaf.node.isText() && leaf.template.step(leaf.node.number()).role() == Template.Role.PRINT;
    }

    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // A trace knows a text by its identity.
    static boolean isSameObject(String one, String other) {
        return one == other;
    }
}
