package dev.galley.jinja.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RenderClockTest {
    @Test
    void timeInWhichTheThreadDidNoWorkDoesNotCount() {
        long[] now = {0};
        long[] worked = {0};
        RenderClock clock = new RenderClock(() -> now[0], () -> worked[0]);
        now[0] = Duration.ofSeconds(21).toNanos();
        assertThat(clock.hasRunOut()).isFalse();
        now[0] = Duration.ofHours(8).toNanos();
        worked[0] = Duration.ofSeconds(19).toNanos();
        assertThat(clock.hasRunOut()).isFalse();
        worked[0] = Duration.ofSeconds(20).toNanos();
        assertThat(clock.hasRunOut()).isTrue();
    }
}
