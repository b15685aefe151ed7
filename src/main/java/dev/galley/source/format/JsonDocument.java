package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON as plain data, with the same Java types as {@link TomlDocument} gives. */
final class JsonDocument {
    private static final Pattern IN_STRING =
            Pattern.compile("(?s).*(?:end-of-input.* (?:string|name)|CTRL-CHAR, code 10\\)).*");

    /** Matches what Jackson says when a list or a table goes on past the place where it should have been closed. */
    private static final Pattern PAST_BRACKET =
            Pattern.compile("(?s)Unexpected (?:end-of-input|close marker|character \\(':'.* Array entries).*");

    private record Node(Object value, Spot spot) {}

    private final Text text;
    private final int from;
    private final int to;
    private final boolean keepsSpots;
    private final Deque<Integer> openBrackets = new ArrayDeque<>();

    /** The offset after the last key, value or bracket that was read whole. */
    private int read;

    private int values;

    private JsonDocument(Text text, int from, int to, boolean keepsSpots) {
        this.text = text;
        this.from = from;
        this.to = to;
        this.keepsSpots = keepsSpots;
    }

    static Object read(Text text) {
        return new JsonDocument(text, 0, text.content().length(), false).document().value;
    }

    static Spot spots(Text text) {
        return new JsonDocument(text, 0, text.content().length(), true).document().spot;
    }

    /** What a list or a table holds, read when it is first asked about. All the spots of a large file would fill the memory. */
    private static final class Inner extends AbstractMap<Object, Spot> {
        private final Text text;
        private final int start;
        private final int end;
        private @Nullable Map<Object, Spot> known;

        Inner(Text text, int start, int end) {
            this.text = text;
            this.start = start;
            this.end = end;
        }

        private synchronized Map<Object, Spot> parts() {
            try {
                if (known == null)
                    known = new JsonDocument(text, start, end, true)
                            .document()
                            .spot
                            .parts();
            } catch (SiteException reportedWhereItsValuesAreRead) {
                known = Map.of();
            }
            return known;
        }

        @Override
        public @Nullable Spot get(@Nullable Object step) {
            return parts().get(step);
        }

        @Override
        public Set<Map.Entry<Object, Spot>> entrySet() {
            return parts().entrySet();
        }
    }

    private Node document() {
        try (JsonParser json = new JsonFactory()
                .createParser(text.content().substring(from, to).toCharArray())) {
            if (json.nextToken() == null) throw text.failure(0, "invalid JSON: the file is empty");
            Node root = node(json);
            if (json.nextToken() != null)
                throw OpenBrackets.atWord(
                        text, offset(json.currentTokenLocation()), "invalid JSON: there is more after the value");
            return root;
        } catch (JsonProcessingException e) {
            throw explain(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SiteException explain(JsonProcessingException refusal) {
        String message = String.valueOf(refusal.getOriginalMessage());
        int quote = text.content().indexOf('"', read);
        if (quote >= 0 && IN_STRING.matcher(message).matches()) return OpenBrackets.neverClosed(text, quote, "JSON");
        if (!openBrackets.isEmpty() && PAST_BRACKET.matcher(message).matches())
            return OpenBrackets.neverClosed(text, openBrackets.element(), "JSON");
        return OpenBrackets.atWord(
                text,
                refusal.getLocation() == null ? read : offset(refusal.getLocation()),
                "invalid JSON: "
                        + message.replaceFirst("(?s) \\((?:start marker|for \\w+ starting) at.*|: enable `.*", ""));
    }

    private Node node(JsonParser json) throws IOException {
        int start = offset(json.currentTokenLocation());
        if (openBrackets.size() > Limits.DEPTH) throw text.failure(start, start + 1, "this JSON is " + Limits.TOO_DEEP);
        if (++values > Limits.DATA_VALUES)
            throw text.failure(start, start + 1, "this JSON is " + Limits.TOO_MANY_VALUES);
        if (json.currentToken().isScalarValue()) return scalar(json, start);
        if (keepsSpots && !openBrackets.isEmpty()) {
            read = offset(json.skipChildren().currentLocation());
            return new Node(NONE, new Spot(start, read, null, null, new Inner(text, start, read)));
        }
        openBrackets.push(start);
        read = start + 1;
        Map<Object, Spot> spots = keepsSpots ? new HashMap<>() : Map.of();
        Object value = json.currentToken() == JsonToken.START_OBJECT ? table(json, spots) : list(json, spots);
        openBrackets.pop();
        read = offset(json.currentLocation());
        return new Node(value, Spot.holding(start, read, spots));
    }

    private Table table(JsonParser json, Map<Object, Spot> spots) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            int start = offset(json.currentTokenLocation());
            read = afterString(start);
            if (entries.containsKey(name))
                throw text.failure(start, read, "invalid JSON: Duplicate field '" + name + "'");
            Spot key = Spot.ofScalar(start, read, name, true, Quoting.DOUBLE);
            json.nextToken();
            Node node = node(json);
            entries.put(name, node.value);
            if (keepsSpots) spots.put(name, node.spot.withKey(key));
        }
        return Table.compact(entries);
    }

    /** Jackson gives only the start of a key, since it reads on into the value. */
    private int afterString(int quote) {
        int at = quote + 1;
        while (text.content().charAt(at) != '"') at += text.content().charAt(at) == '\\' ? 2 : 1;
        return at + 1;
    }

    private List<Object> list(JsonParser json, Map<Object, Spot> spots) throws IOException {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            Node item = node(json);
            if (keepsSpots) spots.put(items.size(), item.spot);
            items.add(item.value);
        }
        return List.copyOf(items);
    }

    private Node scalar(JsonParser json, int start) throws IOException {
        String typed = json.getText();
        Object value = switch (json.currentToken()) {
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> NONE;
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getBigIntegerValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            default -> typed;
        };
        boolean isString = value instanceof String;
        read = isString ? offset(json.currentLocation()) : start + typed.length();
        return new Node(
                value, Spot.ofScalar(start, read, typed, isString, isString ? Quoting.DOUBLE : Quoting.UNQUOTED));
    }

    private int offset(JsonLocation location) {
        return from + (int) location.getCharOffset();
    }
}
