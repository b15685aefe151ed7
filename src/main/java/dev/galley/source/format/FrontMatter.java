package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Table;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields at the top of a Markdown file.
 *
 * @param bodyStart the offset at which the Markdown begins
 * @param warnings mistakes that may publish what was meant to be held back
 * @param decimalsAsTyped for each key that holds a decimal number, its values as they were typed, so that {@code 1.10}
 *     can be told from {@code 1.1}
 */
public record FrontMatter(
        Table fields, int bodyStart, List<Problem> warnings, Map<String, List<String>> decimalsAsTyped) {
    public FrontMatter(Table fields, int bodyStart, List<Problem> warnings) {
        this(fields, bodyStart, warnings, Map.of());
    }

    public FrontMatter withFields(Table others) {
        return new FrontMatter(others, bodyStart, warnings, decimalsAsTyped);
    }

    /**
     * Matches a well-known key, such as {@code title:}, after a wrong opening: a line such as {@code --} or
     * {@code ===}, three hyphens on the key's own line, or no opening at all though {@code ---} follows.
     */
    private static final Pattern MISTYPED_OPENING = Pattern.compile(
            "\\s*+(?:(?:[-+–—=_*]{1,9}+)[ \\t]*+\\n(?:[ \\t]*+\\n)*+|-{3}[ \\t]*+|(?=(?:[^\\n]++\\n){1,30}?-{3}))"
                    + "(?:(?:[\\w-]++[ \\t]*+[:=][^\\n]*+\\n){0,30}?(?:title|date|draft|layout|tags|published|weight)[ \\t]*+[:=])");

    /** The keys that hold prose, in which a {@code #} as in {@code title: Issue #5} is kept and starts no comment. */
    private static final Set<String> PROSE_KEYS = Set.of("title", "menu_title", "subtitle", "description", "summary");
    /** Keys that are often typed with a capital, and then do nothing. */
    private static final Set<String> OFTEN_CAPITALISED_KEYS =
            Set.of("title", "date", "tags", "image", "layout", "weight");

    private static final Pattern OPENING = Pattern.compile("(?:[ \\t]*+\\n)*+(---|\\+\\+\\+)[ \\t]*\\n");

    /**
     * Matches how front matter goes on after any blank lines and comments: {@code title:}, {@code title =}, an opening
     * bracket or the closing {@code ---}.
     */
    private static final Pattern FIRST_KEY = Pattern.compile(
            "(?:[ \\t]*+(?:#[^\\n]*+)?\\n)*+[ \\t]*+(?:[\"']?[\\p{L}\\w-]++[\"']?[ \\t]*[:=]|[{\\[]|---)");

    /** Matches how other tools mark a draft, such as {@code draft: yes} or {@code published = false}. */
    private static final Pattern FOREIGN_DRAFT =
            Pattern.compile("(?im)^(?:draft *[:=] *[\"']?(?:true|yes)|publish(?:ed)? *[:=] *[\"']?(?:false|no))\\b");

    private static final FrontMatter NOTHING = new FrontMatter(Table.EMPTY, 0, List.of());
    private static final Pattern TOML_VALUE = Pattern.compile("=\\s*([^#\\n]*)");

    public static FrontMatter parse(Text text) {
        return parse(text, false);
    }

    /**
     * The front matter of another tool's page. Its keys may mean something else there, so a value of the wrong type is
     * dropped, and what cannot be read is a warning. A page that the tool would not publish, as with
     * {@code published: false}, becomes a draft.
     */
    public static FrontMatter ofProject(Text text) {
        return parse(text, true);
    }

    private static FrontMatter parse(Text text, boolean foreign) {
        String content = text.content();
        Matcher opening = OPENING.matcher(content);
        if (!opening.lookingAt()) return foreign ? NOTHING : withoutFrontMatter(text);
        String fence = opening.group(1);
        int start = opening.end();
        int end = closingFence(content, start, fence);
        // A page may open with --- as a horizontal rule. It is front matter only if a key follows.
        boolean hasKey =
                FIRST_KEY.matcher(content).region(start, content.length()).lookingAt();
        if (!hasKey
                && fence.equals("---")
                && (end < 0 || !content.substring(start, end).contains(": "))) return withoutFrontMatter(text);
        if (end < 0 && foreign) return NOTHING;
        if (end < 0) throw text.failure(opening.start(1), "this front matter is never closed by a line of " + fence);
        int lineEnd = content.indexOf('\n', end);
        List<Problem> warnings = new ArrayList<>();
        Table fields;
        Map<String, List<String>> decimals = Map.of();
        try {
            YamlDocument yaml = fence.equals("---") ? new YamlDocument(text, start, end, foreign) : null;
            if (yaml != null) decimals = Map.copyOf(yaml.decimalsAsTyped());
            fields = yaml != null ? yaml(text, yaml, warnings, foreign) : toml(text, start, end, warnings, foreign);
        } catch (SiteException e) {
            if (!foreign) throw e;
            warnings.add(Warning.FRONT_MATTER.apply(
                    e.problems().get(0).withNote("so all of this front matter is passed over")));
            fields = Table.EMPTY;
        }
        if (foreign && FOREIGN_DRAFT.matcher(content).region(start, end).find()) fields = fields.with("draft", true);
        return new FrontMatter(fields, lineEnd < 0 ? content.length() : lineEnd + 1, List.copyOf(warnings), decimals);
    }

    private static FrontMatter withoutFrontMatter(Text text) {
        if (!MISTYPED_OPENING.matcher(text.content()).lookingAt()) return NOTHING;
        Problem mistake = text.error(
                text.content().length() - text.content().stripLeading().length(),
                "this looks like front matter, but is published as text: it must open with a line of exactly --- or +++");
        return new FrontMatter(Table.EMPTY, 0, List.of(Warning.FRONT_MATTER.apply(mistake)));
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

    private static Table yaml(Text text, YamlDocument yaml, List<Problem> warnings, boolean foreign) {
        Map<String, Object> fields = new LinkedHashMap<>(yaml.table());
        for (String key : PROSE_KEYS) yaml.withNumberSign(key).ifPresent(whole -> fields.put(key, whole));
        if (!foreign
                && fields.get("tags") == NONE
                && yaml.withNumberSign("tags").isPresent())
            warnings.add(Warning.FRONT_MATTER.apply(text.error(
                    yaml.offsetOf("tags"), "# starts a comment, so this page has no tags: write them as [one, two]")));
        return withCheckedTypes(fields, text, warnings, foreign, yaml::offsetOf, yaml::typed);
    }

    private static Table toml(Text text, int start, int end, List<Problem> warnings, boolean foreign) {
        TomlDocument toml = new TomlDocument(text, start, end);
        return withCheckedTypes(toml.table(), text, warnings, foreign, key -> toml.offsetOf(key), key -> {
            Matcher value = TOML_VALUE.matcher(text.content());
            return value.find(toml.offsetOf(key)) ? Optional.of(value.group(1).strip()) : Optional.empty();
        });
    }

    /**
     * Gives the fields that Galley itself reads their types, or says why it cannot.
     *
     * @param typed the source of a value, so that {@code title: 1.10} keeps its last digit
     */
    private static Table withCheckedTypes(
            Map<String, Object> fields,
            Text text,
            List<Problem> warnings,
            boolean foreign,
            ToIntFunction<String> offsetOf,
            Function<String, Optional<String>> typed) {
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
                    Optional<Object> date = WrittenDates.of(value);
                    if (value == NONE) result.remove(key);
                    else if (date.isPresent()) result.put(key, date.get());
                    else expected = WrittenDates.advice(String.valueOf(value).strip());
                }
                case "draft" -> expected = value instanceof Boolean ? null : "true or false";
                case "weight" -> expected = value instanceof Number ? null : "a number";
                default -> expected = key.equalsIgnoreCase("draft") ? "in lower case to make a draft" : null;
            }
            if (foreign) {
                if (expected != null) result.remove(key);
                return;
            }
            if (meansDraft(key, value) && !fields.containsKey("draft"))
                warnings.add(
                        Warning.DRAFT_KEY.apply(
                                text.error(
                                        offsetOf.applyAsInt(key),
                                        "'" + key
                                                + "' does not make a draft, so this page is listed and published: write 'draft: true'")));
            String lower = key.toLowerCase(Locale.ROOT);
            if (OFTEN_CAPITALISED_KEYS.contains(lower) && !fields.containsKey(lower))
                warnings.add(Warning.FRONT_MATTER.apply(
                        text.error(offsetOf.applyAsInt(key), "'" + key + "' is not read: write '" + lower + "'")));
            if (expected != null)
                problems.add(text.error(offsetOf.applyAsInt(key), "'" + key + "' must be " + expected));
        });
        SiteException.throwIfAny(problems);
        return new Table(result);
    }

    private static boolean meansDraft(String key, Object value) {
        if (!(value instanceof Boolean on)) return false;
        return on
                ? key.matches("(?i)is_?draft")
                        || NearMiss.closest(key, List.of("draft")).isPresent()
                : key.matches("(?i)publish(ed)?");
    }
}
