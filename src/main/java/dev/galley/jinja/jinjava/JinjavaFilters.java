package dev.galley.jinja.jinjava;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.InvalidArgumentException;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.filter.AdvancedFilter;
import com.hubspot.jinjava.lib.filter.Filter;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The filters of Jinjava's own that templates may use: those that Jinja has no namesake for, and that read no clock,
 * locale or chance. Jinjava passes over a value of the wrong type in silence, so each is checked on the way in.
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
    private final Map<String, Filter> originals = new HashMap<>();
    final Builtins<Object> filters = new Builtins<>();

    JinjavaFilters(Jinjava jinjava) {
        this.jinjava = jinjava;
        filters.add("regex_replace(regex, new)", this::replace)
                .add("split(separator=None, limit=0)", this::split)
                .add("cut(to_remove)", (value, a) -> run("cut", Strings.of(value), a.text(0)))
                .add("md5", (value, a) -> run("md5", Printing.str(Undefined.refuse(value))))
                .add(
                        "b64encode",
                        (value, a) -> run(
                                "b64encode",
                                Printing.str(Undefined.refuse(value)).getBytes(UTF_8)))
                .add("b64decode", (value, a) -> decode("b64decode", value, "Base64"))
                .add("urldecode", (value, a) -> decode("urldecode", value, "percent-encoded"))
                .add("unescape_html", (value, a) -> run("unescape_html", Strings.of(value)))
                .add("escapejson", (value, a) -> run("escapejson", Printing.str(value)))
                .add("bool", (value, a) -> run("bool", Printing.str(value)));
        for (String name : List.of("union", "intersect", "difference", "symmetric_difference"))
            filters.add(name + "(other)", (value, a) -> combine(name, value, a));
        filters.all()
                .forEach(filter ->
                        originals.put(filter.name, jinjava.getGlobalContext().getFilter(filter.name)));
    }

    private Object run(String name, Object value, @Nullable String... arguments) {
        Object result = requireNonNull(originals.get(name)).filter(value, interpreter(), arguments);
        if (result instanceof String text) Refusal.checkSize(text.length());
        return result;
    }

    private JinjavaInterpreter interpreter() {
        return new JinjavaInterpreter(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig());
    }

    private Object replace(Object value, BoundArguments a) {
        if (a.text(1).replace("\\\\", "").matches("(?s).*(\\\\\\d|[\\x01-\\x07]).*"))
            throw new Refusal("'regex_replace' writes a group as $1, not as \\1");
        try {
            return run("regex_replace", Strings.of(value), a.text(0), a.text(1));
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
        List<?> parts =
                (List<?>) run("split", Strings.of(value), a.isNone(0) ? null : a.text(0), String.valueOf(a.integer(1)));
        Refusal.checkCount(parts.size());
        return parts;
    }

    private Object decode(String name, Object value, String form) {
        String text = Strings.of(value);
        try {
            String decoded = (String) run(name, text);
            if (decoded.indexOf('\uFFFD') < 0 || text.indexOf('\uFFFD') >= 0) return decoded;
        } catch (IllegalArgumentException e) {
            throw new Refusal("this text is not " + form);
        }
        throw new Refusal("what this decodes to is not UTF-8 text");
    }

    private Object combine(String name, Object value, BoundArguments a) {
        AdvancedFilter filter = (AdvancedFilter) requireNonNull(originals.get(name));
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
