package dev.galley.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.serve.tabs.Jumps;
import dev.galley.site.path.SitePath;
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
    void opensWhereJinjaTookAnElementFrom() {
        site.write(
                "_layout.html", "{{ content }}",
                "p/_n.md", "---\nk: v\n---\n## [Note](../index.md)",
                "a.md",
                        "---\njinja: true\n---\n{% for i in range(5) %}\n- n {{ i }}\n{% endfor %}\n{% include 'p/_n.md' %}\n\n### End");
        Jumps later = new Jumps(
                Site.live(SiteOptions.defaults(site.content)),
                Optional.of((file, line, column) -> opened.add(site.shorten(file) + ":" + line)));
        SitePath page = new SitePath("a.html");
        later.open(page, Map.of("tag", "li", "index", "4"));
        later.open(page, Map.of("tag", "h2", "index", "0"));
        later.open(page, Map.of("tag", "h3", "index", "0"));
        assertThat(opened).containsExactly("content/a.md:5", "content/p/_n.md:4", "content/a.md:9");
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
