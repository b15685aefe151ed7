package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.serve.tabs.Jumps;
import dev.galley.site.settings.SiteOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JumpsTest {
    private final List<String> opened = new ArrayList<>();
    private TestSite site;
    private Jumps jumps;

    @BeforeEach
    void open(@TempDir Path folder) {
        site = new TestSite(folder, "index.md", "One\n\nTwo\n", "../outside.md", "No source");
        jumps = new Jumps(
                Site.live(SiteOptions.defaults(site.content)),
                Optional.of((file, line, column) -> opened.add(site.shorten(file) + ":" + line)));
    }

    @Test
    void opensOnlyASourceOfTheSite() {
        for (String file : List.of("../outside.md", "missing.md", "index.md"))
            jumps.open(null, Map.of("file", site.content + "/" + file, "line", "3"));
        assertThat(opened).containsExactly("content/index.md:3");
    }

    @Test
    void answersOnlyATabOnThisMachine() throws Exception {
        assertThat(jumps.allows(new InetSocketAddress(InetAddress.getLoopbackAddress(), 1)))
                .isTrue();
        // An address kept for documentation. It is only compared with this machine's own.
        assertThat(jumps.allows(new InetSocketAddress(InetAddress.getByName("203.0.113.77"), 1)))
                .isFalse();
    }
}
