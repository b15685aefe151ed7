package dev.galley.serve.tabs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.serve.core.ThisMachine;
import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests talk to loopback only, so a tab on another machine is not real here. */
class OverviewStateTest {
    @ParameterizedTest
    @CsvSource({"127.0.0.1, true", "[::1], true", "203.0.113.5, false", "[2001:db8::5], false"})
    void onlyATabOnThisMachineIsSentThePage(String address, boolean isSent) {
        OverviewState state = new OverviewState(null, ThisMachine.isAt(new InetSocketAddress(address, 0)));
        state.hear(Map.of("url", "/.galley/", "version", ""));
        assertThat(state.isShown()).isEqualTo(isSent);
    }
}
