package dev.galley.jinja.runtime;

import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled template. It is immutable, and equal to another compiled from the same text. */
public final class Template {

    /** How many mistakes of one template or render are reported. */
    public static final int MOST_PROBLEMS = 20;

    /** What a node runs, and where the author wrote it. */
    public record Step(Statement statement, int at) {}

    public final SourceRef ref;
    public final Text text;
    final TagBody body;
    final Map<String, Block> blocks;
    private final Step[] steps;
    private final Table literals;

    public Template(SourceRef ref, Text text, TagBody body, Step[] steps, Map<String, Block> blocks, Table literals) {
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
