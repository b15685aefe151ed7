package dev.galley.soak;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/** Kills real builds at random moments of their writing, and looks at what each leaves. */
public final class KilledExports {
    private static final int FILES = 120;
    private static final int REPEATS = 2000;

    private KilledExports() {}

    /** Returns how many of the builds had begun to change the folder when they were killed. */
    public static int run(Path folder, long seed, int kills, List<String> launcher)
            throws IOException, InterruptedException {
        Random random = new Random(seed);
        TestSite site = new TestSite(folder, "../docs/CNAME", "mine", "../docs/d1/own", "mine");
        Map<String, String> before = version(site, 0);
        site.built();
        int midway = 0;
        for (int kill = 1, round = 1; kill <= kills; round++) {
            Map<String, String> after = version(site, round);
            ProcessBuilder builder = site.process(List.of(), "build").redirectOutput(ProcessBuilder.Redirect.DISCARD);
            if (!launcher.isEmpty()) builder.command(launcher);
            Process build = builder.start();
            // The manifest is the first thing in the folder to change.
            Path sign = site.docs.resolve(random.nextInt(4) == 0 ? ".galley-staging" : ".galley-manifest");
            Object earlier = identity(sign);
            while (build.isAlive() && earlier.equals(identity(sign))) LockSupport.parkNanos(100_000);
            LockSupport.parkNanos(random.nextInt(30_000_000));
            if (build.destroyForcibly().waitFor() != 0) kill++;

            Map<String, String> left = published(site);
            for (String path : Sets.union(left.keySet(), Sets.intersection(before.keySet(), after.keySet())))
                assertThat(left.get(path))
                        .as("%s in round %d", path, round)
                        .isNotNull()
                        .isIn(before.get(path), after.get(path));
            if (!left.equals(before) && !left.equals(after)) midway++;

            // The next build is of yet another site, so it must know all that the killed one wrote to be its own.
            before = version(site, ++round);
            site.built();
            assertThat(published(site)).as("the build after round %d", round).isEqualTo(before);
        }
        return midway;
    }

    /** Writes a site that shares most of its paths with the last one and none of its text, and returns its export. */
    private static Map<String, String> version(TestSite site, int number) throws IOException {
        Map<String, String> export = new TreeMap<>(Map.of("CNAME", "mine", "d1/own", "mine"));
        site.write("_d.toml", "N = '" + number + " '");
        for (int i = 0; i < FILES; i++) {
            String path = "d" + i % 12 + "/p" + i + ".txt";
            if (i % 6 == number % 6) {
                Files.deleteIfExists(site.file(path));
                continue;
            }
            if (Files.notExists(site.file(path))) site.write(path, "{{ N * " + REPEATS + " }}");
            export.put(path, (number + " ").repeat(REPEATS));
        }
        return export;
    }

    private static Map<String, String> published(TestSite site) {
        Map<String, String> files = TestSite.read(site.docs);
        files.keySet().removeIf(path -> path.startsWith("."));
        return files;
    }

    private static Object identity(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class).lastModifiedTime();
        } catch (IOException missing) {
            return "";
        }
    }
}
