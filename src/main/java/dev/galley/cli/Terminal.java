package dev.galley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.galley.site.problem.Problem;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Help.Ansi;

/** All that Galley prints. Colour and progress are for a terminal only. */
public final class Terminal {
    private static final Duration BEFORE_PROGRESS = Duration.ofMillis(500);
    private static final Duration BETWEEN_PROGRESS = Duration.ofMillis(100);
    private static final int QUOTE_WIDTH = 160;
    /** Text from a site must not be able to move the cursor or set the title. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final boolean coloured;
    private boolean quiet;
    private boolean verbose;
    private boolean progressShown;
    private volatile long nextProgress = System.nanoTime() + BEFORE_PROGRESS.toNanos();

    public Terminal(Writer out, Writer err, boolean interactive, Map<String, String> environment) {
        this.out = new PrintWriter(out, true);
        this.err = new PrintWriter(err, true);
        this.interactive = interactive && !"dumb".equals(environment.get("TERM"));
        coloured = this.interactive && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    static Terminal system() {
        Charset charset = System.getProperty("os.name").startsWith("Windows")
                ? Charset.forName(System.getProperty("stdout.encoding", "UTF-8"))
                : UTF_8;
        return new Terminal(
                new OutputStreamWriter(System.out, charset),
                new OutputStreamWriter(System.err, charset),
                isTerminal(),
                System.getenv());
    }

    @SuppressWarnings("SystemConsoleNull") // Java 25 has no console without a terminal.
    private static boolean isTerminal() {
        Console console = System.console();
        if (console == null || !console.isTerminal()) return false;
        try {
            Path errors = Path.of("/proc/self/fd/2");
            return !Files.isSymbolicLink(errors)
                    || Files.readSymbolicLink(errors).toString().matches("/dev/(pts|tty).*");
        } catch (IOException _) {
            return false;
        }
    }

    void setVolume(boolean quiet, boolean verbose) {
        this.quiet = quiet;
        this.verbose = verbose && !quiet;
    }

    boolean isVerbose() {
        return verbose;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    Ansi ansi() {
        return coloured ? Ansi.ON : Ansi.OFF;
    }

    /** Prints a command's result, even with {@code --quiet}. */
    synchronized void result(String text) {
        clearProgress();
        out.println(text);
    }

    void say(String line) {
        if (!quiet) result(plain(line));
    }

    void detail(String line) {
        if (verbose) say(line);
    }

    synchronized void notice(String line) {
        clearProgress();
        if (!quiet) err.println(paint("33", plain(line)));
    }

    synchronized void wrongCall(String message, String advice) {
        err.println("galley: " + paint("1;31", "error:") + " " + plain(message));
        if (!advice.isEmpty()) err.println(plain(advice));
    }

    synchronized void problems(List<Problem> problems) {
        clearProgress();
        for (Problem problem : problems) {
            if (quiet && !problem.isError()) continue;
            String label = problem.severity().label() + ":";
            err.println(
                    paint("1", plain(problem.place()) + ":") + " " + paint(problem.isError() ? "1;31" : "1;33", label)
                            + plain(problem.headline().substring(problem.place().length() + 2 + label.length())));
            if (!problem.sourceLine().isBlank()) quote(problem);
            problem.notes().forEach(note -> err.println("  " + paint("2", plain(note))));
            if (verbose) problem.trace().lines().forEach(line -> err.println(plain(line)));
        }
    }

    /** The source line, or the part of a long one around the column, with a mark under the place. */
    private void quote(Problem problem) {
        int[] line = plain(problem.sourceLine()).codePoints().toArray();
        int column = Math.min(problem.quotedBefore(), line.length);
        int start = line.length > QUOTE_WIDTH ? Math.max(0, column - QUOTE_WIDTH / 2) : 0;
        err.println("    " + new String(line, start, Math.min(QUOTE_WIDTH, line.length - start)));
        err.println("    " + new String(line, start, column - start).replaceAll("[^\\t]", " ") + paint("1;32", "^"));
    }

    void progress(int done, int total) {
        if (!interactive || quiet || System.nanoTime() - nextProgress < 0) return;
        synchronized (this) {
            nextProgress = System.nanoTime() + BETWEEN_PROGRESS.toNanos();
            progressShown = true;
            err.print(String.format(Locale.ROOT, "\r%,d of %,d", done, total));
            err.flush();
        }
    }

    private void clearProgress() {
        if (progressShown) err.append("\r\033[K").flush();
        progressShown = false;
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String time(Duration took) {
        return took.toMillis() < 1000
                ? took.toMillis() + " ms"
                : String.format(Locale.ROOT, "%.1f s", took.toMillis() / 1000.0);
    }

    /** Counts problems, as in "2 errors, 1 warning". A count of zero is left out. */
    static String tally(List<Problem> problems) {
        long errors = problems.stream().filter(Problem::isError).count();
        return Stream.of(count(errors, "error"), count(problems.size() - errors, "warning"))
                .filter(part -> !part.startsWith("0"))
                .collect(joining(", "));
    }

    private String paint(String style, String text) {
        return coloured ? "\033[" + style + "m" + text + "\033[0m" : text;
    }

    private static String plain(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }
}
