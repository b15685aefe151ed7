package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNull;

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
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;

/**
 * Reads YAML as plain data, with the same Java types as {@link TomlDocument} gives. SnakeYAML gives the structure only:
 * its YAML 1.1 would read {@code No} as false and {@code 010} as 8, and its tags could name Java classes.
 */
final class YamlDocument {
    private static final Pattern INTEGER = Pattern.compile("[-+]?(0|[1-9][0-9]{0,17})");

    /** Matches {@code 1.}, {@code -1.5}, {@code .5} and {@code 1e3}. */
    private static final Pattern FLOAT =
            Pattern.compile("[-+]?([0-9]++\\.[0-9]*+|\\.[0-9]++|[0-9]++(?=[eE]))([eE][-+]?[0-9]++)?");

    /** Matches what YAML takes for a comment in {@code title: Issue #5 again}, up to any real comment. */
    private static final Pattern TAKEN_FOR_COMMENT = Pattern.compile("[ \\t]++#[^\\s#](?:(?![ \\t]#\\s)[^\\n])*+");

    /** Matches the anchor and the tag that SnakeYAML counts as a part of the scalar in {@code &a !!str 1}. */
    private static final Pattern ANCHOR_AND_TAG = Pattern.compile("(?:[&!]\\S*+(?:\\s++|#.*+)*+)*+");

    /** @param height how many levels lie below it */
    private record Node(Object value, Spot spot, int height) {}

    /** @param size how many values it holds, with itself */
    private record Anchored(Node node, int size) {}

    /** What an anchor stands for until its value ends. A value that holds itself would have no end. */
    private static final Anchored UNFINISHED =
            new Anchored(new Node(NONE, Spot.holding(0, 0, Map.of()), Limits.DEPTH + 1), 1);

    private final Text text;
    private final int start;
    private final int end;
    private final boolean foreign;
    private final boolean keepsSpots;
    private final Set<String> proseKeys;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Node root;
    private int values;
    private int openBrackets;

    private YamlDocument(Text text, int start, int end, boolean foreign, boolean keepsSpots, Set<String> proseKeys) {
        this.text = text;
        this.start = start;
        this.end = end;
        this.foreign = foreign;
        this.keepsSpots = keepsSpots;
        this.proseKeys = proseKeys;
        try {
            root = document(new ParserImpl(new YamlInput(text, start, end), new LoaderOptions()));
        } catch (MarkedYAMLException e) {
            throw YamlMistakes.explain(text, start, end, e);
        } catch (YAMLException | NumberFormatException e) {
            throw text.failure(start, "invalid YAML: " + e.getMessage());
        }
    }

    /** @param foreign whether the file is another tool's, in which case YAML tags are ignored and a key may be set twice */
    static YamlDocument of(Text text, boolean foreign) {
        return new YamlDocument(text, 0, text.content().length(), foreign, false, Set.of());
    }

    /**
     * Parses the part of a text between two offsets, and notes where each value is.
     *
     * @param proseKeys the top-level keys in whose values a {@code #} starts a comment only if a space follows it
     */
    static YamlDocument withSpots(Text text, int start, int end, boolean foreign, Set<String> proseKeys) {
        return new YamlDocument(text, start, end, foreign, true, proseKeys);
    }

    /** Returns the document's value, which need not be a table. */
    Object whole() {
        return root.value;
    }

    Table table() {
        if (root.value instanceof Table table) return table;
        throw failure(root.spot, (start == 0 ? "this file" : "front matter") + " must be lines of 'key: value'");
    }

    Spot spots() {
        return root.spot;
    }

    /** The offset at which a value would end if YAML did not cut it short at a {@code #}, as it does {@code Issue #5}. */
    int endWithNumberSign(Spot value) {
        if (value.scalar() == null || value.scalar().quoting() != Quoting.YAML_PLAIN) return value.end();
        Matcher rest = TAKEN_FOR_COMMENT.matcher(text.content()).region(value.end(), end);
        return rest.lookingAt() ? value.end() + rest.group().stripTrailing().length() : value.end();
    }

    private Node document(Parser events) {
        events.getEvent();
        if (events.getEvent().is(Event.ID.StreamEnd))
            return new Node(Table.EMPTY, Spot.holding(start, start, Map.of()), 0);
        Node only = node(events, 0);
        events.getEvent();
        Event next = events.getEvent();
        if (!next.is(Event.ID.StreamEnd))
            throw failure(next, "invalid YAML: a second document starts here, and only one is read");
        return only;
    }

    private Node node(Parser events, int depth) {
        NodeEvent event = (NodeEvent) events.getEvent();
        if (event instanceof AliasEvent) return alias(event, depth);
        if (depth > Limits.DEPTH) throw failure(event, "this YAML is " + Limits.TOO_DEEP);
        int before = values;
        if (event.getAnchor() != null) anchors.put(event.getAnchor(), UNFINISHED);
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar)
                : collection(events, (CollectionStartEvent) event, depth);
        count(1, event);
        if (event.getAnchor() != null) anchors.put(event.getAnchor(), new Anchored(node, values - before));
        return node;
    }

    private Node alias(NodeEvent event, int depth) {
        Anchored anchored = anchors.get(event.getAnchor());
        if (anchored == null) throw failure(event, "invalid YAML: found undefined alias " + event.getAnchor());
        if (depth + anchored.node.height > Limits.DEPTH) throw failure(event, "this YAML is " + Limits.TOO_DEEP);
        count(anchored.size, event);
        return anchored.node;
    }

    private void count(int more, Event event) {
        values += more;
        if (values > Limits.ITEMS) throw failure(event, "with its aliases expanded, this YAML is " + Limits.TOO_MANY);
    }

    private Node scalar(ScalarEvent event) {
        int from = event.getStartMark().getIndex();
        int to = event.getEndMark().getIndex();
        String tag = event.getTag();
        if (!foreign && tag != null && !tag.equals("!") && !tag.equals(Tag.STR.getValue()))
            throw failure(event, "YAML tags are not supported");
        Object value = event.isPlain() && !text.content().startsWith("!!str", from)
                ? plain(event.getValue())
                : event.getValue();
        if ("!ENV".equals(tag)) value = NONE;
        if (tag != null || event.getAnchor() != null) {
            Matcher before = ANCHOR_AND_TAG.matcher(text.content()).region(from, to);
            if (before.lookingAt()) from = before.end();
        }
        Quoting quoting = quoting(event);
        if (quoting == Quoting.YAML_BLOCK) to = withoutFinalSpace(from, to);
        return new Node(value, Spot.ofScalar(from, to, event.getValue(), value instanceof String, quoting), 0);
    }

    private Quoting quoting(ScalarEvent event) {
        if (event.isPlain()) return openBrackets > 0 ? Quoting.YAML_PLAIN_IN_FLOW : Quoting.YAML_PLAIN;
        if (event.isSQuoted()) return Quoting.YAML_SINGLE;
        return event.isDQuoted() ? Quoting.YAML_DOUBLE : Quoting.YAML_BLOCK;
    }

    private int withoutFinalSpace(int from, int to) {
        int at = to;
        while (at > from && text.content().charAt(at - 1) <= ' ') at--;
        return at;
    }

    private Node collection(Parser events, CollectionStartEvent opening, int depth) {
        String tag = opening.getTag();
        if (!foreign && tag != null && new Tag(tag).isCustomGlobal())
            throw failure(opening, "YAML tags are not supported");
        boolean isList = opening.is(Event.ID.SequenceStart);
        Parts parts = new Parts(opening.getEndMark().getIndex());
        if (opening.isFlow()) openBrackets++;
        while (!events.checkEvent(isList ? Event.ID.SequenceEnd : Event.ID.MappingEnd)) {
            if (isList) parts.addItem(node(events, depth + 1));
            else entry(events, parts, depth);
        }
        int closed = events.getEvent().getEndMark().getIndex();
        if (opening.isFlow()) openBrackets--;
        if (foreign && "!ENV".equals(tag)) {
            // MkDocs reads !ENV [NAME, default] from the environment. Galley always takes the default.
            if (parts.items.size() > 1) return requireNonNull(parts.last);
            return new Node(NONE, Spot.holding(opening.getStartMark().getIndex(), closed, Map.of()), 0);
        }
        Spot spot = Spot.holding(opening.getStartMark().getIndex(), opening.isFlow() ? closed : parts.end, parts.spots);
        return new Node(isList ? List.copyOf(parts.items) : Table.compact(parts.entries), spot, parts.height);
    }

    private void entry(Parser events, Parts table, int depth) {
        Spot key = node(events, depth + 1).spot;
        // Only values count towards the limit.
        values--;
        // A note's template may hold {{date}}, which YAML reads as a table whose key is a table.
        if (key.scalar() == null && !foreign) throw failure(key, "a key must be text");
        Node node = node(events, depth + 1);
        if (key.scalar() == null) return;
        String name = key.scalar().text();
        if (name.equals("<<") && key.end() - key.start() == name.length()) table.merge(key, node);
        else if (!table.written.add(name) && !foreign) throw failure(key, "the key '" + name + "' is set twice");
        else table.put(name, key, depth == 0 && proseKeys.contains(name) ? withNumberSign(node) : node);
    }

    private Node withNumberSign(Node node) {
        int to = endWithNumberSign(node.spot);
        if (to == node.spot.end()) return node;
        String rest = text.content().substring(node.spot.end(), to);
        String whole = (requireNonNull(node.spot.scalar()).text() + rest).strip();
        int from = node.spot.start() < node.spot.end() ? node.spot.start() : to - whole.length();
        return new Node(whole, Spot.ofScalar(from, to, whole, true, Quoting.YAML_PLAIN), 0);
    }

    /** What has been read of a list or a table. */
    private final class Parts {
        final List<Object> items = new ArrayList<>();
        final Map<String, Object> entries = new LinkedHashMap<>();
        final Set<String> written = new HashSet<>();
        final Map<Object, Spot> spots = new HashMap<>();

        @Nullable
        Node last;

        int height;

        /** Where its last value ends. SnakeYAML ends one that has no brackets only at the next key. */
        int end;

        Parts(int start) {
            end = start;
        }

        void addItem(Node item) {
            if (keepsSpots) spots.put(items.size(), item.spot);
            items.add(item.value);
            note(item);
        }

        void put(String name, Spot key, Node node) {
            if (keepsSpots) spots.put(name, node.spot.withKey(key));
            entries.put(name, node.value);
            end = Math.max(end, key.end());
            note(node);
        }

        void merge(Spot key, Node node) {
            List<?> tables = node.value instanceof List<?> list ? list : List.of(node.value);
            for (int i = 0; i < tables.size(); i++) {
                if (!(tables.get(i) instanceof Table other)) throw failure(key, "only tables can be merged with '<<'");
                Spot from = node.value instanceof List ? node.spot.part(i) : node.spot;
                other.forEach(entries::putIfAbsent);
                if (keepsSpots && from != null) other.keySet().forEach(name -> spots.computeIfAbsent(name, from::part));
            }
            note(node);
        }

        private void note(Node part) {
            last = part;
            height = Math.max(height, part.height + 1);
            end = Math.max(end, part.spot.end());
        }
    }

    static Object plain(String value) {
        return switch (value) {
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            case "", "~", "null", "Null", "NULL" -> NONE;
            default -> {
                if (value.charAt(0) > '9') yield value;
                if (INTEGER.matcher(value).matches()) yield Long.valueOf(value);
                if (FLOAT.matcher(value).matches()) yield Double.valueOf(value);
                yield Dates.parse(value).orElse(value);
            }
        };
    }

    private SiteException failure(Event event, String message) {
        return text.failure(event.getStartMark().getIndex(), event.getEndMark().getIndex(), message);
    }

    private SiteException failure(Spot spot, String message) {
        return text.failure(spot.start(), spot.end(), message);
    }
}
