package dev.galley.render.core;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.ModuleImports;
import dev.galley.html.Reference;
import dev.galley.html.WrittenUrl;
import dev.galley.platform.Digests;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    private final Renders renders;
    private final Rule<SitePath, Map<WrittenUrl, Span>> urlsInCode;
    private final Routes routes;
    private final Rule<SitePath, Output> pageOutputs;
    private final Rule<SitePath, Output> codeOutputs;
    private final Rule<Hashed, String> digests;
    private final Rule<SitePath, Summary> summaries;
    private final Rule<SitePath, NameIndex> anchors;
    private final Rule<SitePath, List<SitePath>> usesOfSlowOutputs;

    public Outputs(Graph graph, Sources sources, Routes routes, Renders renders) {
        this.renders = renders;
        urlsInCode = graph.rule("places of urls", this::placeUrls);
        this.sources = sources;
        this.routes = routes;
        pageOutputs = graph.bulky("output", this::make, output -> BYTES_OF_NOTES + output.bytesInMemory());
        codeOutputs = graph.rule("output", this::make);
        digests = graph.rule(
                "digest", (reads, hashed) -> output(reads, hashed.path).read(in -> Digests.base64(hashed.bits, in)));
        summaries = graph.rule("summary", (reads, path) -> summarise(output(reads, path)));
        anchors = graph.rule(
                "anchors",
                (reads, path) -> new NameIndex(new HtmlPage(output(reads, path).text()).anchors()));
        usesOfSlowOutputs = graph.rule("uses of a slow output", (reads, path) -> {
            OutputRender render = OutputRender.withoutText(reads, path, sources);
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

    /** The ids that a link to a page may end with. Many pages may ask, and an edit seldom changes them. */
    public NameIndex anchors(Reads reads, SitePath page) {
        return anchors.get(reads, page);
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

    /** Makes an output's source map. It costs nothing until it is asked, and may be used only while the reads are open. */
    public SourceMap map(Reads reads, Output output, Text text) {
        return new SourceMap(text, originOf(reads, output, text.content()), mainSource(output));
    }

    private Origin originOf(Reads reads, Output output, String text) {
        return renders.originOf(reads, output.path(), text, output.origin(), render -> {
            Output again = make(render);
            return render.trace.note(again.text(), again.origin().orElse(Origin.UNKNOWN));
        });
    }

    /** The same bytes at the path of a render. */
    public Output copy(OutputRender render, Output original) {
        Output copy = new Output(render.path, original.bytes(), original.charset(), original.notes());
        if (!render.trace.isOn()) return copy;
        String text = original.text();
        return copy.withOrigin(render.lastingOrigin(render.trace.note(text, originOf(render.reads, original, text))));
    }

    /** The name under which messages show an output's main source. */
    public String mainSource(Output output) {
        return output.notes().sources().stream()
                .findFirst()
                .map(sources::display)
                .orElse(output.path().value());
    }

    /** Where a URL of a stylesheet or script was written. Every page that loads the file may ask, so the places are kept. */
    public Optional<Span> placeInCode(Reads reads, SitePath file, Reference reference) {
        return Optional.ofNullable(urlsInCode.get(reads, file).get(reference.written()));
    }

    private Map<WrittenUrl, Span> placeUrls(Reads reads, SitePath file) {
        Output output = output(reads, file);
        String code = output.text();
        SourceMap map = map(reads, output, new Text(file.value(), code));
        Map<WrittenUrl, Span> places = new HashMap<>();
        for (Reference reference : file.isScript() ? ModuleImports.find(code) : Reference.inCss(code))
            map.of(reference).ifPresent(span -> places.put(reference.written(), span));
        return places;
    }

    private Output make(Reads reads, SitePath path) {
        return renders.run(reads, path, this::make);
    }

    private Output make(OutputRender render) {
        Reads reads = render.reads;
        SitePath path = render.path;
        Route<?> route = routes.find(reads, path).orElseThrow(() -> new SiteException(path.value(), "no such output"));
        try {
            return route.make(render);
        } catch (SiteException e) {
            throw e;
        } catch (Cycle cycle) {
            throw new SiteException(render.error(Outputs.ownHash(cycle)));
        } catch (StackOverflowError e) {
            throw new SiteException(render.error("this is " + Limits.TOO_DEEP));
        } catch (OutOfMemoryError | RuntimeException e) {
            Problem problem = render.error("in making " + path + ", Galley " + Faults.describe(e));
            if (!Faults.isOutOfMemory(e)) throw new SiteException(problem.withTrace(e));
            reads.markProvisional();
            throw new SiteException(problem);
        }
    }

    private static Summary summarise(Output output) {
        boolean large = output.isStreamed() && output.size() > LARGEST_CHECKSUMMED;
        return new Summary(
                large ? output.fingerprint() : Long.toHexString(Digests.checksum(output.bytes())), output.notes());
    }

    /** Returns the message for an output that contains its own hash, directly or through other files. */
    public static String ownHash(Cycle cycle) {
        return "a file cannot hold its own hash: " + cycle.getMessage();
    }
}
