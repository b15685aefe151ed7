package dev.galley.site.page;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A read-only map that is one array of alternating keys and values. */
final class FewEntries extends AbstractMap<String, Object> {
    static final int MOST = 8;

    private final Object[] keysAndValues;

    FewEntries(Map<String, ?> entries) {
        keysAndValues = new Object[entries.size() * 2];
        int at = 0;
        for (Map.Entry<String, ?> entry : entries.entrySet()) {
            keysAndValues[at++] = entry.getKey();
            keysAndValues[at++] = entry.getValue();
        }
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        for (int at = 0; at < keysAndValues.length; at += 2) {
            if (keysAndValues[at].equals(key)) return keysAndValues[at + 1];
        }
        return null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return keysAndValues.length / 2;
            }

            @Override
            public Iterator<Map.Entry<String, Object>> iterator() {
                List<Map.Entry<String, Object>> entries = new ArrayList<>(size());
                for (int at = 0; at < keysAndValues.length; at += 2)
                    entries.add(Map.entry((String) keysAndValues[at], keysAndValues[at + 1]));
                return Collections.unmodifiableList(entries).iterator();
            }
        };
    }
}
