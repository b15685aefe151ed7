package dev.galley.render.core;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.platform.Digests;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.source.disk.Sources;
import java.util.List;

/** Makes each output through its producer, and caches it until something that it read changes. */
public final class Outputs {
    /** A static file over this size is not checksummed. Its version comes from its size and times instead. */
    private static final long LARGEST_CHECKSUMMED = 8 << 20;

    private static final int BYTES_OF_NOTES = 256;

    /**
     * What is kept of an output when its bytes are not.
     *
     * @param version a short text that changes when the output does
     */
    public record Summary(String version, Output.Notes notes) {}

    private record Hashed(SitePath path, int bits) {
        @Override
        public String toString() {
            return path.value();
        }
    }

    private final Sources sources;
    private final Routes routes;
    private final Rule<SitePath, Output> pageOutputs;
    private final Rule<SitePath, Output> codeOutputs;
    private final Rule<Hashed, String> digests;
    private final Rule<SitePath, Summary> summaries;
    private final Rule<SitePath, List<SitePath>> usesOfSlowOutputs;

    public Outputs(Graph graph, Sources sources, Routes routes) {
        this.sources = sources;
        this.routes = routes;
        pageOutputs = graph.bulky("output", this::make, output -> BYTES_OF_NOTES + output.bytesInMemory());
        codeOutputs = graph.rule("output", this::make);
        digests = graph.rule(
                "digest", (reads, hashed) -> output(reads, hashed.path).read(in -> Digests.base64(hashed.bits, in)));
        summaries = graph.rule("summary", (reads, path) -> summarise(output(reads, path)));
        usesOfSlowOutputs = graph.rule("uses of a slow output", (reads, path) -> {
            OutputRender render = new OutputRender(reads, path, sources);
            routes.find(reads, path).orElseThrow().noteUses(render);
            return render.notes().assets();
        });
    }

    /**
     * Returns an output. CSS and JavaScript are never dropped from the cache, so that the bytes written or served are
     * the ones that were hashed.
     */
    public Output output(Reads reads, SitePath path) {
        return (path.isCss() || path.isScript() ? codeOutputs : pageOutputs).get(reads, path);
    }

    public String digest(Reads reads, SitePath path, int bits) {
        return digests.get(reads, new Hashed(path, bits));
    }

    public Summary summary(Reads reads, SitePath path) {
        return summaries.get(reads, path);
    }

    /**
     * Returns the on-demand outputs that an output uses, or none if it cannot be made. A slow output is asked for them
     * without being made.
     */
    List<SitePath> usedBy(Reads reads, SitePath path) {
        try {
            return routes.isSlow(reads, path)
                    ? usesOfSlowOutputs.get(reads, path)
                    : summary(reads, path).notes.assets();
        } catch (SiteException e) {
            return List.of();
        }
    }

    private Output make(Reads reads, SitePath path) {
        OutputRender render = new OutputRender(reads, path, sources);
        Route<?> route = routes.find(reads, path).orElseThrow(() -> new SiteException(path.value(), "no such output"));
        try {
            return route.make(render);
        } catch (SiteException e) {
            throw e;
        } catch (Cycle cycle) {
            throw new SiteException(render.blame("", Outputs.ownHash(cycle)));
        } catch (StackOverflowError e) {
            throw new SiteException(render.blame("", "this is " + Limits.TOO_DEEP));
        } catch (OutOfMemoryError | RuntimeException e) {
            Problem problem = render.blame("", "in making " + path + ", Galley " + Faults.describe(e));
            if (!Faults.isOutOfMemory(e)) throw new SiteException(problem.withTrace(e));
            reads.markProvisional();
            throw new SiteException(problem);
        }
    }

    private static Summary summarise(Output output) {
        boolean large = output.streamed().isPresent() && output.size() > LARGEST_CHECKSUMMED;
        return new Summary(
                large ? output.streamed().get().fingerprint() : Long.toHexString(Digests.checksum(output.bytes())),
                output.notes());
    }

    /** Returns the message for an output that contains its own hash, directly or through other files. */
    public static String ownHash(Cycle cycle) {
        return "a file cannot hold its own hash: " + cycle.getMessage();
    }
}
