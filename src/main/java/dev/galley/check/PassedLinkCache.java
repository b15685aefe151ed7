package dev.galley.check;

import dev.galley.site.path.SitePath;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Remembers which links have passed a check in each folder. A link means the same on every page of a folder, and most
 * links, such as those of a menu, are on many pages. Any thread may call this.
 */
final class PassedLinkCache {
    private static final int MOST_REMEMBERED = 100_000;

    private final Map<SitePath, Set<String>> byFolder = new ConcurrentHashMap<>();
    private final AtomicInteger remembered = new AtomicInteger();

    boolean hasPassed(SitePath folder, String url) {
        return byFolder.getOrDefault(folder, Set.of()).contains(url);
    }

    void add(SitePath folder, String url) {
        if (remembered.incrementAndGet() > MOST_REMEMBERED) {
            remembered.set(0);
            byFolder.clear();
        }
        byFolder.computeIfAbsent(folder, key -> ConcurrentHashMap.newKeySet()).add(url);
    }
}
