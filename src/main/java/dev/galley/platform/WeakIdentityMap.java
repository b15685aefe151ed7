package dev.galley.platform;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map that tells its keys apart by identity, and forgets those that nothing else holds. Any thread may use it. */
public final class WeakIdentityMap<V> {
    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object key, ReferenceQueue<Object> gone) {
            super(key, gone);
            hash = System.identityHashCode(key);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Key key && !refersTo(null) && refersTo(key.get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final Map<Object, V> values = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> gone = new ReferenceQueue<>();

    /** Returns the value of a key, and makes one if it has none. The value must not hold on to the key. */
    public V get(Object key, Supplier<V> make) {
        for (Object old = gone.poll(); old != null; old = gone.poll()) values.remove(old);
        return values.computeIfAbsent(new Key(key, gone), absent -> make.get());
    }
}
