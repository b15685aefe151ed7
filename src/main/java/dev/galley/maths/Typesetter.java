package dev.galley.maths;

import dev.galley.platform.FileCache;
import dev.galley.platform.Resources;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;

/** Sets formulas, and loads KaTeX only for one that is neither in memory nor in the user's cache. Any thread may use it. */
public final class Typesetter {
    private static final long MOST_BYTES_ON_DISK = 128L << 20;
    private static final long MOST_CHARACTERS_IN_MEMORY = 6L << 20;
    private static final int CHARACTERS_OF_AN_ENTRY = 200;

    /** It is read with the first formula. */
    private static final class Edition {
        static final String DIGEST = Resources.text("maths/edition.txt");
    }

    private final Optional<FileCache> disk;
    private final LinkedHashMap<String, SetFormula> memory = new LinkedHashMap<>(16, 0.75f, true);
    private long charactersInMemory;

    /** Takes the folder of the cache, if there is to be one. */
    public Typesetter(Optional<Path> cache) {
        disk = cache.map(folder -> new FileCache(folder, MOST_BYTES_ON_DISK));
    }

    public SetFormula set(Formula formula, Macros macros) {
        String key = Edition.DIGEST + macros.digest + formula.display() + formula.numbered() + formula.tex();
        synchronized (memory) {
            SetFormula known = memory.get(key);
            if (known != null) return known;
        }
        Optional<byte[]> stored = disk.isPresent() ? disk.get().get(key) : Optional.empty();
        SetFormula set = stored.isPresent() ? SetFormula.fromBytes(stored.get()) : make(key, formula, macros);
        remember(key, set);
        return set;
    }

    /** Even a new result is read from its bytes, so that it cannot differ from the stored one. */
    private SetFormula make(String key, Formula formula, Macros macros) {
        byte[] bytes = KatexAnswers.set(formula, macros).toBytes();
        disk.ifPresent(cache -> cache.put(key, bytes));
        return SetFormula.fromBytes(bytes);
    }

    private void remember(String key, SetFormula set) {
        synchronized (memory) {
            if (memory.put(key, set) == null) charactersInMemory += weight(key, set);
            while (charactersInMemory > MOST_CHARACTERS_IN_MEMORY) {
                var oldest = memory.pollFirstEntry();
                charactersInMemory -= weight(oldest.getKey(), oldest.getValue());
            }
        }
    }

    private static long weight(String key, SetFormula set) {
        return (long) CHARACTERS_OF_AN_ENTRY + key.length() + set.html().length();
    }
}
