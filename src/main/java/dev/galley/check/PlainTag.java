package dev.galley.check;

import dev.galley.html.Reference;
import dev.galley.platform.Resources;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * A start tag that is valid wherever {@code plain-markup.txt} allows it.
 *
 * @param holds a pattern for the kinds of its children, or null for a void element
 * @param id empty if it has none
 * @param labelled the id that a label is for, or empty
 * @param references its URLs, with offsets from the tag's start
 */
record PlainTag(
        String name, char kind, @Nullable Pattern holds, String id, String labelled, List<Reference> references) {
    private record Row(char kind, @Nullable Pattern holds) {}

    private static final String HOST = "(?:[a-z\\d]{1,30}+(?:-[a-z\\d]{1,9}+){0,3}+\\.){1,3}+[a-z]{2,20}+";
    private static final String PART = "(?:[\\w.~/+,;=@!()*$?\\p{Ll}\\p{Lo}-]++|%\\p{XDigit}{2}|&amp;)*+";
    private static final String HASH = "sha384-[A-Za-z\\d+/]{64}";

    /** Matches simple URLs that are certainly valid, such as {@code ../a.html#b} or {@code https://a.org/b?c=1}. */
    private static final String URL =
            "(?=.)(?:https?://" + HOST + "(?![^/?#])(?::|" + PART + ")*+|(?!//)" + PART + ")(?:#(?::|" + PART + ")*+)?";

    /** Matches one directive of the kind that Galley writes, such as {@code img-src 'self' data: https://a.org}. */
    private static final Pattern DIRECTIVE = Pattern.compile(
            "(?:(?:default|script|style|connect|font|img|media|frame)-src|style-src-attr|base-uri|form-action)"
                    + "(?: 'none'|(?: (?:'self'|'unsafe-hashes'|'" + HASH + "'|data:|https://" + HOST + "))++)");

    private static final Set<String> ON_ANY = Set.of("class", "id", "title");
    private static final Pattern NAME = Pattern.compile("<([a-z][a-z\\d]*+)");
    private static final Pattern ATTRIBUTE = Pattern.compile(" ([a-z]++(?:-[a-z]++)*+)(?:=\"([^\"<]*+)\")?");
    private static final Map<String, Predicate<String>> VALUES = new HashMap<>();
    private static final Map<String, Row> ROWS = new HashMap<>();

    static {
        values("href src", URL);
        values("alt class title content placeholder", ".*");
        values("aria-label", ".*\\w.*|\\p{L}.*");
        values("id for", "[^\\s&]++");
        values("width height start", "\\d{1,6}");
        values("checked defer disabled open", "");
        values("property", "og:[a-z_]++");
        values("integrity", HASH);
        values("style", "text-align:(?:left|center|right)");
        values("datetime", "[12]\\d{3}-(?!02-(?:29|3)|(?:0[469]|11)-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])");
        values("lang", "(?:ar|de|en|es|fr|he|it|ja|ko|nl|pt|ru|zh)(?:-(?:BR|CN|GB|TW|US))?");
        for (String line : Resources.text("check/plain-markup.txt").lines().toList()) {
            if (line.isEmpty() || line.startsWith("#")) continue;
            String[] columns = line.split(" +", 3);
            Row row = new Row(line.charAt(0), columns[1].equals("-") ? null : Pattern.compile(columns[1]));
            for (String tag : columns[2].split(" \\| ", -1)) ROWS.put(tag, row);
        }
    }

    private static void values(String attributes, String pattern) {
        Predicate<String> test = Pattern.compile(pattern).asMatchPredicate();
        for (String attribute : attributes.split(" ", -1)) VALUES.put(attribute, test);
    }

    /** Reads a tag from its {@code <} to its {@code >}. */
    static Optional<PlainTag> read(String tag) {
        Matcher start = NAME.matcher(tag);
        if (!start.lookingAt()) return Optional.empty();
        String name = start.group(1);
        Element element = new Element(name);
        Map<String, MatchResult> offsets = new LinkedHashMap<>();
        Set<String> significantAttributes = new TreeSet<>();
        int at = start.end();
        for (Matcher next = ATTRIBUTE.matcher(tag);
                next.region(at, tag.length()).lookingAt();
                at = next.end()) {
            String key = next.group(1);
            String value = Objects.requireNonNullElse(next.group(2), "");
            Predicate<String> test = VALUES.get(key);
            if (offsets.put(key, next.toMatchResult()) != null || (test != null && !test.test(value)))
                return Optional.empty();
            element.attr(key, value.contains("&") ? Parser.unescapeEntities(value, true) : value);
            if (ON_ANY.contains(key) || key.startsWith("data-")) continue;
            significantAttributes.add(test != null ? " " + key : next.group());
        }
        Row row = ROWS.getOrDefault(tag.substring(1, at), ROWS.get(name + String.join("", significantAttributes)));
        String end = tag.substring(at);
        if (row == null
                || !(end.equals(">") || (end.equals(" />") && row.holds == null))
                || (element.hasAttr("http-equiv") && !isPolicy(element.attr("content")))) return Optional.empty();
        List<Reference> references = new ArrayList<>();
        offsets.forEach((key, match) -> references.addAll(Reference.in(element, key, match.start(2), match.end(2))));
        return Optional.of(new PlainTag(name, row.kind, row.holds, element.id(), element.attr("for"), references));
    }

    /** Whether a policy has only recognised directives and sources, and repeats no directive or source within one. */
    private static boolean isPolicy(String policy) {
        Set<String> names = new HashSet<>();
        for (String directive : policy.split("; ", -1)) {
            List<String> words = List.of(directive.split(" ", -1));
            if (!DIRECTIVE.matcher(directive).matches()
                    || !names.add(words.get(0))
                    || Set.copyOf(words).size() < words.size()) return false;
        }
        return true;
    }

    /** Returns the level of a heading, from 1 to 6, or 0 for any other tag. */
    int level() {
        return name.length() == 2 && name.charAt(0) == 'h' && name.charAt(1) != 'r' ? name.charAt(1) - '0' : 0;
    }
}
