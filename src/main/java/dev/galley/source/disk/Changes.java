package dev.galley.source.disk;

import dev.galley.site.SourceRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How the disk differs from what a site has seen. Applied as a whole, by {@link Sources#apply}. */
public final class Changes {
    private final List<Runnable> updates = new ArrayList<>();
    private final List<SourceRef> files = new ArrayList<>();
    private boolean halfSaved;

    Changes() {}

    public boolean isEmpty() {
        return updates.isEmpty();
    }

    /** The files known to differ. Others may be read again only because nothing proves them the same. */
    public List<SourceRef> files() {
        return files.stream().sorted(Comparator.comparing(SourceRef::path)).toList();
    }

    /** Whether a file is gone or newly empty, as it is for a moment in the middle of many editors' saves. */
    public boolean looksHalfSaved() {
        return halfSaved;
    }

    void note(SourceRef file, boolean emptied) {
        files.add(file);
        halfSaved |= emptied;
    }

    void add(Runnable update) {
        updates.add(update);
    }

    void apply() {
        updates.forEach(Runnable::run);
    }
}
