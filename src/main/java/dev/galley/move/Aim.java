package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.index.LinkTarget;
import dev.galley.render.index.LinkUse;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.Optional;

/**
 * Where one use of a link must lead after a move.
 *
 * @param use as it is read after the move
 * @param bySource whether it means a source wherever that is published, and not one address
 */
record Aim(LinkUse use, LinkTarget target, boolean bySource) {

    /** @param found what the link led to before the move */
    static Aim of(LinkUse moved, LinkTarget found, Moves moves, EditorQueries before, EditorQueries after) {
        Optional<SourceRef> source = found.source().map(moves::after);
        if (found.output().isEmpty()) return new Aim(moved, new LinkTarget(source, Optional.empty()), true);
        SitePath output = found.output().get();
        if (found.source().filter(old -> before.isPublishedAs(old, output)).isPresent())
            return new Aim(moved, new LinkTarget(source, source.flatMap(after::outputOf)), true);
        // The page that lists a folder's files has no source, but goes where the folder goes.
        SitePath alongside = moves.after(SourceRef.content(output)).path();
        boolean goesAlong = source.isEmpty() && !isServed(after, output) && isServed(after, alongside);
        return new Aim(moved, new LinkTarget(source, Optional.of(goesAlong ? alongside : output)), false);
    }

    private static boolean isServed(EditorQueries site, SitePath output) {
        return site.site().serve("/" + output).isPresent();
    }

    /** A browser stops at the host's root, so such a path may work in a preview and fail under a base path. */
    boolean climbsOutBy(String path) {
        return use.lookup().startsFromPage()
                && path.startsWith("../")
                && use.shownAt().parent().resolve(path).isEmpty()
                && use.from().path().parent().resolve(path).isEmpty();
    }

    boolean isMetBy(EditorQueries after, String path) {
        LinkTarget found = after.target(use, path).orElse(null);
        if (found == null) return false;
        if (!bySource) return found.output().equals(target.output());
        return found.source().equals(target.source())
                && (target.output().isEmpty() || found.output().isPresent());
    }
}
