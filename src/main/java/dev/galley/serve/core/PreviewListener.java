package dev.galley.serve.core;

import dev.galley.site.problem.Problem;
import java.time.Duration;
import java.util.List;

/** What a preview has to say. Any thread may call. */
public interface PreviewListener {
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

    /** The problems that were not there at the last call, and how many errors stand in all. */
    void problems(List<Problem> fresh, long standing);

    /** All the problems that the site has, after each pass over it. */
    default void standing(List<Problem> all) {}

    /** Something that a browser refused. */
    void refused(Problem problem);

    /** A failure of the preview's own, after which it goes on. */
    void failed(Problem problem);

    void notice(String message);
}
