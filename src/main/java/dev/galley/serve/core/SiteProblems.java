package dev.galley.serve.core;

import dev.galley.site.problem.Problem;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The problems of the whole site, as the last pass over it found them. Any thread may call. */
public final class SiteProblems {
    private final AtomicLong passes = new AtomicLong();
    private volatile @Nullable List<Problem> problems;

    /** The problems, each once. There are none until the first pass has ended. */
    public List<Problem> current() {
        List<Problem> found = problems;
        return found == null ? List.of() : found;
    }

    /** Whether a pass has ended, so that an empty list means a sound site. */
    public boolean areKnown() {
        return problems != null;
    }

    /** How many passes have ended. */
    public long passes() {
        return passes.get();
    }

    public void replace(List<Problem> found) {
        problems = List.copyOf(found);
        passes.incrementAndGet();
    }
}
