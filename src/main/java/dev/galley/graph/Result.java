package dev.galley.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One result of a memo. Results are compared by identity: a computation that read this one stays current for as long as
 * the memo holds this very object. So the value may be dropped to save memory, and made again when it is wanted.
 */
final class Result<V> {
    static final long NEVER = 0;

    final Memo<?, V> memo;
    final @Nullable RuntimeException failure;
    volatile @Nullable V value;
    /**
     * The results that this one read, in the order of reading. It is null if this one must be computed again in any
     * other revision.
     */
    volatile Result<?> @Nullable [] reads;

    volatile long verifiedAt;
    /** The moment, by {@link System#nanoTime}, from which a provisional result is made again. */
    volatile long expiresAt;
    /**
     * Whether the value was dropped and computed again. It may then have read a file that had just changed, so it is
     * never taken to equal a later result.
     */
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
