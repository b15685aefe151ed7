package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.FieldText;
import dev.galley.site.page.Table;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.words.TruthWords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the fields of front matter that Galley itself reads their types, or says why it cannot. */
final class KnownFields {
    /** Keys that are often typed with a capital, and then do nothing. */
    private static final Set<String> OFTEN_CAPITALISED_KEYS =
            Set.of("title", "date", "tags", "image", "layout", "weight");

    /** Words that are one letter from {@code draft}, and as likely to be meant as they stand. */
    private static final Set<String> WORDS_NEAR_DRAFT = Set.of("craft", "drift", "graft", "kraft", "raft");

    private static final Pattern IS_DRAFT = Pattern.compile("(?i)is_?draft");
    private static final Pattern PUBLISHED = Pattern.compile("(?i)publish(ed)?");

    final List<Problem> warnings = new ArrayList<>();
    private final boolean foreign;

    /** @param foreign whether the page is another tool's, so that a value of the wrong type is only dropped */
    KnownFields(boolean foreign) {
        this.foreign = foreign;
    }

    Table check(Table fields, KeySpans spans) {
        Map<String, Object> result = new LinkedHashMap<>(fields);
        List<Problem> problems = new ArrayList<>();
        fields.forEach((key, value) -> {
            String expected = convert(key, value, result, spans);
            if (foreign) {
                if (expected != null) result.remove(key);
                if (expected != null && key.equals("title"))
                    warnings.add(Warning.NOT_TEXT.apply(
                            spans.entry(List.of(key)).error("this 'title' is not text, so it is not shown")));
                if (isMistypedMark(key, value) && !fields.containsKey("draft"))
                    warnings.add(Warning.DRAFT_KEY.apply(notADraft(key, spans)));
                return;
            }
            if (!fields.containsKey("draft") && saysPrivate(key, value)) {
                warnings.add(
                        Warning.HELD_BACK.apply(
                                withDraftAsFix(
                                        key,
                                        spans,
                                        "may mean a draft, so this page is held back: write 'draft: true', or add 'draft: false' to publish it")));
                result.put("draft", true);
            } else {
                warnOfKey(key, value, fields, spans);
            }
            if (expected == null) return;
            String message = "'" + key + "' must be " + expected;
            boolean isCapitalisedDraft =
                    !key.equals("draft") && key.equalsIgnoreCase("draft") && !fields.containsKey("draft");
            problems.add(
                    isCapitalisedDraft
                            ? spans.wrongKey(List.of(key), message, "draft")
                            : spans.entry(List.of(key)).error(message));
        });
        SiteException.throwIfAny(problems);
        if (foreign
                && fields.entrySet().stream()
                        .anyMatch(field -> marksForeignDraft(field.getKey(), field.getValue(), spans)))
            result.put("draft", true);
        return new Table(result);
    }

    /**
     * Whether a field of another tool's page holds it back. Under {@code draft} anything but a no does, and under {@code published}
     * any word but a yes. A date there is none of Galley's business.
     */
    private boolean marksForeignDraft(String key, Object value, KeySpans spans) {
        boolean saysPublished = key.matches("(?i)publish(ed)?");
        if (value == NONE || "".equals(value) || !(saysPublished || key.equalsIgnoreCase("draft"))) return false;
        Optional<Boolean> meaning = TruthWords.meaningOf(String.valueOf(value));
        if (meaning.isPresent()) return meaning.get() != saysPublished;
        if (saysPublished && !(value instanceof String word && word.chars().noneMatch(Character::isDigit)))
            return false;
        warnings.add(Warning.HELD_BACK.apply(spans.entry(List.of(key))
                .error("this is neither yes nor no, so the page is held back: write true or false")));
        return true;
    }

    /** Whether a field is a slip for one that marks a draft in another tool's page, as {@code darft: true} is. */
    private static boolean isMistypedMark(String key, Object value) {
        if (key.matches("(?i)draft|publish(ed)?")) return false;
        return meansDraft(key, value)
                || (Boolean.FALSE.equals(value)
                        && NearMiss.closest(key, List.of("published")).isPresent());
    }

    /** Whether a field of a page of Galley's own may mean a draft. A date, a number or a list under such a key does not. */
    private static boolean saysPrivate(String key, Object value) {
        if (key.equalsIgnoreCase("draft") || WORDS_NEAR_DRAFT.contains(key.toLowerCase(Locale.ROOT))) return false;
        if (value instanceof Boolean) return meansDraft(key, value) || isMistypedMark(key, value);
        if (!(value instanceof String word)) return false;
        return (meansDraft(key, true) || meansDraft(key, false))
                && word.chars().anyMatch(Character::isLetter)
                && TruthWords.meaningOf(word).filter(on -> meansDraft(key, on)).isPresent();
    }

    /** Puts a value into the result with its right type, or returns what it should have been. */
    private static @Nullable String convert(String key, Object value, Map<String, Object> result, KeySpans spans) {
        return switch (key) {
            case "title", "menu_title", "link", "layout" -> {
                if (value instanceof List || value instanceof Map) yield "text: put it in quotes";
                // The value is taken as it was typed, so that "title: 1.10" keeps its last digit.
                if (!(value instanceof String))
                    result.put(
                            key,
                            spans.scalar(List.of(key))
                                    .map(Text::content)
                                    .or(() -> FieldText.ofSingle(value))
                                    .orElse(""));
                if ("".equals(result.get(key))) result.remove(key);
                yield null;
            }
            case "date", "updated" -> {
                Optional<Object> date = WrittenDates.of(value);
                if (value == NONE) result.remove(key);
                else if (date.isPresent()) result.put(key, date.get());
                else yield WrittenDates.advice(String.valueOf(value).strip());
                yield null;
            }
            case "draft" -> value instanceof Boolean ? null : "true or false";
            case "weight" -> value instanceof Number ? null : "a number";
            default -> key.equalsIgnoreCase("draft") ? "in lower case to make a draft" : null;
        };
    }

    private void warnOfKey(String key, Object value, Table fields, KeySpans spans) {
        if (meansDraft(key, value) && !fields.containsKey("draft"))
            warnings.add(Warning.DRAFT_KEY.apply(notADraft(key, spans)));
        String lower = key.toLowerCase(Locale.ROOT);
        if (OFTEN_CAPITALISED_KEYS.contains(lower) && !fields.containsKey(lower))
            warnings.add(Warning.FRONT_MATTER.apply(
                    spans.wrongKey(List.of(key), "'" + key + "' is not read: write '" + lower + "'", lower)));
    }

    private static Problem notADraft(String key, KeySpans spans) {
        return withDraftAsFix(
                key, spans, "does not make a draft, so this page is listed and published: write 'draft: true'");
    }

    private static Problem withDraftAsFix(String key, KeySpans spans, String saidOfKey) {
        Span entry = spans.entry(List.of(key));
        Problem problem = entry.error("'" + key + "' " + saidOfKey);
        String meant = entry.written().contains("=") ? "draft = true" : "draft: true";
        return problem.withFix(new Edit(entry, meant).asFix(meant));
    }

    private static boolean meansDraft(String key, Object value) {
        if (!(value instanceof Boolean on)) return false;
        return on
                ? IS_DRAFT.matcher(key).matches()
                        || NearMiss.closest(key, List.of("draft")).isPresent()
                : PUBLISHED.matcher(key).matches();
    }
}
