package dev.galley.jinja.runtime;

import dev.galley.site.problem.Problem;
import java.util.List;

/** Problems that have their place.  */
final class Located extends RuntimeException {
    final List<Problem> problems;
    final boolean fatal;

    Located(List<Problem> problems, boolean fatal) {
        super(problems.get(0).headline(), null, false, false);
        this.problems = problems;
        this.fatal = fatal;
    }
}
