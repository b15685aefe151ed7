package dev.galley.image;

import static java.util.Objects.requireNonNullElse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import net.coobird.thumbnailator.Thumbnails;
import net.coobird.thumbnailator.geometry.Positions;
import net.coobird.thumbnailator.resizers.Resizers;
import net.coobird.thumbnailator.util.exif.ExifFilterUtils;
import net.coobird.thumbnailator.util.exif.Orientation;

/**
 * Makes resized copies of pictures, upright and in sRGB. Any thread may use it; only as many work at once as there is
 * memory for.
 */
public final class Resizer {
    private static final int HEADER_BYTES = 1024;
    private static final int QUALITY_STEP = 10;
    private static final long BYTES_PER_WORKER = 200L << 20;
    private static final int MOST_WORKERS = (int) Math.max(
            1,
            Math.min(
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() / BYTES_PER_WORKER));
    private static final Semaphore WORKERS = new Semaphore(MOST_WORKERS, true);

    static {
        System.setProperty("java.awt.headless", "true");
    }

    /**
     * A size to make. If its shape is not the picture's, the middle is cut out.
     *
     * @param cwebp the path of the cwebp program, which is given for the extension {@code .webp}
     */
    public record Size(int width, int height, String extension, int quality, Optional<Path> cwebp) {
        /**
         * Whether this size is known to come out no heavier than a weight. A PNG cannot weigh much more than its bare
         * pixels. A JPEG or WebP with 0.4 bytes for each pixel has room for any photo, and for noise at a lower quality.
         */
        public boolean certainlyFits(ImageHeader header, long weight) {
            // The chunks that a size takes over may be of any length.
            if (header.colours() == ImageHeader.Colours.TAGGED) return false;
            double perPixel = extension.equals(".png") ? 4.1 : header.transparent() ? 1.5 : 0.4;
            // Pixels are encoded in blocks of up to 16 by 16.
            return HEADER_BYTES + perPixel * (width + 15) * (height + 15) <= weight;
        }
    }

    /** The pictures that were decoded last, kept because their other sizes are usually asked for next. */
    private final Map<String, SoftReference<Pixels>> recent = new LinkedHashMap<>();

    /** A picture as it is stored, then at half its size, and so on. Each size starts from the smallest that is large enough. */
    private static final class Pixels {
        final List<BufferedImage> halves = new ArrayList<>();

        synchronized BufferedImage atLeast(double share, byte[] bytes, ImageHeader header, int step) throws BadImage {
            if (halves.isEmpty()) halves.add(PixelDecoder.read(bytes, header, step));
            int level = 0;
            for (double next = 0.5;
                    next >= share * step
                            && Math.min(
                                            halves.get(level).getWidth(),
                                            halves.get(level).getHeight())
                                    > 1;
                    next /= 2) {
                BufferedImage last = halves.get(level++);
                if (level == halves.size()) halves.add(Halver.halve(last, header.transparent()));
            }
            return halves.get(level);
        }
    }

    /**
     * Returns the bytes of a resized copy. Decoded pixels are cached by {@code name}, so two different pictures must
     * never share one.
     */
    public byte[] make(String name, byte[] bytes, ImageHeader header, Size size) throws BadImage, IOException {
        WORKERS.acquireUninterruptibly();
        try {
            int step = PixelDecoder.step(header, size.width, size.height);
            double share = Math.max((double) size.width / header.width(), (double) size.height / header.height());
            BufferedImage image = fit(pixels(name + " " + step).atLeast(share, bytes, header, step), header, size);
            if (header.kind() == ImageHeader.Kind.PNG && size.extension.equals(".png"))
                return new PngColours(MediaBytes.of(bytes)).encodeAlike(image);
            return encode(image, size, size.certainlyFits(header, bytes.length) ? bytes.length : Integer.MAX_VALUE);
        } finally {
            WORKERS.release();
        }
    }

    /** Encodes at the wanted quality, or at a lower one if the result would be too heavy. */
    private static byte[] encode(BufferedImage image, Size size, int mostBytes) throws IOException {
        for (int quality = size.quality; ; quality = Math.max(1, quality - QUALITY_STEP)) {
            byte[] encoded = size.cwebp.isPresent()
                    ? PixelEncoder.webp(image, quality, size.cwebp.get())
                    : PixelEncoder.write(image, size.extension, quality);
            if (encoded.length <= mostBytes || quality <= 1) return encoded;
        }
    }

    private synchronized Pixels pixels(String key) {
        SoftReference<Pixels> known = recent.remove(key);
        Pixels pixels = requireNonNullElse(known == null ? null : known.get(), new Pixels());
        recent.put(key, new SoftReference<>(pixels));
        if (recent.size() > MOST_WORKERS)
            recent.remove(recent.keySet().iterator().next());
        return pixels;
    }

    private static BufferedImage fit(BufferedImage stored, ImageHeader header, Size size) throws IOException {
        boolean turned = header.orientation() > 4;
        int width = turned ? size.height : size.width;
        int height = turned ? size.width : size.height;
        double scale = Math.min((double) stored.getWidth() / width, (double) stored.getHeight() / height);
        boolean whole = header.heightAt(size.width) == size.height;
        Thumbnails.Builder<BufferedImage> builder = Thumbnails.of(stored)
                .sourceRegion(
                        Positions.CENTER,
                        whole ? stored.getWidth() : (int) Math.max(1, Math.round(width * scale)),
                        whole ? stored.getHeight() : (int) Math.max(1, Math.round(height * scale)))
                .forceSize(width, height)
                .resizer(Resizers.BILINEAR)
                .imageType(header.transparent() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        BufferedImage image = builder.asBufferedImage();
        return header.orientation() == 1
                ? image
                : ExifFilterUtils.getFilterForOrientation(Orientation.typeOf(header.orientation()))
                        .apply(image);
    }
}
