package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.Scope;
import dev.galley.jinja.python.Members;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A page, an include or an import, together with the parents that it extends. They share variables and blocks. */
public final class TemplateInstance implements Members.Owner {
    record Definition(Template template, Block block) {}

    /** The file from which filters take relative paths. */
    public final SourceRef name;

    public final Scope variables;
    /** What an import of this instance offers. */
    public final Map<String, Object> exports = new HashMap<>();

    /** The tags that last set each of the {@link Host#MARKS} at the top level. */
    final Map<String, Span> marksSetAt = new TreeMap<>();

    private final Map<String, List<Definition>> blocks = new LinkedHashMap<>();
    private final List<Template> lineage = new ArrayList<>();

    public TemplateInstance(SourceRef name, Scope variables) {
        this.name = name;
        this.variables = variables;
    }

    /**
     * Adds a template's blocks. A child is added before its parent, so the first definition of a block is the one that
     * is shown.
     */
    public void addBlocks(Template template) {
        lineage.add(template);
        template.blocks.forEach((key, block) ->
                blocks.computeIfAbsent(key, k -> new ArrayList<>()).add(new Definition(template, block)));
    }

    public List<Definition> definitions(String block) {
        return blocks.getOrDefault(block, List.of());
    }

    /** A warning for each block that a child fills and no parent has, so that its text is lost. */
    List<Problem> unusedBlockWarnings() {
        List<Problem> stray = new ArrayList<>();
        blocks.forEach((name, definitions) -> {
            Definition eldest = definitions.get(definitions.size() - 1);
            int generation = lineage.indexOf(eldest.template);
            if (!eldest.block.outermost()
                    || generation == lineage.size() - 1
                    || lineage.stream().anyMatch(template -> template.showsThroughSelf(name))) return;
            List<String> inherited = lineage.stream()
                    .skip(generation + 1L)
                    .flatMap(parent -> parent.blocks.keySet().stream())
                    .toList();
            stray.add(Warning.UNUSED_BLOCK.apply(eldest.template.text.misspelled(
                    eldest.block.name().at(),
                    eldest.block.name().end(),
                    "no parent has a block '" + name + "', so this is never shown",
                    inherited)));
        });
        return stray;
    }

    /** Gives the block that {@code self.name} means. */
    @Override
    public @Nullable Object member(String block) {
        return blocks.containsKey(block) ? new BlockReference(this, block, 0, variables) : null;
    }

    @Override
    public Collection<String> memberNames() {
        return blocks.keySet();
    }
}
