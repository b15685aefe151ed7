package dev.galley.jinja.runtime;

import dev.galley.site.problem.Problem;
import java.util.List;

/** Carries problems up through a render once they have their file and line, so that no outer tag gives them its own. */
final class LocatedProblems extends RuntimeException {
    final List<Problem> problems;
    final boolean fatal;

    LocatedProblems(List<Problem> problems, boolean fatal) {
        super(problems.get(0).headline(), null, false, false);
        this.problems = problems;
        this.fatal = fatal;
    }
}
