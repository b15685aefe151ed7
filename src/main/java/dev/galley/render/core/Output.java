package dev.galley.render.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.galley.html.HtmlPage;
import dev.galley.image.Patches;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Origin;
import dev.galley.source.disk.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One published file. Its bytes are in memory, or, for a static file, streamed from the source. */
public final class Output {
    /**
     * What making an output found out.
     *
     * @param unmarkedDraft whether it is a draft whose templates never looked at {@code draft}
     * @param hashes whether it holds the hash of another output
     * @param assets the outputs made on demand that it needs published
     * @param sources the files whose text went into it, its own first
     */
    public record Notes(
            boolean unmarkedDraft,
            boolean hashes,
            List<SitePath> assets,
            List<SourceRef> sources,
            List<Problem> warnings,
            List<Field> pathFields) {}

    /** A key of a page's front matter. An output notes those whose values it has taken for paths. */
    public record Field(SourceRef page, String key) {}

    private static final int BYTES_OF_URL = 80;

    private final SitePath path;
    private final byte @Nullable [] bytes;
    private final @Nullable SourceFile file;
    private final Patches patches;
    private final Charset charset;
    private final Notes notes;
    private final @Nullable List<String> urls;
    private final Optional<Origin> origin;
    private final String body;

    public Output(SitePath path, byte[] bytes, Charset charset, Notes notes) {
        this(path, bytes, null, Patches.NONE, charset, notes, null, Optional.empty(), "");
    }

    public Output(SitePath path, SourceFile file, Notes notes) {
        this(path, file, Patches.NONE, notes);
    }

    /** Makes an output that is streamed from a file, with some of its bytes replaced. */
    public Output(SitePath path, SourceFile file, Patches patches, Notes notes) {
        this(path, null, file, patches, UTF_8, notes, null, Optional.empty(), "");
    }

    private Output(
            SitePath path,
            byte @Nullable [] bytes,
            @Nullable SourceFile file,
            Patches patches,
            Charset charset,
            Notes notes,
            @Nullable List<String> urls,
            Optional<Origin> origin,
            String body) {
        this.body = body;
        this.urls = urls;
        this.origin = origin;
        this.path = path;
        this.bytes = bytes;
        this.file = file;
        this.patches = patches;
        this.charset = charset;
        this.notes = notes;
    }

    /** The same page, keeping the {@link HtmlPage#scannedUrls} of its text. */
    public Output withUrls(List<String> scanned) {
        return new Output(path, bytes, file, patches, charset, notes, scanned, origin, body);
    }

    /** The same page, knowing the HTML that was put into its layout. */
    public Output withBody(String html) {
        return new Output(path, bytes, file, patches, charset, notes, urls, origin, html);
    }

    /** The page's own HTML, before its layout and the steps. It is empty for any other output, and for a template's. */
    public String body() {
        return body;
    }

    Output withOrigin(Optional<Origin> traced) {
        return traced.isEmpty() ? this : new Output(path, bytes, file, patches, charset, notes, urls, traced, body);
    }

    /** The origin of its {@link #text}, if it was made with a trace and may keep that. */
    Optional<Origin> origin() {
        return origin;
    }

    /** The {@link HtmlPage#scannedUrls} of a page. Its text is scanned only if that was not done when it was made. */
    public Optional<List<String>> scannedUrls() {
        return urls != null ? Optional.of(urls) : new HtmlPage(text()).scannedUrls();
    }

    /** About how much memory it holds. */
    long bytesInMemory() {
        return (bytes == null ? patches.bytesInMemory() : bytes.length)
                + body.length()
                + (urls == null ? 0 : (long) BYTES_OF_URL * urls.size());
    }

    public SitePath path() {
        return path;
    }

    public Notes notes() {
        return notes;
    }

    /** Whether nothing of the author's went into it. */
    public boolean isBuiltIn() {
        return notes.sources().stream().allMatch(source -> source.root() == SourceRef.Root.BUILT_IN);
    }

    public Charset charset() {
        return charset;
    }

    public long size() {
        return bytes != null ? bytes.length : requireNonNull(file).size();
    }

    /** The bytes, if they are in memory. The caller must not change them. */
    public Optional<byte[]> inMemory() {
        return Optional.ofNullable(bytes);
    }

    /** Whether it is streamed from a source file, and not held in memory. */
    public boolean isStreamed() {
        return file != null;
    }

    /** Whether it is streamed from a file that has changed since it was listed. */
    public boolean isUnsettled() {
        return file != null && !file.isAsListed();
    }

    /** Returns a text that changes whenever a streamed output does, without reading it. */
    String fingerprint() {
        return requireNonNull(file).fingerprint()
                + (patches.isEmpty() ? "" : "-" + Integer.toHexString(patches.hashCode()));
    }

    /** Opens a streamed output. */
    public SeekableByteChannel openChannel() throws IOException {
        SourceFile source = requireNonNull(file);
        if (patches.isEmpty()) return source.open();
        // The patches fit only the version of the file that they were made for.
        if (!source.isAsListed()) throw new IOException("it changed while it was being published");
        return patches.over(source.open());
    }

    public InputStream open() throws IOException {
        return bytes != null ? new ByteArrayInputStream(bytes) : Channels.newInputStream(openChannel());
    }

    /** Returns all the bytes, reading a streamed file into memory. The caller must know that the size is reasonable. */
    public byte[] bytes() {
        return bytes != null ? bytes : read(InputStream::readAllBytes);
    }

    /** Decodes the output as a browser would: in its own charset, and without a byte order mark. */
    public String text() {
        String text = new String(bytes(), charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    <T> T read(Reader<T> reader) {
        try (InputStream in = open()) {
            return reader.read(in);
        } catch (IOException e) {
            throw SiteException.of(path.value(), "cannot be read", e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Output output
                && Arrays.equals(bytes, output.bytes)
                && Objects.equals(file, output.file)
                && patches.equals(output.patches)
                && notes.equals(output.notes);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
