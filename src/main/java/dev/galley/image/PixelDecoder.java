package dev.galley.image;

import dev.galley.site.problem.Faults;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads a picture's pixels, in sRGB or with the profile that says what they are in. */
final class PixelDecoder {
    /** Of a larger picture only every second or third pixel is read, so that it fits in memory. */
    private static final long MOST_PIXELS = 16_000_000;

    private PixelDecoder() {}

    /**
     * Returns n, where every nth pixel is to be read. It depends only on the picture and the wanted size, so the same
     * size always has the same bytes.
     */
    static int step(ImageHeader header, int width, int height) {
        int fitting = (int) Math.ceil(Math.sqrt((double) header.width() * header.height() / MOST_PIXELS));
        return Math.max(1, Math.min(fitting, Math.min(header.width() / width, header.height() / height)));
    }

    static BufferedImage read(byte[] bytes, ImageHeader header, int step) throws BadImage {
        // For JPEG and WebP the first reader is that of TwelveMonkeys, which handles CMYK and unusual profiles.
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(header.kind().name()).next();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, header.kind() == ImageHeader.Kind.PNG);
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceSubsampling(step, step, 0, 0);
            BufferedImage image = reader.read(0, part);
            Optional<String> damage = warnings.stream()
                    .filter(warning -> warning.matches("(?is).*(?:premature end|truncated|bad huffman).*"))
                    .findFirst();
            if (damage.isPresent()) throw new BadImage("is damaged: " + damage.get());
            if (header.kind() != ImageHeader.Kind.PNG) return image;
            return new PngColours(MediaBytes.of(bytes)).readyToScale(withGreyAsStored(image));
        } catch (IOException | RuntimeException e) {
            if (Faults.isOutOfMemory(e)) throw new OutOfMemoryError();
            throw new BadImage(
                    "is damaged: " + (e instanceof IIOException ? e.getMessage() : "its pixels cannot be read"));
        } finally {
            reader.dispose();
        }
    }

    /** Java takes grey with alpha for linear light, and would brighten it. To a browser its numbers are sRGB. */
    private static BufferedImage withGreyAsStored(BufferedImage image) {
        Raster stored = image.getRaster();
        if (stored.getNumBands() != 2) return image;
        int width = image.getWidth();
        int most = (1 << stored.getSampleModel().getSampleSize(0)) - 1;
        BufferedImage rgb = new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_INT_ARGB);
        int[] samples = new int[2 * width];
        int[] row = new int[width];
        for (int y = 0; y < image.getHeight(); y++) {
            stored.getPixels(0, y, width, 1, samples);
            for (int x = 0; x < width; x++)
                row[x] = (samples[2 * x + 1] * 255 / most) << 24 | (samples[2 * x] * 255 / most) * 0x010101;
            rgb.getRaster().setDataElements(0, y, width, 1, row);
        }
        return rgb;
    }
}
