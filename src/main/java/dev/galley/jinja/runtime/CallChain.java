package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Refusal;
import dev.galley.site.problem.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** The includes, parents, blocks and macros that led to the running code. */
final class CallChain {
    private static final int MOST_NOTES = 12;

    /** @param relation how the caller's place is introduced in a note, such as "included from" */
    private record Call(String relation, String target, Template from, int at) {}

    private final Deque<Call> calls = new ArrayDeque<>();

    void push(String relation, String target, Template from, int at) {
        if (calls.size() == Limits.DEPTH) throw Refusal.limit("this is " + Limits.TOO_DEEP + cycleThrough(target));
        calls.push(new Call(relation, target, from, at));
    }

    void pop() {
        calls.pop();
    }

    List<String> notes() {
        return calls.stream()
                .distinct()
                .limit(MOST_NOTES)
                .map(call ->
                        call.relation + " " + call.from.text.error(call.at, "").place())
                .toList();
    }

    private String cycleThrough(String target) {
        Deque<String> path = new ArrayDeque<>(List.of(target));
        for (Call call : calls) {
            path.push(call.target);
            if (call.target.equals(target)) {
                List<String> names = new ArrayList<>(path).subList(0, path.size() - 1);
                Collections.rotate(names, -names.indexOf(Collections.min(names)));
                return ", in the cycle " + String.join(" -> ", names) + " -> " + names.get(0);
            }
        }
        return "";
    }
}
