package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON as plain data, with the same Java types as {@link TomlDocument} gives. */
final class JsonDocument {
    private JsonDocument() {}

    static Object read(Text text) {
        try (JsonParser json = new JsonFactory()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .createParser(text.content())) {
            if (json.nextToken() == null) throw text.failure(0, "invalid JSON: the file is empty");
            Object value = value(text, json, 0);
            if (json.nextToken() != null)
                throw text.failure(offset(json.currentTokenLocation()), "invalid JSON: there is more after the value");
            return value;
        } catch (JsonProcessingException e) {
            throw text.failure(
                    offset(e.getLocation()),
                    "invalid JSON: "
                            + String.valueOf(e.getOriginalMessage())
                                    .replaceFirst("(?s) \\((?:start marker|for \\w+ starting) at.*|: enable `.*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object value(Text text, JsonParser json, int depth) throws IOException {
        if (depth > Limits.DEPTH)
            throw text.failure(offset(json.currentTokenLocation()), "this JSON is " + Limits.TOO_DEEP);
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> entries = new LinkedHashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                json.nextToken();
                entries.put(name, value(text, json, depth + 1));
            }
            return new Table(entries);
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) items.add(value(text, json, depth + 1));
            return List.copyOf(items);
        }
        return switch (json.currentToken()) {
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> NONE;
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getBigIntegerValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            default -> json.getText();
        };
    }

    private static int offset(@Nullable JsonLocation location) {
        return location == null ? 0 : (int) location.getCharOffset();
    }
}
