package dev.galley.render.core;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.image.BadImage;
import dev.galley.image.Resizer;
import dev.galley.platform.Digests;
import dev.galley.platform.FileCache;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resizes a picture on demand. The result is kept in the user's cache, keyed by the picture's contents. */
public final class PictureSizes {
    private static final long CACHE_BYTES = 1L << 30;

    /** This is part of the cache key. Raise it whenever a change to the code would resize a picture differently. */
    private static final int VERSION = 2;

    private record Wanted(Pictures.Size size, Resizer.Size how) {}

    private final Catalog catalog;
    private final Pictures pictures;
    private final Optional<UserFolders> user;
    private final Optional<FileCache> cache;
    private final Rule<SourceRef, String> contents;
    private final Rule<Wanted, Integer> weights;
    private @Nullable Resizer resizer;

    public PictureSizes(Graph graph, Optional<UserFolders> user, Catalog catalog, Pictures pictures) {
        this.catalog = catalog;
        this.pictures = pictures;
        this.user = user;
        cache = user.map(folders -> new FileCache(folders.cache().resolve("images"), CACHE_BYTES));
        contents = graph.rule("picture contents", (reads, picture) -> {
            byte[] bytes = pictures.bytes(reads, picture);
            return bytes.length + " " + Digests.checksum(bytes) + " "
                    + Digests.base64(256, Arrays.copyOf(bytes, Math.min(bytes.length, 1 << 12)));
        });
        weights = graph.rule("weight of a size", (reads, wanted) -> bytes(reads, wanted.size, wanted.how).length);
    }

    /**
     * Whether a size can be made, and weighs no more than the picture itself. The size is made to find that out, unless
     * the picture is so heavy that it is certain.
     */
    public boolean isWorthOffering(OutputRender render, Pictures.Size size) {
        if (!size.fitsItsFormat()) return false;
        long original = pictures.weight(render.reads, size.source());
        try {
            Resizer.Size wanted = wanted(render, size);
            return wanted.certainlyFits(pictures.header(render.reads, size.source()), original)
                    || weights.get(render.reads, new Wanted(size, wanted)) <= original;
        } catch (SiteException reportedWhenItIsMade) {
            return true;
        }
    }

    public byte[] bytes(OutputRender render, Pictures.Size size) {
        return bytes(render.reads, size, wanted(render, size));
    }

    private Resizer.Size wanted(OutputRender render, Pictures.Size size) {
        return new Resizer.Size(
                size.width(),
                size.height(),
                size.extension(),
                catalog.settings(render.reads)
                        .images()
                        .orElse(Settings.Images.USUAL)
                        .quality(),
                size.extension().equals(".webp") ? Optional.of(cwebp(render)) : Optional.empty());
    }

    private byte[] bytes(Reads reads, Pictures.Size size, Resizer.Size wanted) {
        String name = contents.get(reads, size.source());
        String key = String.join(
                " ",
                String.valueOf(VERSION),
                Runtime.version().toString(),
                name,
                wanted.toString(),
                wanted.cwebp()
                        .map(program -> String.valueOf(program.toFile().lastModified()))
                        .orElse(""));
        Optional<byte[]> known = cache.flatMap(kept -> kept.get(key));
        if (known.isPresent()) return known.get();
        try {
            byte[] picture = pictures.bytes(reads, size.source());
            // If the file has changed since the key was computed, it may be half written, so the result is not cached.
            boolean settled = name.startsWith(picture.length + " " + Digests.checksum(picture) + " ");
            byte[] made = resizer()
                    .make(
                            settled ? name : picture.length + " " + Digests.checksum(picture),
                            picture,
                            pictures.header(reads, size.source()),
                            wanted);
            if (settled) cache.ifPresent(kept -> kept.put(key, made));
            return made;
        } catch (BadImage e) {
            throw pictures.failure(size.source(), e);
        } catch (IOException e) {
            reads.markProvisional();
            throw SiteException.of(size.path().value(), "cannot be made", e);
        }
    }

    private Path cwebp(OutputRender render) {
        return user.flatMap(folders -> folders.program("cwebp")).orElseThrow(() -> {
            render.reads.markProvisional();
            render.note(Settings.FILE);
            return new SiteException(
                    render.error(
                            catalog.setting(render.reads, "images", "formats"),
                            "WebP is written by cwebp, which is not on the PATH: install it (the package is usually named webp), or take \"webp\" out of formats"));
        });
    }

    /** The resizer is made on first use, so that other sites do not load Java's graphics classes. */
    private synchronized Resizer resizer() {
        if (resizer == null) resizer = new Resizer();
        return resizer;
    }
}
