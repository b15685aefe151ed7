package dev.galley.render.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.html.Reference;
import dev.galley.jinja.runtime.RenderClock;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.TextDecoder;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** The state of making one output: what it has read, and the sources, assets and warnings collected so far. */
public final class OutputRender {
    public final Reads reads;
    public final SitePath path;
    public final Trace trace;
    private final boolean keepsOrigins;
    private boolean askedForPlace;
    private final Sources files;
    private final Set<SitePath> assets = new LinkedHashSet<>();
    private final Set<SourceRef> sources = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final IdentityHashMap<String, Output.Field> fieldOwners = new IdentityHashMap<>(1);
    private final Set<Output.Field> pathFields = new LinkedHashSet<>();
    private boolean unmarkedDraft;
    private boolean hashes;
    private final List<String> nesting = new ArrayList<>();
    private @Nullable RenderClock clock;

    OutputRender(Reads reads, SitePath path, Sources files, Trace trace, boolean keepsOrigins) {
        this.trace = trace;
        this.keepsOrigins = keepsOrigins;
        this.reads = reads;
        this.path = path;
        this.files = files;
    }

    /** A render that makes no text, and so has nothing to trace. */
    public static OutputRender withoutText(Reads reads, SitePath path, Sources files) {
        return new OutputRender(reads, path, files, Trace.OFF, false);
    }

    /** Does a part of this render's work with a trace, which is one of its own if this render has none. */
    public <T> T traced(Function<OutputRender, T> work) {
        if (trace.isOn()) return work.apply(this);
        OutputRender part = partWith(new Trace());
        T result = work.apply(part);
        adopt(part.notes());
        return result;
    }

    /** A render within the limits of this one, for work that goes into no output. */
    public OutputRender apart() {
        return partWith(Trace.OFF);
    }

    private OutputRender partWith(Trace own) {
        OutputRender part = new OutputRender(reads, path, files, own, false);
        part.sources.addAll(sources);
        part.nesting.addAll(nesting);
        part.clock = clock;
        return part;
    }

    public Text read(SourceRef ref) {
        Text text = files.text(reads, ref);
        note(ref, text);
        return text;
    }

    public void note(SourceRef ref, Text text) {
        sources.add(ref);
        warnings.addAll(text.warnings());
    }

    public void note(SourceRef ref) {
        sources.add(ref);
    }

    /**
     * Remembers which page's front matter a string came from, since a relative path in it starts from that page.
     * Strings are told apart by identity, so an equal string from elsewhere does not count.
     */
    public void noteField(String value, SourceRef page, String key) {
        if (value.indexOf('.') > 0 || value.startsWith(".") || value.startsWith("/"))
            fieldOwners.put(value, new Output.Field(page, key));
    }

    /**
     * Returns the file that a string names, if the string came from a page's front matter and is a relative path from
     * that page to an existing file.
     */
    public Optional<SourceRef> fileNamedBy(String value) {
        Output.Field field = fieldOwners.get(value);
        if (field == null || !Urls.isLocal(value)) return Optional.empty();
        Optional<SourceRef> named = value.startsWith("/")
                ? Optional.empty()
                : field.page()
                        .named(value)
                        .filter(file -> files.exists(reads, file))
                        .findFirst();
        if (named.isPresent() || value.startsWith("/")) pathFields.add(field);
        return named;
    }

    public boolean isInside(String file) {
        return nesting.contains(file);
    }

    public void adopt(Output.Notes notes) {
        hashes |= notes.hashes();
        assets.addAll(notes.assets());
        sources.addAll(notes.sources());
        warnings.addAll(notes.warnings());
        pathFields.addAll(notes.pathFields());
    }

    public void warn(Problem warning) {
        warnings.add(warning.asWarning());
    }

    public void use(SitePath asset) {
        assets.add(asset);
    }

    public void setUnmarkedDraft(boolean unmarked) {
        unmarkedDraft = unmarked;
    }

    /**
     * Where a part of a text of this render was written, if in a file of the author's. Without a trace nothing is known, and
     * {@link Renders} runs the render again with one.
     */
    public Optional<Span> placeOf(String text, int start, int end) {
        askedForPlace = true;
        return SourceMap.authors(trace.originOf(text).of(start, end));
    }

    /** Where a value was written. It must be the very string that a template or the settings gave. */
    public Optional<Span> placeOf(String value) {
        return placeOf(value, 0, value.length());
    }

    /** Where a URL was written that has been found in a text of this render. */
    public Optional<Span> placeOf(String text, Reference reference) {
        Span url = reference.written().in(new Text("", text)).span();
        return placeOf(text, url.start(), url.end());
    }

    boolean hasAskedForPlace() {
        return askedForPlace;
    }

    /** An error at a place, or with none at the main source. */
    public Problem error(Optional<Span> place, String message) {
        return place.map(span -> span.error(message)).orElseGet(() -> error(message));
    }

    /** An error of the main source as a whole. */
    public Problem error(String message) {
        return Problem.error(origin(), message);
    }

    /** The origin of a text, if the result of this render may keep it. */
    public Optional<Origin> lastingOrigin(String text) {
        return keepsOrigins && trace.isOn() ? Optional.of(trace.originOf(text)) : Optional.empty();
    }

    /** Notes that an output is a source as it is saved, whatever its line ends and encoding. */
    public Output copied(Output output, SourceRef source) {
        if (!keepsOrigins || !trace.isOn()) return output;
        return output.withOrigin(Optional.of(Origin.lazy(() -> {
            try {
                Text text = files.text(reads, source);
                return new Replaced(text.origin())
                        .respell(0, text.content(), output.text().replaceAll("\r(?!\n)", "\n"));
            } catch (SiteException notText) {
                return Origin.UNKNOWN;
            }
        })));
    }

    /** The name under which messages show this output's main source. */
    public String origin() {
        return sources.isEmpty()
                ? path.value()
                : files.display(sources.iterator().next());
    }

    public Output.Notes notes() {
        return new Output.Notes(
                unmarkedDraft,
                hashes,
                List.copyOf(assets),
                List.copyOf(sources),
                List.copyOf(warnings),
                List.copyOf(pathFields));
    }

    /** Makes the {@code page} that a template sees when the output has no source of its own. */
    public Page standIn(String title) {
        return new Page(path, SourceRef.SITE, title, false, Table.EMPTY);
    }

    /** Makes the output from a text, encoded in the character set that the text declares. */
    public Output output(String text) {
        PrivateKeys.refuse(text, this);
        Charset charset = TextDecoder.declared(path, text);
        String encodable =
                charset.equals(UTF_8) ? text : trace.lineForLine(text, withReferences(text, charset.newEncoder()));
        byte[] bytes = encodable.getBytes(charset);
        if (bytes.length > Limits.PAGE_SIZE) throw new SiteException(error("the output is " + Limits.PAGE_TOO_LARGE));
        return new Output(path, bytes, charset, notes()).withOrigin(lastingOrigin(encodable));
    }

    /**
     * Escapes the characters that the character set lacks: the euro sign becomes a numeric reference, or {@code \20ac} in
     * CSS.
     */
    private String withReferences(String text, CharsetEncoder encoder) {
        if (path.isHtml()
                && !encoder.canEncode(text)
                && !encoder.canEncode(Jsoup.parse(text).data()))
            warn(error("a script, style or comment has a character that " + encoder.charset()
                    + " lacks, and numbers do not stand for characters there: declare UTF-8"));
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (c < 128 || encoder.canEncode(Character.toString(c))) out.appendCodePoint(c);
            else out.append(path.isCss() ? "\\" + Integer.toHexString(c) + " " : "&#" + c + ";");
        });
        return out.toString();
    }

    public void noteHash() {
        hashes = true;
    }

    /**
     * Runs the work of one file inside that of another, as for a component in a page. It fails on a cycle or on nesting
     * that is too deep, and all the nested work shares one time limit.
     */
    public <T> T nested(String file, Supplier<T> work) {
        int first = nesting.indexOf(file);
        if (first >= 0)
            throw new SiteException(
                    file,
                    "this file holds itself: " + String.join(" -> ", nesting.subList(first, nesting.size())) + " -> "
                            + file);
        if (nesting.size() == Limits.DEPTH) throw new SiteException(file, "this is " + Limits.TOO_DEEP);
        if (clock == null) clock = new RenderClock();
        if (clock.hasRunOut()) {
            reads.markProvisional();
            throw new SiteException(origin(), "this render is " + Limits.TOO_SLOW);
        }
        nesting.add(file);
        try {
            return work.get();
        } finally {
            nesting.remove(nesting.size() - 1);
        }
    }
}
