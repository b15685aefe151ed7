package dev.galley.soak;

import dev.galley.platform.EnumNames;
import dev.galley.platform.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The long forms of the seeded tests. It prints a table, and exits with 1 if anything failed. */
public final class Soak {
    private static final int EDITS = 100_000;
    private static final int EDITS_OF_ONE_SITE = 250;
    private static final int KILLS = 1000;
    private static final Duration FUZZING = Duration.ofSeconds(Long.getLong("galley.fuzz", 600));
    /** Longer than a template may run. */
    private static final Duration HANG = Duration.ofMinutes(2);

    private static final int MOST_SHOWN = 3;

    private final long seed = Long.getLong("galley.seed", 1);
    private final Path work = Files.createTempDirectory("galley-soak");
    private final AtomicInteger failures = new AtomicInteger();

    private Soak() throws IOException {}

    /** The arguments choose among edits, kills, fuzz and the names of single parsers. With none, all run. */
    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length == 0 ? List.of("edits", "kills", "fuzz") : List.of(arguments);
        Soak soak = new Soak();
        System.out.println("| Soak | Tried | Failed |\n|---|--:|--:|");
        if (parts.contains("edits")) soak.edits();
        if (parts.contains("kills")) soak.kills();
        Threads.forEach(
                Stream.of(FuzzTarget.values())
                        .filter(target -> parts.contains("fuzz") || parts.contains(EnumNames.spelling(target)))
                        .toList(),
                Runtime.getRuntime().availableProcessors(),
                soak::fuzz);
        delete(soak.work);
        System.exit(soak.failures.get() == 0 ? 0 : 1);
    }

    private void edits() throws IOException, InterruptedException {
        int failed = 0;
        for (int site = 0; site < EDITS / EDITS_OF_ONE_SITE; site++) {
            try {
                RandomEdits.run(work.resolve("edits"), seed + site, EDITS_OF_ONE_SITE, true);
            } catch (AssertionError | RuntimeException e) {
                show(++failed, e);
            }
            delete(work.resolve("edits"));
        }
        row("Random edits, each compared with a clean build", EDITS, failed);
    }

    private void kills() throws IOException, InterruptedException {
        int midway = KilledExports.run(
                work.resolve("kills"),
                seed,
                KILLS,
                List.of(Path.of("galley").toAbsolutePath().toString(), "build"));
        row("Killed exports, " + midway + " of them with the folder half changed", KILLS, 0);
    }

    private void fuzz(FuzzTarget target) {
        ExecutorService worker = Executors.newSingleThreadExecutor(Threads.named("fuzz"));
        long tried = 0;
        int failed = 0;
        try (Fuzzer fuzzer = new Fuzzer(target, seed)) {
            for (long end = System.nanoTime() + FUZZING.toNanos(); System.nanoTime() - end < 0; tried++) {
                String input = fuzzer.mutant();
                try {
                    worker.submit(() -> fuzzer.attempt(input)).get(HANG.toSeconds(), TimeUnit.SECONDS);
                } catch (ExecutionException e) {
                    show(
                            ++failed,
                            e.getCause() instanceof AssertionError wrong
                                    ? wrong
                                    : new AssertionError(input, e.getCause()));
                } catch (TimeoutException e) {
                    show(++failed, new AssertionError("this hangs: " + input));
                    break;
                }
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
        row("Fuzzing: " + EnumNames.spelling(target), tried, failed);
    }

    private static void show(int number, Throwable failure) {
        if (number <= MOST_SHOWN) failure.printStackTrace();
    }

    private void row(String name, long tried, int failed) {
        failures.addAndGet(failed);
        System.out.printf(Locale.ROOT, "| %s | %,d | %,d |%n", name, tried, failed);
    }

    private static void delete(Path folder) throws IOException, InterruptedException {
        new ProcessBuilder("rm", "-rf", folder.toString()).start().waitFor();
    }
}
