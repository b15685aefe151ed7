package dev.galley.jinja.runtime;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A compiled template. It is immutable, and equal to another compiled from the same text. */
public final class Template {

    /** How many mistakes of one template or render are reported. */
    public static final int MOST_PROBLEMS = 20;

    /** Stands in the {@link #literalText} for what only a render can tell. No URL holds it. */
    public static final char PLACEHOLDER = '\uFFFC';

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
    public record Step(Statement statement, Role role, int at, int end) implements Written {}

    public final SourceRef ref;
    public final Text text;
    final TagBody body;
    final Map<String, Block> blocks;
    private final Step[] steps;
    private final NavigableMap<Integer, List<Stretch>> texts;
    private final Table literals;
    private final References references;
    private final UnaryOperator<Text> withPlaceholders;
    private final Supplier<List<Stretch>> shielded;

    public Template(
            SourceRef ref,
            Text text,
            TagBody body,
            Step[] steps,
            NavigableMap<Integer, List<Stretch>> texts,
            Map<String, Block> blocks,
            Table literals,
            References references,
            UnaryOperator<Text> withPlaceholders,
            Supplier<List<Stretch>> shielded) {
        this.shielded = shielded;
        this.references = references;
        this.withPlaceholders = withPlaceholders;
        this.texts = texts;
        this.ref = ref;
        this.text = text;
        this.body = body;
        this.steps = steps;
        this.blocks = blocks;
        this.literals = literals;
    }

    /** Whether a text has any of the pairs with which Jinja's markup starts. */
    public static boolean mayHoldMarkup(String text, int from) {
        return text.indexOf("{{", from) >= 0 || text.indexOf("{%", from) >= 0 || text.indexOf("{#", from) >= 0;
    }

    /** The top-level {@code set}s of literals. */
    public Table frontMatter() {
        return literals;
    }

    public Text text() {
        return text;
    }

    /** Where the keys and the strings of the {@link #frontMatter} are written. Of two with one key, the later holds. */
    public List<References.SetLiteral> setLiterals() {
        return Collections.unmodifiableList(references.sets());
    }

    /** The templates that are named by literals, and then the variables that are read and not set here. */
    public List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (Text name : references.templates()) links.add(new Link(Link.Kind.TEMPLATE, name));
        for (Stretch name : references.variables())
            links.add(new Link(Link.Kind.VARIABLE, Names.at(text, name.at(), name.end())));
        return links;
    }

    public List<References.FilteredLiteral> filteredLiterals() {
        return Collections.unmodifiableList(references.filtered());
    }

    /** The name after {@code extends}, if it is a literal. */
    public Optional<String> parentName() {
        return references.parent().map(Text::content);
    }

    /**
     * The template with a {@link #PLACEHOLDER} for each print and each tag that bears on the output, so that a parser of
     * HTML or CSS can find the URLs that are written out. Those that hold a placeholder are computed. The rest of the text
     * keeps its origin and can be edited.
     */
    public Text literalText() {
        return withPlaceholders.apply(text);
    }

    /** Whether a problem starts in text that {@code raw} protects, or inside a tag, as in a string that is printed. */
    public boolean shields(Problem problem) {
        if (!problem.file().equals(text.file())) return false;
        Extent extent = problem.extent();
        for (Stretch stretch : shielded.get()) {
            Span span = text.span(stretch.at(), stretch.end());
            int at = span.text().lineStart(extent.line()) + extent.character();
            if (span.start() <= at && at < span.end()) return true;
        }
        return false;
    }

    boolean showsThroughSelf(String block) {
        return references.selfBlocks().contains(block);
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
