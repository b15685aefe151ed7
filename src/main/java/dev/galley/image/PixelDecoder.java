package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.galley.site.problem.Faults;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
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
            return image;
        } catch (IOException | RuntimeException e) {
            if (Faults.isOutOfMemory(e)) throw new OutOfMemoryError();
            throw new BadImage(
                    "is damaged: " + (e instanceof IIOException ? e.getMessage() : "its pixels cannot be read"));
        } finally {
            reader.dispose();
        }
    }

    /**
     * Converts the pixels from the PNG's colour profile to sRGB, since Java's reader ignores the profile. The image
     * must be of a packed RGB type.
     */
    static void applyPngProfile(byte[] png, BufferedImage image) {
        ByteBuffer file = ByteBuffer.wrap(png);
        for (Chunks.Chunk chunk : Chunks.of(file)) {
            if (!chunk.name().equals("iCCP")) continue;
            byte[] data = chunk.data(file, 0);
            ICC_Profile profile;
            try {
                profile = ICC_Profile.getInstance(Chunks.inflate(data, new String(data, ISO_8859_1).indexOf('\0') + 2));
            } catch (IllegalArgumentException damaged) {
                // A browser shows such a picture as sRGB too.
                return;
            }
            if (profile.getColorSpaceType() != ColorSpace.TYPE_RGB) return;
            WritableRaster colours = image.getRaster()
                    .createWritableChild(0, 0, image.getWidth(), image.getHeight(), 0, 0, new int[] {0, 1, 2});
            new ColorConvertOp(new ICC_Profile[] {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null)
                    .filter(colours, colours);
        }
    }
}
