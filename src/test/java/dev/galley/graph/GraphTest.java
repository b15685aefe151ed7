package dev.galley.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.Await;
import dev.galley.platform.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({"b, 1, one new", "a, 2, new two"})
    void aComputationThatAChangeOvertakesGoesOnIfItsReadsStillHold(String changed, int runs, String expected) {
        AtomicInteger started = new AtomicInteger();
        Cell<String> slow = graph.cell("slow", reads -> {
            String first = text.get(reads, "a");
            if (started.incrementAndGet() == 1) set(changed, "new");
            reads.checkCurrent();
            return first + " " + text.get(reads, "b");
        });
        assertThat(graph.<String>read(slow::get)).isEqualTo(expected);
        assertThat(started).hasValue(runs);
    }

    @Test
    void noResultMixesTwoRevisionsUnderAStreamOfChanges() {
        Graph small = Graph.incremental(1, (rule, key) -> {});
        Rule<String, String> input = small.input("text", key -> world.getOrDefault(key, ""));
        Rule<String, String> copy = small.bulky("copy", input::get, String::length);
        Cell<String> both = small.cell(
                "both", reads -> copy.get(reads, "x") + "=" + input.get(reads, "y") + "=" + copy.get(reads, "y"));
        CompletableFuture<Boolean> writer = Threads.supply("writer", () -> {
            for (int i = 0; i < 200_000; i++) {
                String value = String.valueOf(i / 3);
                small.advance(() -> world.putAll(Map.of("x", value, "y", value)));
            }
            return true;
        });
        Threads.forEach(List.of(1, 2, 3), 3, reader -> {
            while (!writer.isDone()) assertThat(small.<String>read(both::get)).matches("(\\d*)=\\1=\\1");
        });
        assertThat(small.<String>read(both::get)).isEqualTo("66666=66666=66666");
    }

    @Test
    void aProvisionalResultIsMadeAgainWithNoChangeAndSoIsWhatReadIt() {
        AtomicInteger tries = new AtomicInteger();
        Cell<String> unlucky = graph.cell("unlucky", reads -> {
            if (tries.incrementAndGet() > 1) return "made";
            reads.markProvisional();
            return "no memory";
        });
        Cell<String> reader = graph.cell("reader", unlucky::get);
        Reads reads = graph.begin();
        assertThat(reader.get(reads)).isEqualTo("no memory");
        assertThat(reads.retryIn()).isPresent();
        Await.until(() -> assertThat(reader.get(graph.begin())).isEqualTo("made"));
        assertThat(tries).hasValue(2);
    }

    @Test
    void aDroppedValueIsKnownToBeCurrentAndIsMadeAgainOnlyWhenWanted() {
        Graph small = Graph.incremental(3, (rule, key) -> computed.add(rule + " " + key));
        Rule<String, String> input = small.input("text", key -> world.getOrDefault(key, ""));
        Rule<String, String> upper =
                small.bulky("upper", (reads, key) -> input.get(reads, key).toUpperCase(Locale.ROOT), String::length);
        Cell<String> both = small.cell("both", reads -> upper.get(reads, "a") + upper.get(reads, "b"));
        both.get(small.begin());
        computed.clear();
        small.advance(() -> {});
        assertThat(both.get(small.begin())).isEqualTo("ONETWO");
        assertThat(computed).isEmpty();
        assertThat(upper.get(small.begin(), "a")).isEqualTo("ONE");
        assertThat(computed).containsExactly("upper a");
    }

    @Test
    void aSweepSparesWorkThatIsUnderWay() {
        Graph swept = Graph.incremental();
        AtomicInteger runs = new AtomicInteger();
        Cell<String> early = swept.cell("early", reads -> "a");
        Cell<String> slow = swept.cell("slow", reads -> {
            String value = early.get(reads);
            for (int save = runs.incrementAndGet() == 1 ? 5 : 0; save > 0; save--) {
                swept.advance(() -> {});
                swept.sweep(1);
            }
            return value;
        });
        String result = swept.read(slow::get);
        assertThat(result).isEqualTo("a");
        assertThat(runs).hasValue(1);
    }
}
