package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pixels as a file, with no metadata. */
final class PixelEncoder {
    private PixelEncoder() {}

    static byte[] write(BufferedImage image, String extension, int quality) throws IOException {
        boolean png = extension.equals(".png");
        ImageWriter writer =
                ImageIO.getImageWritersByFormatName(png ? "png" : "jpeg").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam how = writer.getDefaultWriteParam();
            if (!png) {
                how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                how.setCompressionQuality(quality / 100f);
            }
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), how);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** Returns RGB pixels that are all grey as one channel, with the same numbers and any alpha. */
    static BufferedImage grey(BufferedImage image) {
        boolean alpha = image.getColorModel().hasAlpha();
        BufferedImage grey = ImageTypeSpecifier.createInterleaved(
                        ColorSpace.getInstance(ColorSpace.CS_GRAY),
                        alpha ? new int[] {0, 1} : new int[] {0},
                        DataBuffer.TYPE_BYTE,
                        alpha,
                        false)
                .createBufferedImage(image.getWidth(), image.getHeight());
        int[] bands = alpha ? new int[] {0, 3} : new int[] {0};
        grey.getRaster().setRect(image.getRaster().createChild(0, 0, image.getWidth(), image.getHeight(), 0, 0, bands));
        return grey;
    }

    static byte[] webp(BufferedImage image, int quality, Path cwebp) throws IOException {
        Path folder = Files.createTempDirectory("galley-webp");
        Path from = folder.resolve("in.pam");
        Path to = folder.resolve("out.webp");
        try {
            byte[] header = ("P7\nWIDTH " + image.getWidth() + "\nHEIGHT " + image.getHeight()
                            + "\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n")
                    .getBytes(ISO_8859_1);
            ByteBuffer pixels = ByteBuffer.allocate(header.length + image.getWidth() * image.getHeight() * 4)
                    .put(header);
            for (int argb : image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                pixels.putInt(Integer.rotateLeft(argb, 8));
            Files.write(from, pixels.array());
            Process process = new ProcessBuilder(
                            cwebp.toString(),
                            "-quiet",
                            "-q",
                            String.valueOf(quality),
                            from.toString(),
                            "-o",
                            to.toString())
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.onExit().join().exitValue() != 0 || !Files.exists(to))
                throw new IOException("cwebp failed: " + said);
            return Files.readAllBytes(to);
        } finally {
            for (Path file : List.of(from, to, folder)) Files.deleteIfExists(file);
        }
    }
}
