package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnDemandOutputsTest {
    private static final List<String> ASSETS = List.of("a.css", "b.css", "c.png");
    private static final List<String> TEXTS = List.of(
            "",
            "{{ 'a.css' | asset }}",
            "{{ 'b.css' | asset }}",
            "{{ 'c.png' | asset }}",
            "{{ 'a.css' | asset }}{% broken");
    private static final List<String> STYLES =
            List.of("", "@import 'a.css';", "@import 'b.css';", "a { background: url(c.png) }");

    /** A live site remembers who last used each asset. A new one has no such hints, and looks at every output. */
    @Test
    void theRememberedUsersChangeNoAnswer(@TempDir Path folder) {
        Random random = new Random(24);
        TestSite site = new TestSite(
                folder, "0.txt", "", "../templates/a.css", "", "../templates/b.css", "", "../templates/c.png", "");
        SiteOptions options = SiteOptions.defaults(site.content);
        Site live = Site.live(options);
        Set<List<String>> answers = new HashSet<>();
        for (int step = 0; step < 200; step++) {
            if (random.nextBoolean()) site.write(random.nextInt(2) + ".txt", TEXTS.get(random.nextInt(TEXTS.size())));
            else site.write("../templates/" + ASSETS.get(random.nextInt(2)), STYLES.get(random.nextInt(STYLES.size())));
            live.sources().apply(live.sources().lookEverywhere());
            List<String> published = published(live);
            assertThat(published).as("step %d", step).isEqualTo(published(Site.once(options)));
            answers.add(published);
            live.read(snapshot ->
                    SitePass.of(snapshot).visit(path -> snapshot.summary(path).notes()));
        }
        assertThat(answers).hasSizeGreaterThan(5);
    }

    private static List<String> published(Site site) {
        return site.read(snapshot -> ASSETS.stream()
                .filter(name -> snapshot.isPublished(new SitePath("galley-assets/" + name)))
                .toList());
    }
}
