package dev.galley.cli;

import dev.galley.platform.Resources;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that every command has. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        optionListHeading = "%nOptions:%n",
        parameterListHeading = "%n",
        footerHeading = "%nExamples:%n")
abstract class BaseCommand implements Callable<Integer> {
    final Terminal terminal;

    @Option(
            names = {"-v", "--verbose"},
            order = 90,
            description = "Say more.")
    boolean verbose;

    @Option(
            names = {"-q", "--quiet"},
            order = 91,
            description = "Print only errors and results.")
    boolean quiet;

    @Option(names = "--version", order = 92, description = "Print the version.")
    boolean version;

    @Option(names = "--help", usageHelp = true, order = 93, description = "Print this help.")
    boolean help;

    BaseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Starts loading, on other threads, what {@link #run} will need whatever its options are. */
    void prepare() {}

    abstract int run();

    @Override
    public final Integer call() {
        terminal.setVolume(quiet, verbose);
        if (!version) return run();
        terminal.result("galley " + Resources.version("galley"));
        return Main.OK;
    }
}
