package dev.galley.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One result of a memo. Its identity stands for its value: whoever read it is current for as long as the memo has this
 * very object. So the value may be dropped to save memory, and made again when it is wanted.
 */
final class Result<V> {
    static final long NEVER = 0;

    final Memo<?, V> memo;
    final @Nullable RuntimeException failure;
    volatile @Nullable V value;
    /** In their first order. Null if the result cannot be vouched for in another revision. */
    volatile Result<?> @Nullable [] reads;

    volatile long verifiedAt;
    /** The moment, by {@link System#nanoTime}, from which a provisional result is made again. */
    volatile long expiresAt;
    /** A value that was made again may have met a file that had just changed, so it proves nothing of a later one. */
    volatile boolean remade;

    Result(Memo<?, V> memo, @Nullable V value, @Nullable RuntimeException failure) {
        this.memo = memo;
        this.value = value;
        this.failure = failure;
    }

    boolean hasExpired() {
        return expiresAt != NEVER && System.nanoTime() - expiresAt >= 0;
    }

    boolean sameAs(Result<V> fresh) {
        V known = value;
        return !remade && Objects.equals(failure, fresh.failure) && Objects.equals(known, fresh.value);
    }
}
