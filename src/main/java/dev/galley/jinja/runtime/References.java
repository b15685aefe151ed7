package dev.galley.jinja.runtime;

import dev.galley.site.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the compiler has met in a template that names something else, or that others may ask about.
 *
 * @param templates the literal names in {@code extends}, {@code include}, {@code import} and {@code from}
 * @param parent the literal name in the first {@code extends} that has one
 * @param variables each use of a name that nothing around it has set
 * @param selfBlocks the blocks that are named as in {@code self.title()}
 */
public record References(
        List<Text> templates,
        Optional<Text> parent,
        List<Stretch> variables,
        List<FilteredLiteral> filtered,
        List<SetLiteral> sets,
        Set<String> selfBlocks) {
    /** A string that is the direct subject of a filter, as in {@code 'intro.md' | markdown}. */
    public record FilteredLiteral(String filter, Text subject) {}

    /**
     * A top-level {@code set} of a literal, which is a key of the template's front matter.
     *
     * @param key the variable's name
     * @param written the whole value, with any quotes or brackets
     * @param value the value, if it is a string
     * @param strings every string in the value, at any depth. Each has as its content the very string that {@link
     *     Template#frontMatter} holds
     */
    public record SetLiteral(Text key, Stretch written, Optional<Text> value, List<Text> strings) {}
}
