package dev.galley.serve.overview;

import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.http.Answer;
import dev.galley.serve.http.Responder;
import dev.galley.status.ExportComparison;
import dev.galley.status.Status;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The page at {@code /.galley/}. It rehearses an export, so it is made only when someone asks, and for an open tab only once
 * after each pass over the site.
 */
public final class Overview {
    public static final String PATH = Responder.OVERVIEW;

    private record Made(long pass, Answer answer) {}

    private final Site site;
    private final Path export;
    private final SiteProblems problems;
    private final Foreground foreground;
    private volatile @Nullable Made last;

    public Overview(Site site, Path export, SiteProblems problems, Foreground foreground) {
        this.site = site;
        this.export = export;
        this.problems = problems;
        this.foreground = foreground;
    }

    /** The page as it is now, for a request. */
    public Answer fresh(Snapshot snapshot) {
        return make(snapshot, () -> {});
    }

    /** The page as of the last pass, for a tab that shows it. The work gives way to the tabs in which the writer types. */
    public Answer afterLastPass(Snapshot snapshot) {
        Made made = last;
        return made != null && made.pass == problems.passes() ? made.answer : make(snapshot, foreground::giveWay);
    }

    private Answer make(Snapshot snapshot, Runnable giveWay) {
        long passes = problems.passes();
        ExportComparison comparison = new ExportComparison(snapshot);
        Status status = Status.quickly(site, snapshot, export, comparison, giveWay);
        Answer answer = Answer.ofOwnPage(new OverviewPage(snapshot, export, comparison).html(status, problems));
        last = new Made(passes, answer);
        return answer;
    }
}
