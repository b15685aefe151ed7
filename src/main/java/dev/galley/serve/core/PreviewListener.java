package dev.galley.serve.core;

import dev.galley.site.problem.Problem;
import java.time.Duration;
import java.util.List;

/** Receives a preview's events. Any thread may call. */
public interface PreviewListener {
    /** Called just before {@link #ready}, with a count such as "2 drafts held back". It is empty if there are none. */
    default void drafts(String count) {}

    /** The first pass over the whole site has ended. */
    void ready(int pages, Duration took);
    /**
     * The whole site is current again after a change.
     *
     * @param files the sources that changed
     * @param pages how many pages changed
     * @param others how many other outputs did
     */
    void refreshed(List<String> files, int pages, int others, Duration took);

    /** Called when the site's problems change, with the new ones and the total number of errors. */
    void problems(List<Problem> fresh, long standing);

    /** Called after each pass over the site, with all of its problems. */
    default void standing(List<Problem> all) {}

    /** Called when a browser reports that it blocked something, or could not draw it. */
    void refused(Problem problem);

    /** Called for a failure in the preview itself, which then goes on running. */
    void failed(Problem problem);

    void notice(String message);
}
