package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LocationDataTest {
    /** Each character is a byte. The blocks are EXIF with a latitude, XMP, and a video's position. */
    private static final List<String> BLOCKS = List.of(
            "Exif\0\0MM\0*\0\0\0\b" + "\0\1\u0088%\0\4\0\0\0\1\0\0\0\32\0\0\0\0" + "\0\1\0\2\0\5\0\0\0\1\0\0\0,\0\0\0\0"
                    + "51.50000",
            "<rdf:RDF><a exif:GPSLatitude=\"51.5\"/></rdf:RDF>", "\0\0\0\20\u00A9xyz+51.5-0/");

    @Test
    void aBlockIsFoundAmongBytesThatOnlyStartLikeOne() {
        String[] noise = {"E", "Ex", "Exi", "<", "<r", "<rdf:", "\u00A9", "\u00A9x", "x", "r", "\0"};
        Random random = new Random(24);
        for (int i = 0; i < 3_000; i++) {
            String block = BLOCKS.get(random.nextInt(BLOCKS.size()));
            String before = "GIF89a" + RandomText.of(random, 6, noise);
            String after = RandomText.of(random, 6, noise) + ".".repeat(16);
            assertThat(LocationData.removeFrom((before + after).getBytes(ISO_8859_1))
                            .position())
                    .isFalse();
            byte[] cleaned = (before + block + after).getBytes(ISO_8859_1);
            assertThat(LocationData.removeFrom(cleaned).position()).isTrue();
            assertThat(new String(cleaned, ISO_8859_1))
                    .startsWith(before)
                    .doesNotContain("51.5")
                    .endsWith(after);
        }
    }
}
