package dev.galley.source.git;

import dev.galley.site.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What Git's configuration says about ignoring files in one repository.
 *
 * @param excludesFile the user's own patterns
 * @param composesNames whether Git takes a name that macOS saved as a letter and an accent in its composed form
 */
record GitSettings(Optional<Path> excludesFile, boolean ignoreCase, boolean composesNames, List<Problem> problems) {
    /** For a folder that is in no repository. */
    static final GitSettings NONE = new GitSettings(Optional.empty(), false, false, List.of());
}
