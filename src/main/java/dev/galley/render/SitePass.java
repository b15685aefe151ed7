package dev.galley.render;

import dev.galley.platform.Threads;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Report;
import dev.galley.site.problem.SiteException;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A pass over every output of a site: the routes, then the assets that they turned out to use. */
public record SitePass(Snapshot site, int threads, Predicate<SitePath> included, Progress progress) {
    public interface Progress {
        void report(int done, int total);
    }

    /**
     * The outcome of a pass.
     *
     * @param outputs the outputs that were made successfully
     * @param complete false if the site is too broken for its outputs even to be listed
     */
    public record Result(Set<SitePath> outputs, Report report, boolean complete) {}

    /** Returns a single-threaded pass over the outputs that an export would contain. */
    public static SitePass of(Snapshot site) {
        return new SitePass(site, 1, path -> !site.isOmitted(path), (done, total) -> {});
    }

    public SitePass including(Predicate<SitePath> routes) {
        return new SitePass(site, threads, routes, progress);
    }

    public SitePass onAllCores(Progress listener) {
        return new SitePass(site, Runtime.getRuntime().availableProcessors(), included, listener);
    }

    /**
     * Makes each output and gives it to the visitor. A {@link SiteException} from either step goes into the report, and
     * the pass continues.
     */
    public Result run(Consumer<Output> visitor) {
        return visit(path -> {
            Output output = site.output(path);
            visitor.accept(output);
            return output.notes();
        });
    }

    /**
     * Works like {@link #run}, for a visitor that may not need an output's bytes. The visitor is given only the path,
     * and returns the output's notes.
     */
    public Result visit(Function<SitePath, Output.Notes> visitor) {
        Report report = new Report();
        Set<SitePath> made = ConcurrentHashMap.newKeySet();
        Set<SitePath> assets = ConcurrentHashMap.newKeySet();
        try {
            List<SitePath> routes = site.routes();
            AtomicInteger done = new AtomicInteger();
            Queue<SitePath> found = new ConcurrentLinkedQueue<>();
            Function<SitePath, List<SitePath>> visitOne = path -> {
                try {
                    if (!included.test(path)) return List.of();
                    Output.Notes notes = visitor.apply(path);
                    report.add(path, site.warnings(notes));
                    for (SitePath asset : notes.assets()) {
                        if (assets.add(asset) && !site.isRoute(asset)) found.add(asset);
                    }
                    made.add(path);
                    return site.announce(path, notes);
                } catch (SiteException e) {
                    report.add(path, e.problems());
                    return List.of();
                }
            };
            Consumer<SitePath> visit = path -> {
                for (SitePath next : visitOne.apply(path)) {
                    if (assets.add(next))
                        visitOne.apply(next).stream().filter(assets::add).forEach(found::add);
                }
            };
            // A slow output reads the others, so it comes after them.
            Threads.forEach(routes, threads, path -> {
                if (!path.isHtml() && site.isSlow(path)) found.add(path);
                else visit.accept(path);
                progress.report(done.incrementAndGet(), routes.size());
            });
            while (!found.isEmpty()) {
                List<SitePath> next = List.copyOf(found);
                found.clear();
                Threads.forEach(next, threads, visit);
            }
            report.add(site.problems());
            return new Result(made, report, true);
        } catch (SiteException e) {
            report.add(e.problems());
            return new Result(made, report, false);
        }
    }
}
