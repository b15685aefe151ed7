package dev.galley.jinja.filters;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.site.path.Urls;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Jinja's filters for HTML, URLs and JSON. */
public final class HtmlFilters {
    private static final Pattern NOT_IN_ATTRIBUTE_NAME = Pattern.compile("[\\s/>=]");

    public static final Builtins<Object> FILTERS = new Builtins<>()
            .add("escape e", (value, a) -> Markup.escape(value))
            .add("forceescape", (value, a) -> Markup.escape(Printing.str(value)))
            .add("safe", (value, a) -> new Markup(Printing.str(value)))
            .add("striptags", (value, a) -> stripTags(Printing.str(value)))
            .add("xmlattr(autospace=True)", HtmlFilters::attributes)
            .add("urlencode", (value, a) -> urlEncode(value))
            .add(
                    "tojson(indent=None)",
                    (value, a) -> new Markup(Json.write(
                            value,
                            a.isNone(0)
                                    ? null
                                    : a.get(0) instanceof CharSequence
                                            ? a.text(0)
                                            : Strings.repeat(" ", a.integer(0)))))
            .add(
                    "urlize(trim_url_limit=None, nofollow=False, target=None, rel=None, extra_schemes=None)",
                    (value, a) -> Interpreter.of(a).markIfEscaping(new Urlize(a).apply(value)));

    private HtmlFilters() {}

    private static String stripTags(String html) {
        String text = without(without(html, "<!--", "-->"), "<", ">");
        return Parser.unescapeEntities(String.join(" ", Strings.split(text, NONE, -1)), false);
    }

    private static String without(String text, String open, String close) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int start = text.indexOf(open); start >= 0; start = text.indexOf(open, copied)) {
            int end = text.indexOf(close, start);
            if (end < 0) break;
            out.append(text, copied, start);
            copied = end + close.length();
        }
        return out.append(text, copied, text.length()).toString();
    }

    private static Object attributes(Object value, BoundArguments a) {
        StringBuilder out = new StringBuilder();
        Values.dict(value).forEach((key, item) -> {
            if (item == NONE || item instanceof Undefined) return;
            if (NOT_IN_ATTRIBUTE_NAME.matcher(Strings.of(key)).find())
                throw new Refusal(Printing.repr(key) + " cannot be an attribute's name");
            Strings.append(
                    out,
                    (out.isEmpty() && !a.flag(0) ? "" : " ") + Markup.escape(key) + "=\"" + Markup.escape(item) + "\"");
        });
        return Interpreter.of(a).markIfEscaping(out.toString());
    }

    private static String urlEncode(Object value) {
        if (value instanceof CharSequence || !Values.isIterable(value)) return Urls.encodePath(Printing.str(value));
        return Strings.join("&", value instanceof Map<?, ?> map ? Values.pairs(map) : Values.items(value), item -> {
            List<?> pair = Values.items(item);
            if (pair.size() != 2) throw new Refusal("'urlencode' takes text, a dict or a list of pairs");
            return Strings.join(
                    "=", pair, side -> Urls.encode(Printing.str(side), " ").replace(' ', '+'));
        });
    }
}
