package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.galley.site.page.Hold;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

    /** The hold on a page whose fields may mean a draft, as {@code darft: true} does, or another tool's {@code draft: maybe}. */
    public Optional<Hold> doubt() {
        return warnings.stream()
                .filter(warning -> warning.rule().equals(Warning.HELD_BACK.id()))
                .findFirst()
                .map(warning -> Hold.inDoubt("it may be a draft", warning));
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

    private static final Pattern OPENING = Pattern.compile("(?:[ \\t]*+\\n)*+(---|\\+\\+\\+)[ \\t]*\\n");

    /**
     * Matches how front matter goes on after any blank lines and comments: {@code title:}, {@code title =}, an opening
     * bracket or the closing {@code ---}.
     */
    private static final Pattern FIRST_KEY = Pattern.compile(
            "(?:[ \\t]*+(?:#[^\\n]*+)?\\n)*+[ \\t]*+(?:[\"']?[\\p{L}\\w-]++[\"']?[ \\t]*[:=]|[{\\[]|---)");

    /** Matches how other tools mark a draft, such as {@code draft: yes} or {@code published = false}, in front matter that does not parse. */
    private static final Pattern FOREIGN_DRAFT = Pattern.compile(
            "(?im)^\\h?[\"']?(?:draft[\"']?\\h*[:=]\\h*[\"']?(?:true|yes|on|1)|publish(?:ed)?[\"']?\\h*[:=]\\h*[\"']?(?:false|no|off))\\b");

    private static final FrontMatter NOTHING = new FrontMatter(Table.EMPTY, 0, List.of());

    /** The lines between the fences. The end is -1 if there is no closing fence. */
    record Fenced(String fence, int opening, int start, int end) {
        boolean isYaml() {
            return fence.equals("---");
        }
    }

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

    /** Where the keys and values are, if the page has front matter. It is read as leniently as another tool's is. */
    static @Nullable Spot spots(Text text) {
        Fenced fenced = fenced(text.content());
        if (fenced == null || fenced.end < 0) return null;
        return fenced.isYaml()
                ? YamlDocument.withSpots(text, fenced.start, fenced.end, true, PROSE_KEYS)
                        .spots()
                : new TomlDocument(text, fenced.start, fenced.end).spots();
    }

    /** Whether a text opens with front matter. */
    public static boolean opens(Text text) {
        return fenced(text.content()) != null;
    }

    static @Nullable Fenced fenced(String content) {
        Matcher opening = OPENING.matcher(content);
        if (!opening.lookingAt()) return null;
        String fence = opening.group(1);
        int start = opening.end();
        int end = closingFence(content, start, fence);
        // A page may open with --- as a horizontal rule. It is front matter only if a key follows.
        boolean hasKey =
                FIRST_KEY.matcher(content).region(start, content.length()).lookingAt();
        boolean isRule = !hasKey
                && fence.equals("---")
                && (end < 0 || !content.substring(start, end).contains(": "));
        return isRule ? null : new Fenced(fence, opening.start(1), start, end);
    }

    private static FrontMatter parse(Text text, boolean foreign) {
        String content = text.content();
        Fenced fenced = fenced(content);
        if (fenced == null)
            return foreign && !OPENING.matcher(content).lookingAt() ? NOTHING : withoutFrontMatter(text);
        if (fenced.end < 0 && foreign) return NOTHING;
        if (fenced.end < 0)
            throw text.failure(
                    fenced.opening,
                    fenced.opening + 3,
                    "this front matter is never closed by a line of " + fenced.fence);
        int lineEnd = content.indexOf('\n', fenced.end);
        KnownFields known = new KnownFields(foreign);
        Table fields;
        Map<String, List<String>> decimals = Map.of();
        try {
            if (fenced.isYaml()) {
                YamlDocument yaml = YamlDocument.withSpots(text, fenced.start, fenced.end, foreign, PROSE_KEYS);
                decimals = decimalsAsTyped(yaml);
                if (!foreign) warnOfTagsAsComment(text, yaml, known.warnings);
                fields = known.check(yaml.table(), KeySpans.ofFrontMatter(text, yaml.spots()));
            } else {
                fields = known.check(
                        new TomlDocument(text, fenced.start, fenced.end).table(), KeySpans.ofFrontMatter(text));
            }
        } catch (SiteException e) {
            if (!foreign) throw e;
            known.warnings.add(Warning.FRONT_MATTER.apply(
                    e.problems().get(0).withNote("so all of this front matter is passed over")));
            boolean isMarked = FOREIGN_DRAFT
                    .matcher(content)
                    .region(fenced.start, fenced.end)
                    .find();
            fields = isMarked ? Table.of("draft", true) : Table.EMPTY;
            Matcher time = StrayDraftMark.TIME_MARK.matcher(content).region(fenced.start, fenced.end);
            while (time.find())
                fields = fields.with(time.group(1), time.group(2).strip());
        }
        return new FrontMatter(
                fields, lineEnd < 0 ? content.length() : lineEnd + 1, List.copyOf(known.warnings), decimals);
    }

    private static FrontMatter withoutFrontMatter(Text text) {
        if (!MISTYPED_OPENING.matcher(text.content()).lookingAt()) return NOTHING;
        int start = text.content().length() - text.content().stripLeading().length();
        Problem mistake = text.error(
                start,
                text.lineEnd(text.lineOf(start)),
                "this looks like front matter, but is read as text: it must open with a line of exactly --- or +++");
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

    private static Map<String, List<String>> decimalsAsTyped(YamlDocument yaml) {
        Map<String, List<String>> found = new HashMap<>();
        for (Map.Entry<String, Object> entry : yaml.table().entrySet()) {
            List<?> items = entry.getValue() instanceof List<?> list ? list : List.of(entry.getValue());
            if (items.stream().noneMatch(Double.class::isInstance)) continue;
            Spot written = requireNonNull(yaml.spots().part(entry.getKey()));
            List<String> typed = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                Spot.Scalar item = requireNonNullElse(written.part(i), written).scalar();
                if (item != null) typed.add(item.text());
            }
            found.put(entry.getKey(), List.copyOf(typed));
        }
        return Map.copyOf(found);
    }

    private static void warnOfTagsAsComment(Text text, YamlDocument yaml, List<Problem> warnings) {
        Spot tags = yaml.spots().part("tags");
        if (tags == null || yaml.table().get("tags") != NONE || yaml.endWithNumberSign(tags) == tags.end()) return;
        warnings.add(Warning.FRONT_MATTER.apply(text.error(
                requireNonNull(tags.key()).start(),
                yaml.endWithNumberSign(tags),
                "# starts a comment, so this page has no tags: write them as [one, two]")));
    }
}
