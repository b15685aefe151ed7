package dev.galley.jinja.filters;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Values;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code urlize} filter: makes links of the web and mail addresses in plain text. */
final class Urlize {
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS;
    private static final int LONGEST_ADDRESS = 2000;
    private static final Pattern WORD = Pattern.compile("\\S+", FLAGS);
    private static final Pattern LEAD = Pattern.compile("(?:\\(|&lt;)*+");
    private static final Pattern TRAIL = Pattern.compile("(?:[).,]|&gt;)++$");

    /** Matches {@code https://example.dev} and {@code www.example.dev}. */
    private static final String NAMED_HOST = "(?:https?://|www\\.)(?:[\\w%-]+\\.)*(?:[a-z]{2,63}|xn--[\\w%]{2,59})";

    /** Matches {@code example.com}. With no scheme and no {@code www.}, only a few endings count. */
    private static final String BARE_HOST = "(?:[\\w%-]{2,63}\\.)+(?:com|net|int|edu|gov|org|info|mil)";

    /** Matches {@code http://192.0.2.1} and {@code http://[2001:db8::1]}. */
    private static final String NUMERIC_HOST =
            "https?://(?:\\d{1,3}(?:\\.\\d{1,3}){3}|\\[(?:[\\da-f]{0,4}:){2}(?:[\\da-f]{0,4}:?){1,6}])";

    private static final Pattern WEB = Pattern.compile(
            "(?:" + NAMED_HOST + "|" + BARE_HOST + "|" + NUMERIC_HOST + ")(?::\\d{1,5})?(?:[/?#]\\S*)?", FLAGS);
    private static final Pattern MAIL = Pattern.compile("\\S+@\\w[\\w.-]*\\.\\w+", FLAGS);

    private final int limit;
    private final String attributes;
    private final List<String> schemes;

    Urlize(BoundArguments arguments) {
        limit = arguments.isNone(0) ? Integer.MAX_VALUE : Math.max(0, arguments.integer(0));
        Set<String> rel = new TreeSet<>(List.of("noopener"));
        if (arguments.flag(1)) rel.add("nofollow");
        if (arguments.flag(3)) rel.addAll(Strings.split(arguments.text(3), NONE, -1));
        attributes = " rel=\"" + Markup.escape(String.join(" ", rel)) + "\""
                + (arguments.flag(2) ? " target=\"" + Markup.escape(arguments.get(2)) + "\"" : "");
        schemes = arguments.isNone(4)
                ? List.of()
                : Values.items(arguments.get(4)).stream().map(Strings::of).toList();
        for (String scheme : schemes) {
            if (!scheme.matches("[\\w.+-]{2,}:/{0,2}"))
                throw new Refusal("'" + scheme + "' is not the start of a URL, as 'tel:' is");
        }
    }

    String apply(Object value) {
        return WORD.matcher(Markup.escape(value))
                .replaceAll(word -> Matcher.quoteReplacement(
                        word.group().length() > LONGEST_ADDRESS ? word.group() : word(word.group())));
    }

    private String word(String word) {
        Matcher lead = LEAD.matcher(word);
        int start = lead.lookingAt() ? lead.end() : 0;
        Matcher trail = TRAIL.matcher(word);
        int end = trail.find(start) ? trail.start() : word.length();
        // A closing bracket belongs to the address if the address opened it.
        for (List<String> pair : List.of(List.of("(", ")"), List.of("&lt;", "&gt;"))) {
            String middle = word.substring(start, end);
            int opened = count(middle, pair.get(0));
            for (int i = opened > count(middle, pair.get(1)) ? opened : 0;
                    i > 0 && word.indexOf(pair.get(1), end) >= 0;
                    i--) {
                end = word.indexOf(pair.get(1), end) + pair.get(1).length();
            }
        }
        return word.substring(0, start) + link(word.substring(start, end)) + word.substring(end);
    }

    private static int count(String text, String part) {
        return Strings.split(text, part, -1).size() - 1;
    }

    private String link(String address) {
        if (WEB.matcher(address).matches()) {
            String shown = Strings.length(address) > limit ? Strings.substring(address, 0, limit) + "..." : address;
            return anchor(
                    address.startsWith("http://") || address.startsWith("https://") ? address : "https://" + address,
                    attributes,
                    shown);
        }
        boolean marked = address.startsWith("mailto:");
        String mail = marked ? address.substring("mailto:".length()) : address;
        if (MAIL.matcher(mail).matches()
                && (marked || !(mail.startsWith("www.") || mail.startsWith("@") || mail.contains(":")))) {
            return anchor("mailto:" + mail, "", mail);
        }
        boolean extra = schemes.stream().anyMatch(scheme -> address.startsWith(scheme) && !address.equals(scheme));
        return extra ? anchor(address, attributes, address) : address;
    }

    private static String anchor(String href, String attributes, String text) {
        return "<a href=\"" + href + "\"" + attributes + ">" + text + "</a>";
    }
}
