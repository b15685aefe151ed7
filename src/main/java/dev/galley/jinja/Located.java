package dev.galley.jinja;

import com.hubspot.jinjava.interpret.InterpretException;
import dev.galley.site.Problem;
import java.util.List;

/** Problems that have their place. Jinjava lets only its own kind of exception through a tag. */
final class Located extends InterpretException {
    final List<Problem> problems;
    final boolean fatal;

    Located(List<Problem> problems, boolean fatal) {
        super(problems.get(0).headline());
        this.problems = problems;
        this.fatal = fatal;
    }
}
