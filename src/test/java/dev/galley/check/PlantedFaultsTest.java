package dev.galley.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlantedFaultsTest {
    private static final Pattern DEAD_LINK =
            Pattern.compile("(?m)^(.*?):(\\d+):\\d+: (?:warning|error): '[^']*?(gone\\d+).*\\[broken-link]$");
    private static final Pattern ANY_DEAD_LINK = Pattern.compile("(?m)^.*\\[(?:broken-link|omitted-draft)]$");
    private static final int SITES = Integer.getInteger("galley.sites", 4);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.galley.check.FaultySite#kinds")
    void aDeadLinkIsReportedOnItsLineOnceAndByBuildAndCheckAlike(String kind) {
        for (int seed = 0; seed < SITES; seed++) {
            FaultySite faulty =
                    new FaultySite(folder.resolve("site" + seed), kind, new Random(31L * seed + kind.hashCode()));
            TestSite.Run build = faulty.site.build(faulty.options);
            assertThat(build.status()).as(build.err()).isZero();
            assertThat(DEAD_LINK
                            .matcher(build.err())
                            .results()
                            .map(found -> found.group(1) + ":" + found.group(2) + " " + found.group(3)))
                    .as("seed %d", seed)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(faulty.planted);

            TestSite.Run check = faulty.site.check(faulty.options);
            assertThat(deadLinks(check.err() + check.out())).as("seed %d", seed).isEqualTo(deadLinks(build.err()));
        }
    }

    private static List<String> deadLinks(String said) {
        return ANY_DEAD_LINK
                .matcher(said)
                .results()
                .map(found -> found.group().replace(": warning: ", ": error: "))
                .toList();
    }
}
