package dev.galley.jinja.jinjava;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.InvalidArgumentException;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.filter.AdvancedFilter;
import com.hubspot.jinjava.lib.filter.Base64DecodeFilter;
import com.hubspot.jinjava.lib.filter.Base64EncodeFilter;
import com.hubspot.jinjava.lib.filter.BoolFilter;
import com.hubspot.jinjava.lib.filter.CutFilter;
import com.hubspot.jinjava.lib.filter.DifferenceFilter;
import com.hubspot.jinjava.lib.filter.EscapeJsonFilter;
import com.hubspot.jinjava.lib.filter.Filter;
import com.hubspot.jinjava.lib.filter.IntersectFilter;
import com.hubspot.jinjava.lib.filter.Md5Filter;
import com.hubspot.jinjava.lib.filter.RegexReplaceFilter;
import com.hubspot.jinjava.lib.filter.SplitFilter;
import com.hubspot.jinjava.lib.filter.SymmetricDifferenceFilter;
import com.hubspot.jinjava.lib.filter.UnescapeHtmlFilter;
import com.hubspot.jinjava.lib.filter.UnionFilter;
import com.hubspot.jinjava.lib.filter.UrlDecodeFilter;
import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The filters of Jinjava's own that templates may use: those whose names Jinja does not use, and that depend on no
 * clock, locale or random number. Jinjava silently ignores a value of the wrong type, so the values are checked here
 * first.
 */
final class JinjavaFilters {
    /** An item of a set, compared as a template compares it. */
    private record Member(Object value, Callable.Caller caller) {
        @Override
        public boolean equals(@Nullable Object other) {
            caller.tick();
            return other instanceof Member member && Comparisons.equal(value, member.value);
        }

        @Override
        public int hashCode() {
            return Comparisons.hash(value, 0);
        }
    }

    private final Jinjava jinjava;
    final Builtins<Object> filters = new Builtins<>();

    JinjavaFilters(Jinjava jinjava) {
        this.jinjava = jinjava;
        filters.add("regex_replace(regex, new)", this::replace)
                .add("split(separator=None, limit=0)", this::split)
                .add("cut(to_remove)", (value, a) -> run(new CutFilter(), Strings.of(value), a.text(0)))
                .add("md5", (value, a) -> run(new Md5Filter(), Printing.str(Undefined.refuse(value))))
                .add(
                        "b64encode",
                        (value, a) -> run(
                                new Base64EncodeFilter(),
                                Printing.str(Undefined.refuse(value)).getBytes(UTF_8)))
                .add("b64decode", (value, a) -> decode(new Base64DecodeFilter(), value, "Base64"))
                .add("urldecode", (value, a) -> decode(new UrlDecodeFilter(), value, "percent-encoded"))
                .add("unescape_html", (value, a) -> run(new UnescapeHtmlFilter(), Strings.of(value)))
                .add("escapejson", (value, a) -> run(new EscapeJsonFilter(), Printing.str(value)))
                .add("bool", (value, a) -> run(new BoolFilter(), Printing.str(value)))
                .add("union(other)", (value, a) -> combine(new UnionFilter(), value, a))
                .add("intersect(other)", (value, a) -> combine(new IntersectFilter(), value, a))
                .add("difference(other)", (value, a) -> combine(new DifferenceFilter(), value, a))
                .add("symmetric_difference(other)", (value, a) -> combine(new SymmetricDifferenceFilter(), value, a));
    }

    private Object run(Filter filter, Object value, @Nullable String... arguments) {
        Object result = filter.filter(value, interpreter(), arguments);
        if (result instanceof String text) Refusal.checkSize(text.length());
        return result;
    }

    private JinjavaInterpreter interpreter() {
        return new JinjavaInterpreter(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig());
    }

    private Object replace(Object value, BoundArguments a) {
        // Python writes a group as \1. In a string literal that has already become a control character, so look for
        // both.
        if (a.text(1).replace("\\\\", "").matches("(?s).*(\\\\\\d|[\\x01-\\x07]).*"))
            throw new Refusal("'regex_replace' writes a group as $1, not as \\1");
        try {
            return run(new RegexReplaceFilter(), Strings.of(value), a.text(0), a.text(1));
        } catch (InvalidArgumentException e) {
            throw new Refusal(Printing.repr(a.get(0))
                    + " is not a regular expression of RE2, which has no look-around and no back-references");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Refusal(Printing.repr(a.get(1))
                    + " names a group that the expression lacks; write \\\\$ for a dollar sign");
        }
    }

    private Object split(Object value, BoundArguments a) {
        if (!a.isNone(0) && a.text(0).isEmpty()) throw new Refusal("a separator cannot be empty");
        List<?> parts = (List<?>)
                run(new SplitFilter(), Strings.of(value), a.isNone(0) ? null : a.text(0), String.valueOf(a.integer(1)));
        Refusal.checkCount(parts.size());
        return parts;
    }

    private Object decode(Filter filter, Object value, String form) {
        String text = Strings.of(value);
        try {
            String decoded = (String) run(filter, text);
            if (decoded.indexOf('\uFFFD') < 0 || text.indexOf('\uFFFD') >= 0) return decoded;
        } catch (IllegalArgumentException e) {
            throw new Refusal("this text is not " + form);
        }
        throw new Refusal("what this decodes to is not UTF-8 text");
    }

    private Object combine(AdvancedFilter filter, Object value, BoundArguments a) {
        String name = filter.getName();
        List<?> members = (List<?>) filter.filter(
                members(name, value, a), interpreter(), new Object[] {members(name, a.get(0), a)}, Map.of());
        Refusal.checkCount(members.size());
        return new ArrayList<>(
                members.stream().map(member -> ((Member) member).value).toList());
    }

    private static List<Member> members(String name, Object value, BoundArguments a) {
        if (value instanceof CharSequence) throw new Refusal("'" + name + "' takes lists, not a string");
        return Values.items(value).stream()
                .map(item -> new Member(item, a.caller))
                .toList();
    }
}
