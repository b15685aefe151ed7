package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Reads YAML as plain data, with the same Java types as {@link TomlDocument} gives. SnakeYAML gives the structure only:
 * its YAML 1.1 would read {@code No} as false and {@code 010} as 8, and its tags could name Java classes.
 */
final class YamlDocument {
    private static final Pattern INTEGER = Pattern.compile("[-+]?(0|[1-9][0-9]{0,17})");

    /** Matches {@code 1.}, {@code -1.5}, {@code .5} and {@code 1e3}. */
    private static final Pattern FLOAT =
            Pattern.compile("[-+]?([0-9]+\\.[0-9]*|\\.[0-9]+|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?");

    /** Matches what YAML takes for a comment in {@code title: Issue #5 again}, up to any real comment. */
    private static final Pattern TAKEN_FOR_COMMENT = Pattern.compile("[ \\t]++#[^\\s#](?:(?![ \\t]#\\s)[^\\n])*+");

    private static final Resolver UNTYPED = new Resolver() {
        @Override
        protected void addImplicitResolvers() {}
    };

    private final Text text;
    private final int start;
    private final boolean foreign;
    private final String source;
    private final int codePoints;
    private final Map<String, NodeTuple> topLevel = new HashMap<>();
    private final Object whole;
    private final int rootOffset;
    private int values;

    /**
     * Parses the part of a text between two offsets.
     *
     * @param foreign whether the file is another tool's, in which case YAML tags are ignored and a key may be set twice
     */
    YamlDocument(Text text, int start, int end, boolean foreign) {
        this.foreign = foreign;
        this.text = text;
        this.start = start;
        source = text.content().substring(start, end);
        codePoints = source.codePointCount(0, source.length());
        Node root = compose();
        whole = root == null ? Table.EMPTY : value(root, 0);
        rootOffset = root == null ? start : offset(root.getStartMark());
    }

    /** Returns the document's value, which need not be a table. */
    Object whole() {
        return whole;
    }

    Table table() {
        if (whole instanceof Table table) return table;
        throw text.failure(rootOffset, (start == 0 ? "this file" : "front matter") + " must be lines of 'key: value'");
    }

    /** The top-level values and lists that hold a decimal number, as they were typed: {@code 1.10} is not {@code 1.1}. */
    Map<String, List<String>> decimalsAsTyped() {
        Map<String, List<String>> found = new HashMap<>();
        table().forEach((key, value) -> {
            NodeTuple entry = topLevel.get(key);
            if (entry == null
                    || !(value instanceof Double
                            || (value instanceof List<?> list && list.stream().anyMatch(Double.class::isInstance))))
                return;
            List<Node> items = entry.getValueNode() instanceof SequenceNode sequence
                    ? sequence.getValue()
                    : List.of(entry.getValueNode());
            found.put(
                    key,
                    items.stream()
                            .filter(ScalarNode.class::isInstance)
                            .map(item -> ((ScalarNode) item).getValue())
                            .toList());
        });
        return found;
    }

    int offsetOf(String key) {
        NodeTuple entry = topLevel.get(key);
        return entry == null ? start : offset(entry.getKeyNode().getStartMark());
    }

    /** A top-level value as it was typed, unless it is a list or a table. */
    Optional<String> typed(String key) {
        NodeTuple entry = topLevel.get(key);
        return entry != null && entry.getValueNode() instanceof ScalarNode scalar
                ? Optional.of(scalar.getValue())
                : Optional.empty();
    }

    /**
     * Returns the whole of a top-level value that YAML cuts short at a {@code #}, such as {@code Issue #5}. A {@code #}
     * with a space after it still starts a comment.
     */
    Optional<String> withNumberSign(String key) {
        NodeTuple entry = topLevel.get(key);
        if (entry == null || !(entry.getValueNode() instanceof ScalarNode scalar) || !scalar.isPlain())
            return Optional.empty();
        Matcher rest =
                TAKEN_FOR_COMMENT.matcher(text.content()).region(offset(scalar.getEndMark()), start + source.length());
        return rest.lookingAt() ? Optional.of((scalar.getValue() + rest.group()).strip()) : Optional.empty();
    }

    private @Nullable Node compose() {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(Limits.DEPTH);
        options.setCodePointLimit(Limits.FILE_BYTES);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        // Another tool's tags can be allowed, because only nodes are built here and never Java objects.
        options.setTagInspector(tag -> foreign);
        try {
            return new Composer(new ParserImpl(new StreamReader(source), options), UNTYPED, options).getSingleNode();
        } catch (MarkedYAMLException e) {
            String advice = String.valueOf(e.getProblem()).startsWith("mapping values")
                    ? " (put a value with ': ' in quotes)"
                    : "";
            throw text.failure(offset(e.getProblemMark()), "invalid YAML: " + e.getProblem() + advice);
        } catch (YAMLException | NumberFormatException e) {
            boolean deep = String.valueOf(e.getMessage()).startsWith("Nesting Depth");
            throw text.failure(start, deep ? "this YAML is " + Limits.TOO_DEEP : "invalid YAML: " + e.getMessage());
        }
    }

    private Object value(Node node, int depth) {
        if (depth > Limits.DEPTH) throw failure(node, "this YAML is " + Limits.TOO_DEEP);
        if (++values > Limits.ITEMS)
            throw text.failure(start, "with its aliases expanded, this YAML is " + Limits.TOO_MANY);
        if (foreign && node.getTag().getValue().equals("!ENV")) {
            // MkDocs reads !ENV [NAME, default] from the environment. Galley always takes the default.
            List<Node> names = node instanceof SequenceNode sequence ? sequence.getValue() : List.of();
            return names.size() > 1 ? value(names.get(names.size() - 1), depth + 1) : NONE;
        }
        if (node instanceof MappingNode mapping) return table(mapping, depth);
        if (node instanceof SequenceNode sequence) {
            List<Object> items = new ArrayList<>();
            for (Node item : sequence.getValue()) items.add(value(item, depth + 1));
            return List.copyOf(items);
        }
        ScalarNode scalar = (ScalarNode) node;
        if (!foreign && !scalar.getTag().equals(Tag.STR)) throw failure(node, "YAML tags are not supported");
        return scalar.isPlain() && !source.startsWith("!!str", offset(node.getStartMark()) - start)
                ? plain(scalar.getValue())
                : scalar.getValue();
    }

    private Table table(MappingNode mapping, int depth) {
        Map<String, Object> entries = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (NodeTuple entry : mapping.getValue()) {
            // A note's template may hold {{date}}, which YAML reads as a table whose key is a table.
            if (foreign && !(entry.getKeyNode() instanceof ScalarNode)) continue;
            if (!(entry.getKeyNode() instanceof ScalarNode key))
                throw failure(entry.getKeyNode(), "a key must be text");
            Object value = value(entry.getValueNode(), depth + 1);
            if (key.isPlain() && key.getValue().equals("<<")) {
                for (Object merged : value instanceof List<?> list ? list : List.of(value)) {
                    if (!(merged instanceof Table other)) throw failure(key, "only tables can be merged with '<<'");
                    other.forEach(entries::putIfAbsent);
                }
                continue;
            }
            if (!written.add(key.getValue()) && !foreign)
                throw failure(key, "the key '" + key.getValue() + "' is set twice");
            entries.put(key.getValue(), value);
            if (depth == 0) topLevel.put(key.getValue(), entry);
        }
        return new Table(entries);
    }

    private static Object plain(String value) {
        return switch (value) {
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            case "", "~", "null", "Null", "NULL" -> NONE;
            default -> {
                if (INTEGER.matcher(value).matches()) yield Long.valueOf(value);
                if (FLOAT.matcher(value).matches()) yield Double.valueOf(value);
                yield Dates.parse(value).orElse(value);
            }
        };
    }

    private int offset(@Nullable Mark mark) {
        if (mark == null) return start;
        // SnakeYAML counts code points. Converting takes a pass over the text, which only a surrogate pair calls for.
        int index = Math.min(codePoints, mark.getIndex());
        return start + (codePoints == source.length() ? index : source.offsetByCodePoints(0, index));
    }

    private SiteException failure(Node node, String message) {
        return text.failure(offset(node.getStartMark()), message);
    }
}
