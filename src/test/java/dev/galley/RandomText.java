package dev.galley;

import java.util.Random;

/** Texts for property tests. */
public final class RandomText {
    private RandomText() {}

    /** Joins up to {@code most} pieces, each chosen at random. */
    public static String of(Random random, int most, String... pieces) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(most + 1); left > 0; left--) text.append(pieces[random.nextInt(pieces.length)]);
        return text.toString();
    }
}
