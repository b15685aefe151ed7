package dev.galley.site.path;

import java.util.HashMap;
import java.util.Map;

/**
 * Files or folders of a site that get new paths, all at once. Each takes along whatever lies below it.
 *
 * @param targets the new path for each old one
 */
public record Moves(Map<SourceRef, SourceRef> targets) {
    public static final Moves NONE = new Moves(Map.of());

    public static Moves of(SourceRef from, SourceRef to) {
        return new Moves(Map.of(from, to));
    }

    /** Where a file is after the moves. */
    public SourceRef after(SourceRef file) {
        for (SitePath moved = file.path(); !moved.isRoot(); moved = moved.parent()) {
            SourceRef target = targets.get(new SourceRef(file.root(), moved));
            if (target == null) continue;
            String rest = file.path().value().substring(moved.value().length());
            return new SourceRef(target.root(), new SitePath(target.path() + rest));
        }
        return file;
    }

    public boolean moves(SourceRef file) {
        return !after(file).equals(file);
    }

    /** The moves that would undo these. */
    public Moves reversed() {
        Map<SourceRef, SourceRef> back = new HashMap<>();
        targets.forEach((from, to) -> back.put(to, from));
        return new Moves(back);
    }
}
