package dev.galley.site.problem;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries problems out of a computation. It is a value: two with the same problems are equal. */
public final class SiteException extends RuntimeException {
    private final List<Problem> problems;

    public SiteException(List<Problem> problems) {
        super(problems.get(0).headline(), null, false, false);
        this.problems = List.copyOf(problems);
    }

    public SiteException(Problem problem) {
        this(List.of(problem));
    }

    public SiteException(String file, String message) {
        this(Problem.error(file, message));
    }

    /** Describes a failure of the file system without naming a Java class, as in "cannot be read: no such file". */
    public static SiteException of(String file, String action, IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof NoSuchFileException) reason = "no such file";
        else if (cause instanceof AccessDeniedException) reason = "permission denied";
        else if (cause instanceof FileAlreadyExistsException) reason = "a file is in the way";
        else if (cause instanceof FileSystemException e && e.getReason() != null) reason = e.getReason();
        return new SiteException(file, action + ": " + reason);
    }

    public static void throwIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) throw new SiteException(problems);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** A failure is a result of the graph, and one that comes out equal stops a change there. */
    @Override
    @SuppressWarnings("ThrowableEqualsHashCode")
    public boolean equals(@Nullable Object other) {
        return other instanceof SiteException e && problems.equals(e.problems);
    }

    @Override
    @SuppressWarnings("ThrowableEqualsHashCode")
    public int hashCode() {
        return problems.hashCode();
    }
}
