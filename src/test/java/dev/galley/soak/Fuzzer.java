package dev.galley.soak;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.galley.TestSite;
import dev.galley.check.BrokenLinks;
import dev.galley.export.Exporter;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds a site, in memory, with one file mangled again and again. Each build must give a result, or a problem with a place. */
public final class Fuzzer implements AutoCloseable {
    private static final List<String> EXTREMES = List.of(
            "-2147483648",
            "9223372036854775807",
            "1e999",
            "\uD83D\uDE00",
            "\u0301",
            "\u2028",
            "\r",
            "\t",
            "\0",
            "../",
            "%",
            "\\");

    private final FuzzTarget target;
    private final Random random;
    private final String[] pieces;
    private final FileSystem disk = Jimfs.newFileSystem(Configuration.unix());
    private final TestSite site;

    public Fuzzer(FuzzTarget target, long seed) {
        this.target = target;
        random = new Random(seed);
        pieces = target.valid.split("\\b|(?<=[\\n{}<>\\[\\]$])");
        site = new TestSite(disk.getPath("/site"), "_b", "{% block x %}{% endblock %}", "_layout.html", "{{ content }}")
                .write(target.others);
    }

    public String mutant() {
        List<String> mixed = new ArrayList<>(List.of(pieces));
        for (int edits = 1 + random.nextInt(random.nextInt(10) == 0 ? 200 : 4); edits > 0; edits--) {
            int at = random.nextInt(mixed.size());
            String other = pieces[random.nextInt(pieces.length)];
            mixed.set(
                    at,
                    switch (random.nextInt(12)) {
                        case 0, 1 -> Character.toString(1 + random.nextInt(300));
                        case 2 -> EXTREMES.get(random.nextInt(EXTREMES.size()));
                        case 3, 4 -> "";
                        case 5, 6 -> mixed.get(at) + other;
                        case 7 -> other.repeat(random.nextInt(random.nextInt(50) == 0 ? 3000 : 8));
                        default -> other;
                    });
        }
        return String.join("", mixed);
    }

    public void attempt(String input) {
        site.write(target.file, input);
        Site once = Site.once(SiteOptions.defaults(site.content));
        List<Problem> problems = target == FuzzTarget.MANIFEST
                ? new Exporter(once, new Exporter.Options(site.docs, false, true))
                        .run((done, total) -> {}, () -> {})
                        .problems()
                : once.read(snapshot -> SitePass.of(snapshot)
                        .run(new BrokenLinks(snapshot)::warnings)
                        .report()
                        .problems());
        assertThat(problems).as(input).allSatisfy(problem -> {
            assertThat(problem.trace()).isEmpty();
            // A clash between two outputs, or a name that Windows lacks, is about a file as a whole.
            if (problem.isError() && !problem.message().matches("(?s).*(is made both|differ only in|needs a folder).*"))
                assertThat(problem.line()).as(problem.headline()).isPositive();
        });
    }

    @Override
    public void close() throws IOException {
        disk.close();
    }
}
