package dev.galley.move;

import dev.galley.render.index.LinkUse;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Optional;

/**
 * A link that gets another path.
 *
 * @param paths the new path, followed by others that mean the same, for a syntax that cannot hold the first
 */
record LinkChange(LinkUse use, List<String> paths) {

    String path() {
        return paths.get(0);
    }

    Optional<LinkChange> nextBest() {
        return paths.size() > 1 ? Optional.of(new LinkChange(use, paths.subList(1, paths.size()))) : Optional.empty();
    }

    /** The whole link as its parser should read it afterwards. */
    String name() {
        String old = use.link().name().content();
        return old.substring(0, use.pathStart())
                + path()
                + old.substring(use.pathStart() + use.path().length());
    }

    /** The change to the file, if the link is written out there and its syntax can hold the new path. */
    Optional<Edit> edit() {
        return editTo(path());
    }

    /** Whether some of what must change is not written out, but made by a directive or an expression. */
    boolean isComputed() {
        int kept = keptLength(path());
        Text name = use.link().name();
        int start = use.pathStart() + kept;
        int end = use.pathStart() + use.path().length();
        return name.edit(start, end, name.content().substring(start, end)).isEmpty();
    }

    /** The leading folders that stay are left out of the edit, since they may be computed, as a site's address often is. */
    private Optional<Edit> editTo(String path) {
        int kept = keptLength(path);
        int start = use.pathStart();
        return use.link().name().edit(start + kept, start + use.path().length(), path.substring(kept));
    }

    private int keptLength(String path) {
        String old = use.path();
        int kept = 0;
        for (int i = 0; i < old.length() - 1 && i < path.length() - 1 && old.charAt(i) == path.charAt(i); i++) {
            if (old.charAt(i) == '/') kept = i + 1;
        }
        return kept;
    }
}
