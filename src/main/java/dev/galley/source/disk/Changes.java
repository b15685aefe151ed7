package dev.galley.source.disk;

import dev.galley.site.path.SourceRef;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the disk differs from what a site has seen. Applied as a whole, by {@link Sources#apply}. */
public final class Changes {
    private final List<Runnable> updates = new ArrayList<>();
    private final List<SourceRef> files = new ArrayList<>();
    private boolean halfSaved;

    Changes() {}

    public boolean isEmpty() {
        return updates.isEmpty();
    }

    /** Returns the files that are known to differ. Others may be read again too, if they cannot be proved unchanged. */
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

    /** For a file that is no source, and is gone or newly empty. */
    void noteHalfSaved() {
        halfSaved = true;
    }

    void add(Runnable update) {
        updates.add(update);
    }

    void apply() {
        updates.forEach(Runnable::run);
    }

    /**
     * Returns whether a file must be read again, and adds it to {@link #files} if it is known to differ.
     *
     * @param suspect whether a file system event has named it
     */
    boolean compare(SourceRef ref, @Nullable SourceFile before, SourceFile now, boolean suspect) {
        if (before == null) {
            note(ref, false);
            return true;
        }
        boolean sameFile = before.isSameFile(now) && !before.hasRecovered() && !before.isTorn();
        if (sameFile && !suspect && before.stamp().vouchesFor(now.stamp())) return false;
        if (!before.wasRead()) {
            if (!before.stamp().looksLike(now.stamp())) note(ref, now.size() == 0 && before.size() > 0);
            return true;
        }
        try {
            // The bytes are read and kept now, so that the render uses the same ones that were checked for a
            // half-finished save.
            byte[] contents = now.hold();
            if (sameFile && before.gave(contents)) {
                before.restamp(now.stamp());
                return false;
            }
            note(ref, contents.length == 0);
        } catch (IOException e) {
            note(ref, true);
        }
        return true;
    }
}
