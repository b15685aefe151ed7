package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Values;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call's arguments as written, with its {@code *list} and {@code **dict}.
 *
 * @param names where the name of each named argument stands
 */
public record ArgumentList(
        List<Expr> positional,
        Map<String, Expr> named,
        List<Stretch> names,
        @Nullable Expr list,
        @Nullable Expr dict) {
    private static final Pattern STEP = Pattern.compile("[^.,]+");

    public static final ArgumentList EMPTY = new ArgumentList(List.of(), Map.of(), List.of(), null, null);

    boolean isLiteral() {
        return list == null
                && dict == null
                && Stream.concat(positional.stream(), named.values().stream())
                        .allMatch(value -> value.literal().isPresent());
    }

    /** See {@link Written#spelling}. */
    Optional<Text> spelling(Text template, String name) {
        Stream<Text> keys = names.stream().map(key -> Names.at(template, key.at(), key.end()));
        Stream<Text> strings = Stream.concat(positional.stream(), named.values().stream())
                .flatMap(value -> value instanceof Expr.StringLiteral literal ? steps(literal.text()) : Stream.empty());
        return Stream.concat(keys, strings)
                .filter(text -> text.content().equals(name))
                .findFirst();
    }

    /** A string, and each name in it if it is a path of attributes, such as {@code author.name,title}. */
    private static Stream<Text> steps(Text path) {
        return Stream.concat(
                Stream.of(path),
                STEP.matcher(path.content()).results().map(step -> path.part(step.start(), step.end())));
    }

    Arguments evaluate(Interpreter in, Map<String, Object> extra) {
        List<Object> values = in.evalAll(positional);
        if (list != null) values.addAll(Values.items(in.eval(list)));
        Map<String, Object> byName = new LinkedHashMap<>(extra);
        for (Map.Entry<String, Expr> each : named.entrySet()) byName.put(each.getKey(), in.eval(each.getValue()));
        if (dict != null) {
            Values.dict(in.eval(dict)).forEach((name, value) -> {
                if (byName.put(Strings.of(name), value) != null)
                    throw new Refusal("the argument '" + name + "' is given twice");
            });
        }
        return new Arguments(values, byName);
    }
}
