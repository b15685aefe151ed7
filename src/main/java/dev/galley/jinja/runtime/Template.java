package dev.galley.jinja.runtime;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** A compiled template. It is immutable, and equal to another compiled from the same text. */
public final class Template {

    /** How many mistakes of one template or render are reported. */
    public static final int MOST_PROBLEMS = 20;

    /** Where the output of a node comes from. */
    public enum Role {
        /** It is the node's own text. */
        TEXT,
        /** It is a value. */
        PRINT,
        /** It is the output of other nodes, if there is any. */
        CONTROL
    }

    /** What a node runs, and where the author wrote it. */
    public record Step(Statement statement, Role role, int at, int end) {}

    public final SourceRef ref;
    public final Text text;
    final TagBody body;
    final Map<String, Block> blocks;
    private final Step[] steps;
    private final NavigableMap<Integer, List<Stretch>> texts;
    private final Table literals;

    public Template(
            SourceRef ref,
            Text text,
            TagBody body,
            Step[] steps,
            NavigableMap<Integer, List<Stretch>> texts,
            Map<String, Block> blocks,
            Table literals) {
        this.texts = texts;
        this.ref = ref;
        this.text = text;
        this.body = body;
        this.steps = steps;
        this.blocks = blocks;
        this.literals = literals;
    }

    /** The top-level {@code set}s of literals. */
    public Table frontMatter() {
        return literals;
    }

    public Text text() {
        return text;
    }

    /** Where a text node is written. It has several stretches if comments or {@code raw} tags stand in it. */
    List<Stretch> stretchesOf(TreeNode textNode) {
        return requireNonNull(texts.ceilingEntry(textNode.number())).getValue();
    }

    Step step(int node) {
        return steps[node];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Template template && ref.equals(template.ref) && text.equals(template.text);
    }

    @Override
    public int hashCode() {
        return ref.hashCode();
    }
}
