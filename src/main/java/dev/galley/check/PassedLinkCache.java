package dev.galley.check;

import dev.galley.site.path.SitePath;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Remembers which links have passed a check in each folder. A link means the same on every page of a folder, and most
 * links, such as those of a menu, are on many pages. Any thread may call this.
 */
final class PassedLinkCache {
    private static final int MOST_REMEMBERED = 100_000;

    private final Map<SitePath, Set<String>> byFolder = new ConcurrentHashMap<>();
    private final AtomicInteger remembered = new AtomicInteger();

    /** Runs the test unless the same text has passed it in that folder. */
    boolean test(SitePath folder, String written, BooleanSupplier test) {
        Set<String> sound = byFolder.computeIfAbsent(folder, key -> ConcurrentHashMap.newKeySet());
        if (sound.contains(written)) return true;
        if (!test.getAsBoolean()) return false;
        if (remembered.incrementAndGet() > MOST_REMEMBERED) {
            remembered.set(0);
            byFolder.clear();
        }
        sound.add(written);
        return true;
    }
}
