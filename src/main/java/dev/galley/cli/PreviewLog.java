package dev.galley.cli;

import static java.util.stream.Collectors.joining;

import dev.galley.serve.core.PreviewListener;
import dev.galley.site.problem.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Prints what a preview does: one line for each save, and each problem when it first appears. */
final class PreviewLog implements PreviewListener {
    private static final int MOST_NAMED = 3;
    private static final int MOST_REMEMBERED = 1000;

    private final Terminal terminal;
    /**
     * The refusals already printed, since many tabs may report the same one. A save clears them, except for those about
     * other sites.
     */
    private final Set<Problem> refusals = ConcurrentHashMap.newKeySet();

    private volatile boolean hadErrors;
    private volatile String overviewUrl = "";

    PreviewLog(Terminal terminal) {
        this.terminal = terminal;
    }

    void setOverviewUrl(String url) {
        overviewUrl = url;
    }

    @Override
    public void drafts(String count) {
        terminal.say((count.isEmpty() ? "No drafts" : count) + ". Drafts, changes and problems are at " + overviewUrl);
    }

    @Override
    public void ready(int pages, Duration took) {
        terminal.say("Rendered " + Terminal.count(pages, "page") + " in " + Terminal.time(took)
                + ". Watching for changes; Ctrl-C stops.");
    }

    @Override
    public void refreshed(List<String> files, int pages, int others, Duration took) {
        refusals.removeIf(problem -> !problem.rule().equals("external-link"));
        String names = files.stream().limit(MOST_NAMED).collect(joining(", "))
                + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "");
        String outputs =
                Terminal.count(pages, "page") + (others > 0 ? " and " + Terminal.count(others, "other file") : "");
        terminal.say((files.isEmpty() ? "" : names + ": ") + outputs + " changed in " + Terminal.time(took));
    }

    @Override
    public void problems(List<Problem> fresh, long standing) {
        terminal.problems(fresh);
        if (hadErrors && standing == 0) terminal.say("No errors left.");
        hadErrors = standing > 0;
    }

    @Override
    public void refused(Problem problem) {
        if (refusals.size() < MOST_REMEMBERED && refusals.add(problem)) terminal.problems(List.of(problem));
    }

    @Override
    public void failed(Problem problem) {
        terminal.problems(List.of(problem));
    }

    @Override
    public void notice(String message) {
        terminal.notice(message);
    }
}
