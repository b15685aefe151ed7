package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Printing;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Passes the origins of strings on to the strings that filters, methods and operators make from them. */
public final class ValueOrigins {
    private static final Set<String> SPLITTERS = Set.of("split", "rsplit", "splitlines", "partition", "rpartition");

    private final Interpreter in;
    private final Trace trace;

    ValueOrigins(Interpreter in, Trace trace) {
        this.in = in;
        this.trace = trace;
    }

    /** Converts a value to the text that stands for it in HTML. */
    String escaped(Object value) {
        String html = Markup.escape(value).toString();
        return trace.isOn() && value instanceof CharSequence && isNew(html, value.toString())
                ? trace.changed(
                        value.toString(), html, text -> Markup.escape(text).toString())
                : html;
    }

    /** Notes that a result, if it is text, has just been joined from these values with a separator between them. */
    public Object joined(Object result, Object separator, List<?> values) {
        if (!trace.isOn() || !(result instanceof CharSequence text) || text.isEmpty()) return result;
        List<String> parts = new ArrayList<>();
        String between = partOf(result, separator);
        for (int i = 0; i < values.size(); i++) {
            if (i > 0 && !between.isEmpty()) parts.add(between);
            String part = partOf(result, values.get(i));
            if (!part.isEmpty()) parts.add(part);
        }
        trace.adopt(text.toString(), new JoinedOrigin(trace, parts));
        return result;
    }

    private String partOf(Object whole, Object value) {
        return whole instanceof Markup ? escaped(value) : Printing.str(value);
    }

    /** Returns the result of a method of a string, or an equal one that the trace knows. */
    Object ofMethod(Builtin.Method<?> method, Arguments arguments, Object result) {
        if (!(method.subject instanceof CharSequence subject)) return result;
        if (!method.name().equals("join"))
            return changed(
                    method.name(),
                    subject,
                    result,
                    text -> ((Callable) Members.attribute(text, method.name())).call(in, arguments));
        return arguments.positional().size() == 1 && arguments.positional().get(0) instanceof List<?> items
                ? joined(result, subject, items)
                : result;
    }

    /** Returns the result of a filter, or an equal one that the trace knows. */
    Object ofFilter(Builtin<Object> filter, CharSequence subject, Arguments arguments, Object result) {
        return changed(filter.name, subject, result, text -> filter.apply(in, text, arguments));
    }

    private Object changed(String name, CharSequence subject, Object result, Function<CharSequence, Object> change) {
        String before = subject.toString();
        if (before.isEmpty() || !trace.mayKnow(before)) return result;
        Frame frame = in.frame();
        Function<String, Object> again = text -> in.replay(frame, () -> change.apply(like(subject, text)));
        if (result instanceof CharSequence after && isNew(after.toString(), before))
            return like(
                    after,
                    trace.changed(
                            before, after.toString(), text -> again.apply(text).toString()));
        if (result instanceof List<?> parts && SPLITTERS.contains(name)) {
            for (int i = 0; i < parts.size(); i++) notePart(before, parts.get(i).toString(), i, again);
        }
        return result;
    }

    private void notePart(String whole, String part, int index, Function<String, Object> split) {
        if (!isNew(part, whole)) return;
        UnaryOperator<String> change = text -> split.apply(text) instanceof List<?> parts && index < parts.size()
                ? parts.get(index).toString()
                : "";
        trace.adopt(part, Origin.lazy(() -> trace.originOf(trace.changed(whole, part, change))));
    }

    /** A string that has passed through unchanged must stay the same object, since the site knows some by identity too. */
    private boolean isNew(String result, String subject) {
        return !result.isEmpty() && !OutputMap.isSameObject(result, subject) && !trace.knows(result);
    }

    private static CharSequence like(CharSequence original, String text) {
        return original instanceof Markup ? new Markup(text) : original instanceof Html ? new Html(text) : text;
    }
}
