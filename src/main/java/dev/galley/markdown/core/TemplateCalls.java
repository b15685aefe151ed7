package dev.galley.markdown.core;

import dev.galley.site.page.Table;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The places in one page's HTML where the site's components go. A body is written between markers and given to its template
 * afterwards, so that the whole page shares one run of footnotes. A marker is made of NUL, which Markdown cannot hold.
 */
public final class TemplateCalls {
    public static final String CLOSE = "\0\0";

    private enum Role {
        TEMPLATE,
        /** A part, such as one tab, runs no template. It becomes an item of a list among the arguments of the call around it. */
        PART,
        /** It becomes an argument of the call around it, and is no part of that call's content. */
        ARGUMENT
    }

    private record Call(String name, Map<String, Object> arguments, Role role, List<String> body, List<Object> parts) {}

    private final SiteQueries site;
    private final Trace trace;
    private final boolean wanted;
    private final List<Call> calls = new ArrayList<>();

    TemplateCalls(SiteQueries site, Trace trace, boolean wanted) {
        this.trace = trace;
        this.site = site;
        this.wanted = wanted;
    }

    public boolean isEmpty() {
        return calls.isEmpty();
    }

    public boolean has(String name) {
        return wanted && site.hasComponent(name);
    }

    /** Returns the marker that starts a body. {@link #CLOSE} ends it. */
    public String open(String name, Table arguments) {
        return add(name, arguments, Role.TEMPLATE);
    }

    public String openPart(String list, Table fields) {
        return add(list, fields, Role.PART);
    }

    /** Starts HTML that the open call gets as an argument, unless the author has given one of that name. */
    public String openArgument(String name) {
        return add(name, Table.EMPTY, Role.ARGUMENT);
    }

    private String add(String name, Table arguments, Role role) {
        calls.add(new Call(name, new LinkedHashMap<>(arguments), role, new ArrayList<>(), new ArrayList<>()));
        return "\0" + (calls.size() - 1) + "\0";
    }

    /** Runs each component, the inner first. */
    public String fill(String html) {
        if (calls.isEmpty()) return html;
        Deque<Call> open =
                new ArrayDeque<>(List.of(new Call("", Map.of(), Role.TEMPLATE, new ArrayList<>(), List.of())));
        String[] pieces = html.split("\0", -1);
        Origin origin = trace.originOf(html);
        for (int i = 0, at = 0; i < pieces.length; at += pieces[i++].length() + 1) {
            if (i % 2 == 0) open.element().body.add(trace.note(pieces[i], origin.from(at)));
            else if (!pieces[i].isEmpty()) open.push(calls.get(Integer.parseInt(pieces[i])));
            else close(open.pop(), open.element());
        }
        return trace.join(open.element().body);
    }

    private void close(Call call, Call outer) {
        String content = Traced.stripLeading(trace, trace.join(call.body));
        call.body.clear();
        Map<String, Object> arguments = call.arguments;
        if (call.role == Role.ARGUMENT) {
            outer.arguments.putIfAbsent(call.name, content);
            return;
        }
        if (call.role == Role.PART) {
            arguments.put("content", content);
            outer.parts.add(new Table(arguments));
            outer.body.add(content);
            return;
        }
        if (!call.parts.isEmpty()) arguments.put(call.name, List.copyOf(call.parts));
        outer.body.add(site.component(call.name, new Table(arguments), content));
    }
}
