package dev.galley.jinja.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SmallIntegersTest {
    @Test
    void aLongIsComparedPrintedAndUsedAsAnIndexAsItsBigIntegerIs() {
        Random random = new Random(24);
        for (int i = 0; i < 10_000; i++) {
            long one = random.nextLong() >> random.nextInt(64);
            long other = random.nextLong() >> random.nextInt(64);
            BigInteger big = BigInteger.valueOf(one);
            assertThat(Numbers.compare(one, other)).isEqualTo(Numbers.compare(big, BigInteger.valueOf(other)));
            assertThat(Printing.repr(one)).isEqualTo(Printing.repr(big));
            assertThat(Numbers.index(one)).isEqualTo(Numbers.index(big));
        }
    }
}
