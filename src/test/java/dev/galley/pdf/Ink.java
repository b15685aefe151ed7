package dev.galley.pdf;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The pixels of a picture that are not white, measured from the top left corner of them all. */
record Ink(List<Point> dark, Set<Point> tinted) {
    private static final int NEAR = 3;

    static Ink of(BufferedImage picture) {
        List<Point> dark = new ArrayList<>();
        List<Point> tinted = new ArrayList<>();
        int width = picture.getWidth();
        int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
        for (int i = 0; i < pixels.length; i++) {
            int blue = pixels[i] & 0xFF;
            if (blue < 100) dark.add(new Point(i % width, i / width));
            if (blue < 220) tinted.add(new Point(i % width, i / width));
        }
        int left = tinted.stream().mapToInt(point -> point.x).min().orElse(0);
        int top = tinted.stream().mapToInt(point -> point.y).min().orElse(0);
        dark.forEach(point -> point.translate(-left, -top));
        tinted.forEach(point -> point.translate(-left, -top));
        return new Ink(dark, new HashSet<>(tinted));
    }

    /** Counts the dark pixels that have nothing near them in the other picture. */
    int farFrom(Ink other) {
        return (int) dark.stream().filter(point -> !other.isNear(point)).count();
    }

    private boolean isNear(Point point) {
        for (int x = -NEAR; x <= NEAR; x++) {
            for (int y = -NEAR; y <= NEAR; y++) {
                if (tinted.contains(new Point(point.x + x, point.y + y))) return true;
            }
        }
        return false;
    }
}
