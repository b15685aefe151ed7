package dev.galley.jinja;

import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.site.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled template. It is immutable, and equal to another compiled from the same text. */
public final class Template {

    final SourceRef ref;
    final Text text;
    final Body body;
    final Map<String, InheritanceTags.Block> blocks;
    private final Compiler.Step[] steps;
    private final Table literals;

    Template(
            SourceRef ref,
            Text text,
            Body body,
            Compiler.Step[] steps,
            Map<String, InheritanceTags.Block> blocks,
            Table literals) {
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

    Compiler.Step step(int line) {
        return steps[line];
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
