package dev.galley.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class GraphTest {
    private final List<String> computed = Collections.synchronizedList(new ArrayList<>());
    private final Graph graph = Graph.incremental((rule, key) -> computed.add(rule + " " + key));
    private final Map<String, String> world = new ConcurrentHashMap<>(Map.of("a", "one", "b", "two"));
    private final Rule<String, String> text = graph.input("text", key -> world.getOrDefault(key, ""));
    private final Rule<String, Integer> length =
            graph.rule("length", (reads, key) -> text.get(reads, key).length());
    private final Rule<String, Integer> total =
            graph.rule("total", (reads, key) -> length.get(reads, "a") + length.get(reads, "b"));
    private final Rule<String, String> chase = graph.rule("chase", this::chase);

    private String chase(Reads reads, String key) {
        String next = text.get(reads, key);
        try {
            return next.isEmpty() ? key : chase.get(reads, next);
        } catch (Cycle cycle) {
            return cycle.getMessage();
        }
    }

    private void set(String key, String value) {
        graph.advance(() -> world.put(key, value));
        computed.clear();
    }

    @Test
    void redoesOnlyWhatReadTheChange() {
        assertThat(total.get(graph.begin(), "")).isEqualTo(6);
        set("a", "three");
        assertThat(total.get(graph.begin(), "")).isEqualTo(8);
        assertThat(computed).containsExactly("length a", "total ");
    }

    @Test
    void anEqualResultStopsTheChange() {
        total.get(graph.begin(), "");
        set("a", "uno");
        assertThat(total.get(graph.begin(), "")).isEqualTo(6);
        assertThat(computed).containsExactly("length a");
    }

    @Test
    void aCycleIsAPathWhereverItIsEnteredAndCanBeMended() {
        set("a", "b");
        set("b", "a");
        assertThat(chase.get(graph.begin(), "b")).isEqualTo("a -> b -> a");
        assertThat(chase.get(graph.begin(), "a")).isEqualTo("a -> b -> a");
        set("b", "end");
        assertThat(chase.get(graph.begin(), "a")).isEqualTo("end");
    }

    @Test
    void aReaderOvertakenByAChangeStartsAgain() {
        AtomicInteger tries = new AtomicInteger();
        String both = graph.read(reads -> {
            String first = text.get(reads, "a");
            if (tries.incrementAndGet() == 1) graph.advance(() -> world.putAll(Map.of("a", "1", "b", "2")));
            return first + text.get(reads, "b");
        });
        assertThat(both).isEqualTo("12");
        assertThat(tries).hasValue(2);
    }

    @Test
    void forgetsWhatNobodyAsksFor() {
        total.get(graph.begin(), "");
        for (int i = 0; i < 3; i++) set("a", "x" + i);
        length.get(graph.begin(), "b");
        graph.sweep(1);
        assertThat(graph.size()).isEqualTo(2);
        assertThat(total.get(graph.begin(), "")).isEqualTo(5);
    }
}
