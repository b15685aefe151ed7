package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.site.problem.NearMiss;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Has picocli read options and write help. */
@Command(
        name = "galley",
        customSynopsis = {"galley [serve] [OPTIONS] [CONTENT [OUTPUT]]", "       galley COMMAND [OPTIONS] [ARGUMENTS]"},
        description = "%nA live-reloading HTTPS dev server and static site exporter.%n",
        commandListHeading = "Commands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  galley init notes           write a starter site",
            "  galley notes/content        preview it at https://localhost:8000",
            "  galley trust                let your browser trust the preview",
            "  galley build                export content/ to docs/",
            "",
            "'galley COMMAND --help' lists a command's options."
        })
final class OptionParser {
    static {
        // It would look for Groovy, and load the classes of dates and databases for types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    }

    private OptionParser() {}

    /**
     * Fills in a command's options, and runs it.
     *
     * @param named whether the user typed the command's name
     */
    static int run(BaseCommand command, String name, boolean named, List<String> words) {
        Terminal terminal = command.terminal;
        return new CommandLine(command)
                .setCommandName("galley " + name)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.ansi()))
                .setParameterExceptionHandler(
                        (mistake, given) -> wrongCall(terminal, mistake, named ? "galley " + name : "galley"))
                .setExecutionExceptionHandler((failure, line, parsed) -> Main.failed(terminal, failure))
                .execute(words.toArray(new String[0]));
    }

    /** Whether the words are options and parameters that a command takes. */
    static boolean accepts(BaseCommand command, List<String> words) {
        try {
            new CommandLine(command)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(words.toArray(new String[0]));
            return true;
        } catch (CommandLine.ParameterException mistake) {
            return false;
        }
    }

    /** All of the commands, for help and completion. A run builds only the one that it needs. */
    static CommandLine everything(Terminal terminal, UserFolders user) {
        CommandLine line = new CommandLine(new OptionParser());
        Main.COMMANDS.forEach(name -> line.addSubcommand(name, Main.command(name, terminal, user)));
        return line;
    }

    private static int wrongCall(Terminal terminal, CommandLine.ParameterException mistake, String command) {
        String hint = "";
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            CommandSpec spec = mistake.getCommandLine().getCommandSpec();
            hint = NearMiss.hint(
                    unmatched.getUnmatched().get(0).replaceFirst("=.*", ""),
                    spec.optionsMap().keySet());
        } else if (mistake instanceof CommandLine.UnmatchedArgumentException extra
                && mistake.getCommandLine().getCommand() instanceof NewCommand start) {
            String title = start.title + " " + String.join(" ", extra.getUnmatched());
            terminal.wrongCall("a title of several words needs quotes", "Write it as in: galley new \"" + title + "\"");
            return Main.WRONG_CALL;
        }
        terminal.wrongCall(mistake.getMessage() + hint, "See '" + command + " --help'.");
        return Main.WRONG_CALL;
    }
}
