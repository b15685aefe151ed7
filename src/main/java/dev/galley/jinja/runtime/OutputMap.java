package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Notes which node of which template gave each piece of a render's output. Tags such as {@code if} and {@code for} only
 * join the output of other nodes, so one flat list of texts and printed values describes all of it. With the trace off,
 * the list stays empty.
 */
public final class OutputMap {
    private sealed interface Part {}

    private record Leaf(Template template, TreeNode node, String text) implements Part {}

    private record Repeat(Origin once, int length, int times) implements Part, Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            int from = start % length;
            return once.of(from, Math.min(length, from + end - start));
        }
    }

    private final Trace trace;
    private final List<Part> leaves = new ArrayList<>();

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

        // The output of "{{ a }}" alone is the very string that a holds, which may be printed elsewhere too.
        if (!(leaves.get(mark) instanceof Leaf first && isPrint(first) && isSameObject(first.text, text)))
            trace.adopt(text, originFrom(mark));
        dropFrom(mark);
        return text;
    }

    /** Notes that the text which has been rendered since a mark stands so many times in the output. */
    public void repeat(int mark, String once, int times) {
        if (mark == leaves.size()) return;
        Repeat repeat = new Repeat(originFrom(mark), once.length(), times);
        dropFrom(mark);
        leaves.add(repeat);
    }

    /** Notes the whole output in the trace. */
    String finish(String output) {
        return trace.isOn() ? trace.note(output, originFrom(0)) : output;
    }

    void dropFrom(int mark) {
        if (mark < leaves.size()) leaves.subList(mark, leaves.size()).clear();
    }

    private Origin originFrom(int mark) {
        List<Part> own = List.copyOf(leaves.subList(mark, leaves.size()));
        return Origin.lazy(() -> {
            Pieces pieces = new Pieces();
            for (Part part : own) {
                if (part instanceof Repeat repeat) pieces.add(repeat.length * repeat.times, repeat);
                else addTo(pieces, (Leaf) part);
            }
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
