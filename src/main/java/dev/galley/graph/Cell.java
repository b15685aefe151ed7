package dev.galley.graph;

/** A rule that needs no key. */
public final class Cell<V> {
    private final Rule<String, V> rule;

    Cell(Rule<String, V> rule) {
        this.rule = rule;
    }

    public V get(Reads reads) {
        return rule.get(reads, "");
    }
}
