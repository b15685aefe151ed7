package dev.galley.render.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.graph.Reads;
import dev.galley.jinja.runtime.RenderClock;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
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
import java.util.function.Supplier;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** The state of making one output: what it has read, and the sources, assets and warnings collected so far. */
public final class OutputRender {
    public final Reads reads;
    public final SitePath path;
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

    public OutputRender(Reads reads, SitePath path, Sources files) {
        this.reads = reads;
        this.path = path;
        this.files = files;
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
        pathFields.add(field);
        if (value.startsWith("/")) return Optional.empty();
        return field.page()
                .named(value)
                .filter(file -> files.exists(reads, file))
                .findFirst();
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

    /** Returns an error at the place in the sources where a text was written, or else at the main source. */
    public Problem blame(String written, String message) {
        return SourceLocator.find(reads, files, List.copyOf(sources), written, message)
                .orElseGet(() -> Problem.error(origin(), message));
    }

    /** Returns an error at the first occurrence of a text in the sources, even if it is part of a longer name there. */
    public Optional<Problem> blameMention(String written, String message) {
        return sources.stream()
                .filter(ref -> files.exists(reads, ref))
                .map(ref -> files.text(reads, ref))
                .filter(text -> text.content().contains(written))
                .findFirst()
                .map(text -> text.error(text.content().indexOf(written), message));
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
        byte[] bytes = (charset.equals(UTF_8) ? text : withReferences(text, charset.newEncoder())).getBytes(charset);
        if (bytes.length > Limits.PAGE_SIZE)
            throw new SiteException(blame("", "the output is " + Limits.PAGE_TOO_LARGE));
        return new Output(path, bytes, charset, notes());
    }

    /**
     * Escapes the characters that the character set lacks: the euro sign becomes a numeric reference, or {@code \20ac} in
     * CSS.
     */
    private String withReferences(String text, CharsetEncoder encoder) {
        if (path.isHtml()
                && !encoder.canEncode(text)
                && !encoder.canEncode(Jsoup.parse(text).data()))
            warn(blame(
                    "",
                    "a script, style or comment has a character that " + encoder.charset()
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
