package dev.galley.move;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Edit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where the lines of rewritten files end up, since a redirect may take lines of its own. Files have their names after the moves. */
final class LineShifts {
    private final Map<String, List<Edit>> byFile = new HashMap<>();

    LineShifts(List<MovePlan.Rewrite> rewrites, Function<SourceRef, String> nameAfter) {
        for (MovePlan.Rewrite rewrite : rewrites)
            byFile.put(nameAfter.apply(rewrite.old().source()), rewrite.edits());
    }

    /** @param line counts from 1, and is 0 for the file as a whole */
    int lineAfter(String file, int line) {
        int moved = line;
        for (Edit edit : byFile.getOrDefault(file, List.of())) {
            if (line > 0 && edit.at().end() <= edit.at().text().lineStart(line - 1))
                moved += lineEnds(edit.replacement()) - lineEnds(edit.at().written());
        }
        return moved;
    }

    Problem apply(Problem problem) {
        // A problem with no extent is about the file as a whole.
        int by = problem.extent().isEmpty() ? 0 : lineAfter(problem.file(), problem.line()) - problem.line();
        if (by == 0) return problem;
        Extent old = problem.extent();
        return new Problem(
                problem.severity(),
                problem.file(),
                problem.line() + by,
                problem.column(),
                problem.message(),
                problem.sourceLine(),
                problem.notes(),
                problem.rule(),
                problem.trace(),
                new Extent(old.line() + by, old.character(), old.endLine() + by, old.endCharacter()),
                Optional.empty());
    }

    static int lineEnds(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }
}
