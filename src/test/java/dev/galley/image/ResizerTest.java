package dev.galley.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResizerTest {
    @Test
    void aSizeDoesNotDependOnThoseThatWereMadeBeforeIt() throws IOException, BadImage {
        Random random = new Random(24);
        List<byte[]> pictures = List.of(noise(random, 64, 48), noise(random, 37, 61));
        Resizer shared = new Resizer();
        for (int i = 0; i < 60; i++) {
            int chosen = random.nextInt(pictures.size());
            byte[] picture = pictures.get(chosen);
            ImageHeader header = ImageHeader.read(ByteBuffer.wrap(picture));
            Resizer.Size size =
                    new Resizer.Size(random.nextInt(1, 38), random.nextInt(1, 38), ".png", 80, Optional.empty());
            assertThat(shared.make("picture " + chosen, picture, header, size))
                    .isEqualTo(new Resizer().make("picture", picture, header, size));
        }
    }

    private static byte[] noise(Random random, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, random.ints((long) width * height).toArray(), 0, width);
        return PixelEncoder.write(image, ".png", 80);
    }
}
