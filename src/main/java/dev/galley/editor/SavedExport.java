package dev.galley.editor;

import static java.util.stream.Collectors.joining;

import dev.galley.export.Exporter;
import dev.galley.platform.Threads;
import dev.galley.render.Site;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Changes;
import dev.galley.status.ExportComparison;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Keeps an export current while an editor is open. It has a site of its own that reads only the disk, so unsaved text
 * is never exported.
 */
final class SavedExport implements AutoCloseable {
    /** How often it is asked whether a waiting page's time has come. */
    private static final Duration CLOCK_TICK = Duration.ofMillis(500);

    private final Semaphore requests = new Semaphore(1);
    private final Thread thread;

    SavedExport(SiteOptions options, Exporter.Options export, Consumer<String> failures) {
        thread = Threads.start("export", () -> {
            Site site = Site.live(options);
            Exporter exporter = new Exporter(site, export);
            try {
                for (boolean first = true; ; first = false) {
                    boolean asked = requests.tryAcquire(CLOCK_TICK.toMillis(), TimeUnit.MILLISECONDS);
                    if (asked) requests.drainPermits();
                    Changes changes = asked
                            ? site.sources().lookEverywhere()
                            : site.sources().lookAtClock();
                    if (changes.isEmpty() && !first) continue;
                    site.sources().apply(changes);
                    Exporter.Result result =
                            site.read(snapshot -> exporter.update(snapshot, new ExportComparison(snapshot)));
                    List<Problem> lost = result.problems().stream()
                            .filter(problem -> problem.rule().equals(Warning.LOST_URL.id()))
                            .toList();
                    if (!lost.isEmpty())
                        failures.accept(lost.stream().map(Problem::headline).collect(joining("\n")));
                    site.tidy();
                    if (!result.applied())
                        failures.accept(export.folder() + " is not being updated: "
                                + result.problems().stream()
                                        .filter(Problem::isError)
                                        .findFirst()
                                        .map(Problem::headline)
                                        .orElse(""));
                }
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Has the export look for changed files. */
    void wake() {
        requests.release();
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
