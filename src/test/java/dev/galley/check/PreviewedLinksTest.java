package dev.galley.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The broken links that a preview keeps for the editor are never stale, and a change redoes few of them. */
class PreviewedLinksTest {
    @TempDir
    Path folder;

    private final List<String> computed = Collections.synchronizedList(new ArrayList<>());

    /** A site with the links of its outputs remembered, as a preview has them. */
    private static final class Previewed {
        final Site site;
        private final BiFunction<Snapshot, SitePath, List<Problem>> links;

        Previewed(Site site) {
            this.site = site;
            links = site.remembered(
                    "links", (snapshot, path) -> BrokenLinks.withFragments(snapshot, snapshot.output(path)));
        }

        List<Problem> problems() {
            site.sources().apply(site.sources().lookEverywhere());
            return site.read(snapshot -> {
                Report broken = new Report();
                SitePass.Result pass = SitePass.of(snapshot).visit(path -> {
                    if (BrokenLinks.mayHoldLinks(path)) broken.add(path, links.apply(snapshot, path));
                    return snapshot.summary(path).notes();
                });
                return Stream.concat(pass.report().problems().stream(), broken.problems().stream())
                        .toList();
            });
        }
    }

    private Previewed counted(TestSite site) {
        return new Previewed(
                new Site(SiteOptions.defaults(site.content), Graph.incremental((rule, key) -> computed.add(rule))));
    }

    @Test
    void aNewFileRedoesOnlyTheLinksWhoseHintsItChanges() {
        TestSite site = new TestSite(folder, "_layout.html", "{{ content }}");
        for (int i = 0; i < 30; i++) site.write("p" + i + ".md", "[a](" + "x".repeat(3 * i + 3) + ".html)");
        Previewed preview = counted(site);
        assertThat(preview.problems()).hasSize(30);
        assertThat(computed).containsOnlyOnce("routes by folder");

        computed.clear();
        site.write("xxy.md", "new");
        assertThat(preview.problems())
                .filteredOn(problem -> problem.message().contains("did you mean '/xxy.html'"))
                .hasSize(1);
        assertThat(Collections.frequency(computed, "links")).isEqualTo(2);
    }

    @Test
    void anEditThatKeepsThePagesIdsRedoesNoLinkToIt() {
        TestSite site = new TestSite(folder, "_layout.html", "{{ content }}", "terms.md", "## Moss\n\nOne");
        for (int i = 0; i < 30; i++) site.write("p" + i + ".md", "[a](terms.md#mosss)");
        Previewed preview = counted(site);
        assertThat(preview.problems()).hasSize(30);
        assertThat(computed).containsOnlyOnce("anchors");

        computed.clear();
        site.write("terms.md", "## Moss\n\nTwo");
        assertThat(preview.problems()).hasSize(30);
        assertThat(computed).containsOnlyOnce("links");

        site.write("terms.md", "## Mosss\n\nTwo");
        assertThat(preview.problems()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.galley.check.FaultySite#kinds")
    void placesFollowABlankLineThatMayChangeNoOutput(String kind) {
        Random random = new Random(kind.hashCode());
        FaultySite faulty = new FaultySite(folder, kind, random);
        TestSite site = faulty.site;
        if (faulty.options.length > 0)
            site.write(
                    "_galley.toml",
                    "from = '" + kind + "'\n" + TestSite.read(site.content).get("_galley.toml"));
        SiteOptions options = SiteOptions.defaults(site.content);
        Previewed preview = new Previewed(Site.live(options));
        assertThat(preview.problems()).isNotEmpty();

        for (String place : faulty.planted.stream()
                .map(planted -> planted.replaceAll("^content/|:.*", ""))
                .distinct()
                .toList()) {
            for (int round = 0; round < 2; round++) {
                String text = TestSite.read(site.content).get(place);
                int blank = text.replace("\r\n", "\n").indexOf("\n\n", round * random.nextInt(text.length())) + 1;
                site.write(
                        place,
                        new StringBuilder(text.replace("\r\n", "\n"))
                                .insert(blank, "\n")
                                .toString());
                assertThat(preview.problems()).as(place).isEqualTo(new Previewed(Site.live(options)).problems());
            }
        }
    }
}
