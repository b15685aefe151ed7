package dev.galley.render.core;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.platform.Digests;
import dev.galley.site.Limits;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.source.disk.Sources;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Has each output made by its producer, and remembers it with all that it read. */
public final class Outputs {
    /** Above this, a static file is told from its next version by its size and times. */
    private static final long LARGEST_CHECKSUMMED = 8 << 20;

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
    private final Rule<SitePath, String> versions;
    /** For each asset, an output that once used it. Only a hint: it spares a search of the whole site. */
    private final Map<SitePath, SitePath> lastUsers = new ConcurrentHashMap<>();

    public Outputs(Graph graph, Sources sources, Routes routes) {
        this.sources = sources;
        this.routes = routes;
        pageOutputs = graph.bulky("output", this::make);
        codeOutputs = graph.rule("output", this::make);
        digests = graph.rule(
                "digest", (reads, hashed) -> output(reads, hashed.path).read(in -> Digests.base64(hashed.bits, in)));
        versions = graph.bulky("version", (reads, path) -> version(output(reads, path)));
    }

    /** Even a single pass keeps its CSS and JavaScript, so that what is written is what was hashed. */
    public Output output(Reads reads, SitePath path) {
        return (path.isCss() || path.isScript() ? codeOutputs : pageOutputs).get(reads, path);
    }

    public String digest(Reads reads, SitePath path, int bits) {
        return digests.get(reads, new Hashed(path, bits));
    }

    public String version(Reads reads, SitePath path) {
        return versions.get(reads, path);
    }

    public Optional<SitePath> lastUser(SitePath asset) {
        return Optional.ofNullable(lastUsers.get(asset));
    }

    public void noteUser(SitePath asset, SitePath user) {
        lastUsers.put(asset, user);
    }

    private Output make(Reads reads, SitePath path) {
        OutputRender render = new OutputRender(reads, path, sources);
        Route<?> route = routes.find(reads, path).orElseThrow(() -> new SiteException(path.value(), "no such output"));
        try {
            Output output = route.make(render);
            output.notes().assets().forEach(asset -> noteUser(asset, path));
            return output;
        } catch (SiteException e) {
            throw e;
        } catch (Cycle cycle) {
            throw new SiteException(render.blame("", "a file cannot hold its own hash: " + cycle.getMessage()));
        } catch (StackOverflowError e) {
            throw new SiteException(render.blame("", "this is " + Limits.TOO_DEEP));
        } catch (OutOfMemoryError e) {
            throw new SiteException(render.blame(
                    "", "there is not enough memory to make " + path + ": give Java more, as in JAVA_OPTS=-Xmx4g"));
        } catch (RuntimeException e) {
            throw new SiteException(
                    render.blame("", "Galley failed to make " + path + ", through a fault of its own: " + e));
        }
    }

    /** Two checksums of different polynomials: 64 bits, at a small part of the cost of a digest. */
    private static String version(Output output) {
        if (output.streamed().isPresent() && output.size() > LARGEST_CHECKSUMMED)
            return output.streamed().get().fingerprint();
        byte[] bytes = output.bytes();
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return Long.toHexString(first.getValue() << Integer.SIZE | second.getValue());
    }
}
