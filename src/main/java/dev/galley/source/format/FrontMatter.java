package dev.galley.source.format;

import static dev.galley.site.None.NONE;

import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.Table;
import dev.galley.site.Text;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields at the top of a Markdown file.
 *
 * @param bodyStart the offset at which the Markdown begins
 */
public record FrontMatter(Table fields, int bodyStart) {
    private static final Pattern OPENING = Pattern.compile("(?:[ \\t]*+\\n)*+(---|\\+\\+\\+)[ \\t]*\\n");
    private static final Pattern FIRST_KEY = Pattern.compile(
            "(?:[ \\t]*+(?:#[^\\n]*+)?\\n)*+[ \\t]*+(?:[\"']?[\\p{L}\\w-]++[\"']?[ \\t]*[:=]|[{\\[]|---)");
    private static final Pattern TOML_VALUE = Pattern.compile("=\\s*([^#\\n]*)");

    public static FrontMatter parse(Text text) {
        String content = text.content();
        Matcher opening = OPENING.matcher(content);
        if (!opening.lookingAt()) return new FrontMatter(Table.EMPTY, 0);
        String fence = opening.group(1);
        int start = opening.end();
        int end = closingFence(content, start, fence);
        // A page may open with a rule. It is front matter only if a key follows.
        boolean hasKey =
                FIRST_KEY.matcher(content).region(start, content.length()).lookingAt();
        if (!hasKey
                && fence.equals("---")
                && (end < 0 || !content.substring(start, end).contains(": "))) return new FrontMatter(Table.EMPTY, 0);
        if (end < 0) throw text.failure(opening.start(1), "this front matter is never closed by a line of " + fence);
        int lineEnd = content.indexOf('\n', end);
        Table fields = fence.equals("---") ? yaml(text, start, end) : toml(text, start, end);
        return new FrontMatter(fields, lineEnd < 0 ? content.length() : lineEnd + 1);
    }

    /**
     * The front matter of a template, from its literals. A template may use any name for its own ends, so a value that
     * is not of the type that Galley reads is no error: it is just passed along.
     */
    public static Table ofTemplate(Table literals) {
        Map<String, Object> fields = new LinkedHashMap<>(literals);
        for (String key : List.of("date", "updated")) {
            if (fields.get(key) instanceof String written)
                fields.put(key, Dates.parse(written).orElse(written));
        }
        return new Table(fields);
    }

    private static int closingFence(String content, int start, String fence) {
        int line = start;
        while (line < content.length()) {
            int end = content.indexOf('\n', line);
            if (end < 0) end = content.length();
            boolean closes =
                    content.startsWith(fence, line) || (fence.equals("---") && content.startsWith("...", line));
            if (closes && content.substring(line + 3, end).isBlank()) return line;
            line = end + 1;
        }
        return -1;
    }

    private static Table yaml(Text text, int start, int end) {
        YamlDocument yaml = new YamlDocument(text, start, end);
        return checked(yaml.table(), text, yaml::offsetOf, yaml::typed);
    }

    private static Table toml(Text text, int start, int end) {
        TomlDocument toml = new TomlDocument(text, start, end);
        return checked(toml.table(), text, key -> toml.offsetOf(key), key -> {
            Matcher value = TOML_VALUE.matcher(text.content());
            return value.find(toml.offsetOf(key)) ? Optional.of(value.group(1).strip()) : Optional.empty();
        });
    }

    /**
     * Gives the fields that Galley itself reads their types, or says why it cannot.
     *
     * @param typed the source of a value, so that {@code title: 1.10} keeps its last digit
     */
    private static Table checked(
            Table fields, Text text, ToIntFunction<String> offsetOf, Function<String, Optional<String>> typed) {
        Map<String, Object> result = new LinkedHashMap<>(fields);
        List<Problem> problems = new ArrayList<>();
        fields.forEach((key, value) -> {
            String expected = null;
            switch (key) {
                case "title", "menu_title", "link", "layout" -> {
                    if (value instanceof List || value instanceof Map) expected = "text: put it in quotes";
                    else if (!(value instanceof String))
                        result.put(key, typed.apply(key).orElse(String.valueOf(value)));
                    if ("".equals(result.get(key))) result.remove(key);
                }
                case "date", "updated" -> {
                    Object date = value instanceof String written
                            ? Dates.parse(written.strip()).orElse(value)
                            : value;
                    if (value == NONE) result.remove(key);
                    else if (date instanceof Temporal && !(date instanceof LocalTime)) result.put(key, date);
                    else expected = "a date such as 2026-03-01 or 2026-03-01T09:30:00Z";
                }
                case "draft" -> expected = value instanceof Boolean ? null : "true or false";
                case "weight" -> expected = value instanceof Number ? null : "a number";
                default -> expected = key.equalsIgnoreCase("draft") ? "in lower case to make a draft" : null;
            }
            if (expected != null)
                problems.add(text.error(offsetOf.applyAsInt(key), "'" + key + "' must be " + expected));
        });
        SiteException.throwIfAny(problems);
        return new Table(result);
    }
}
