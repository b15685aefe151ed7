package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenDatesTest {
    @ParameterizedTest
    @CsvSource({
        "02.04.2026, 2026-04-02",
        "2. 4. 2026, 2026-04-02",
        "2.4.2026., 2026-04-02",
        "14.04.2026, 2026-04-14",
        "02.04.2026 09:30, 2026-04-02T09:30",
        "04.14.2026, 2026-04-14",
        "2026.04.02, 2026-04-02"
    })
    void withDotsTheDayComesFirstWhereItCan(String written, String meant) {
        assertThat(WrittenDates.parse(written).orElseThrow()).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02/04/2026", "02-04-2026", "02.04/2026", "31.02.2026"})
    void aDayThatIsUnclearOrImpossibleIsNoDate(String written) {
        assertThat(WrittenDates.parse(written)).isEmpty();
    }
}
