package dev.galley.site.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.text.Normalizer;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SitePathTest {
    private static final Pattern RESERVED_NAME = Pattern.compile(
            "(?is).*[\\x00-\\x1f<>:\"\\\\|?*].*|.*[. ]|(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\\..*)?");

    private final Random random = new Random(24);

    @Test
    void onlyAPathThatUnicodeLeavesAloneSkipsNormalising() {
        for (int i = 0; i < 10_000; i++) {
            String value = RandomText.of(random, 3, "e", "K", "/a", "\u007F", "\u00A0", "é", "\u0301", "\u212A", "한");
            String composed = Normalizer.normalize(value, Normalizer.Form.NFC);
            String decomposed = Normalizer.normalize(value, Normalizer.Form.NFD);
            SitePath path = new SitePath(value);
            assertThat(path.composed()).isEqualTo(composed);
            assertThat(path.spellings().stream().map(SitePath::value).toList())
                    .isEqualTo(Stream.of(value, composed, decomposed).distinct().toList());
        }
    }

    @Test
    void theScanForReservedNamesAgreesWithAPatternOnEachName() {
        String[] pieces = "con,CON,prn,Prn,aux,Aux,nul,NUL,com,lpt,LPT,1,0,²,/,/,/,., ,.txt,x,:,|,\t".split(",");
        int reserved = 0;
        for (int i = 0; i < 20_000; i++) {
            SitePath path = new SitePath(RandomText.of(random, 4, pieces));
            boolean expected = path.segments().stream().anyMatch(RESERVED_NAME.asMatchPredicate());
            assertThat(path.isReservedOnWindows()).as(path.value()).isEqualTo(expected);
            if (expected) reserved++;
        }
        assertThat(reserved).isBetween(2_000, 18_000);
    }
}
