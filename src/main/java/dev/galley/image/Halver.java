package dev.galley.image;

import java.awt.image.BufferedImage;
import net.coobird.thumbnailator.resizers.Resizers;

/** Halves a picture. At exactly half, Java's bilinear scaling averages each four pixels, and loses none. */
final class Halver {
    private Halver() {}

    static BufferedImage halve(BufferedImage image, boolean transparent) {
        BufferedImage half = new BufferedImage(
                (image.getWidth() + 1) / 2,
                (image.getHeight() + 1) / 2,
                transparent ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        Resizers.BILINEAR.resize(image, half);
        return half;
    }
}
