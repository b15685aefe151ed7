package dev.galley.render.core;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.image.BadImage;
import dev.galley.image.ImageHeader;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.source.disk.SourceFile;
import dev.galley.source.disk.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Knows the content's pictures and the paths of their resized copies. It resizes nothing: asking about a size only
 * reads the picture's header.
 */
public final class Pictures {
    private static final String FOLDER = "galley-assets/images";
    private static final Set<String> EXTENSIONS =
            Set.of(".jpg", ".jpeg", ".jfif", ".png", ".apng", ".webp", ".gif", ".svg");

    /** Matches the name of a resized copy, such as {@code photos/a.jpg-480x320.webp}. */
    private static final Pattern SIZE = Pattern.compile("(.+)-([1-9]\\d{0,4})x([1-9]\\d{0,4})(\\.(?:jpg|png|webp))");

    private static final int LONGEST_SIDE = 99_999;
    private static final int LONGEST_WEBP_SIDE = 16_383;
    private static final int HEADER_BYTES = 1 << 18;
    private static final int LARGEST_FILE = 512 << 20;

    /** One size of a picture. */
    public record Size(SourceRef source, int width, int height, String extension) {
        public SitePath path() {
            return new SitePath(FOLDER + "/" + source.path() + "-" + width + "x" + height + extension);
        }

        /** Whether its format can hold so many pixels, and its path can name them. */
        public boolean fitsItsFormat() {
            return Math.max(width, height) <= (extension.equals(".webp") ? LONGEST_WEBP_SIDE : LONGEST_SIDE);
        }
    }

    private final Sources sources;
    private final Rule<SourceRef, ImageHeader> headers;

    public Pictures(Graph graph, Sources sources) {
        this.sources = sources;
        headers = graph.rule("picture", (reads, ref) -> {
            try {
                return header(reads, ref, HEADER_BYTES);
            } catch (BadImage e) {
                throw failure(ref, e);
            }
        });
    }

    private ImageHeader header(Reads reads, SourceRef ref, int length) throws BadImage {
        byte[] head = read(reads, ref, length);
        try {
            return ImageHeader.read(ByteBuffer.wrap(head));
        } catch (BadImage e) {
            if (length > head.length) throw e;
        }
        return header(reads, ref, LARGEST_FILE + 1);
    }

    public static boolean isPicture(SitePath path) {
        return EXTENSIONS.contains(path.extension());
    }

    /**
     * Whether resized copies of a picture can be published. Paths with an ignored name are excluded, since a host may
     * not serve a name that starts with a dot.
     */
    public static boolean canBeSized(SourceRef source, ImageHeader header) {
        return header.kind() != ImageHeader.Kind.KEPT && !Ignored.path(source.path());
    }

    /** Reads a picture's header. It fails for a picture that is damaged or too large. */
    public ImageHeader header(Reads reads, SourceRef picture) {
        return headers.get(reads, picture);
    }

    /** Returns the size that an output path names, if the picture exists and is at least that large. */
    public Optional<Size> sizeAt(Reads reads, SitePath path) {
        Matcher name = SIZE.matcher(path.below(FOLDER).map(SitePath::value).orElse(""));
        if (!name.matches()) return Optional.empty();
        Size size = new Size(
                SourceRef.content(name.group(1)),
                Integer.parseInt(name.group(2)),
                Integer.parseInt(name.group(3)),
                name.group(4));
        if (!isPicture(size.source.path()) || !sources.exists(reads, size.source)) return Optional.empty();
        ImageHeader header = header(reads, size.source);
        boolean sound = canBeSized(size.source, header)
                && size.fitsItsFormat()
                && size.width <= header.width()
                && size.height <= header.height()
                && (size.extension.equals(".webp") || size.extension.equals(header.extension()));
        return sound ? Optional.of(size) : Optional.empty();
    }

    /** Reads the whole picture. The size limit for parsed sources does not apply, since photos often exceed it. */
    public byte[] bytes(Reads reads, SourceRef picture) {
        return read(reads, picture, LARGEST_FILE + 1);
    }

    /** Returns the length of a picture's file. */
    long weight(Reads reads, SourceRef picture) {
        return sources.file(reads, picture).size();
    }

    private byte[] read(Reads reads, SourceRef picture, int most) {
        SourceFile file = sources.file(reads, picture);
        if (most > LARGEST_FILE && file.size() > LARGEST_FILE)
            throw new SiteException(sources.display(picture), "this picture is over the limit of 512 MiB");
        try (InputStream in = Channels.newInputStream(file.open())) {
            byte[] bytes = new byte[(int) Math.min(most, file.size())];
            int length = in.readNBytes(bytes, 0, bytes.length);
            return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
        } catch (IOException e) {
            throw SiteException.of(sources.display(picture), "cannot be read", e);
        }
    }

    public SiteException failure(SourceRef picture, BadImage cause) {
        return new SiteException(sources.display(picture), "this picture " + cause.getMessage());
    }

    /** Reads a picture's header. If that fails, the error is at the place that names the picture. */
    public ImageHeader header(OutputRender render, SourceRef picture, Supplier<Optional<Span>> named) {
        try {
            return header(render.reads, picture);
        } catch (SiteException e) {
            Problem cause = e.problems().get(0);
            String message =
                    cause.message().replaceFirst("^(?:this picture )?", Matcher.quoteReplacement(cause.file() + " "));
            throw new SiteException(named.get().map(span -> span.error(message)).orElse(cause));
        }
    }
}
