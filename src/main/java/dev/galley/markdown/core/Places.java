package dev.galley.markdown.core;

import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.commonmark.node.Node;

/** Gives problems their places in a Markdown text. Each kind of warning is given once. */
public final class Places {
    private final Text text;
    private final int start;
    private final Consumer<Problem> warnings;
    private final Set<String> given = new HashSet<>();

    public Places(Text text, int start, Consumer<Problem> warnings) {
        this.text = text;
        this.start = start;
        this.warnings = warnings;
    }

    /** An error at the first occurrence of a piece of text, searched for from some lines below the start of a node. */
    public Problem error(Node node, int linesBelow, String piece, String message) {
        Node placed = node;
        while (placed.getSourceSpans().isEmpty() && placed.getParent() != null) placed = placed.getParent();
        int line = text.offset(start, Math.max(0, Blocks.firstLine(placed)) + linesBelow + 1, 1);
        return text.error(Math.max(line, text.content().indexOf(piece, line)), message);
    }

    /** Whether no warning of this kind has been given yet. */
    public boolean isNew(String kind) {
        return !given.contains(kind);
    }

    public void warn(Warning id, String kind, Supplier<Problem> problem) {
        if (given.size() < Limits.DEPTH && given.add(kind)) warnings.accept(id.apply(problem.get()));
    }
}
