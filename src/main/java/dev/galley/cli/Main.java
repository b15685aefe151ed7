package dev.galley.cli;

import dev.galley.platform.Resources;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.site.Faults;
import dev.galley.site.NearMiss;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code galley} command. */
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
public final class Main {
    static final int OK = 0;
    static final int PROBLEM = 1;
    static final int WRONG_CALL = 2;
    static final List<String> COMMANDS =
            List.of("serve", "build", "check", "format", "lsp", "init", "trust", "implode", "explode", "completion");

    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.system();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> failed(terminal, failure));
        System.exit(run(terminal, UserFolders.current(), arguments));
    }

    /** Runs a command to its end, and returns the exit status. */
    public static int run(Terminal terminal, UserFolders user, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        if (words.equals(List.of("help")) || words.equals(List.of("-h")) || words.equals(List.of("--help"))) {
            terminal.result(
                    everything(terminal, user).getUsageMessage(terminal.ansi()).stripTrailing());
            return OK;
        }
        if (words.equals(List.of("--version"))) {
            terminal.result("galley " + Resources.version("galley"));
            return OK;
        }
        if (words.size() == 2 && words.get(0).equals("help")) words = new ArrayList<>(List.of(words.get(1), "--help"));
        // -h takes a host, so with nothing after it, it can only be a call for help.
        if (!words.isEmpty() && words.get(words.size() - 1).equals("-h")) words.set(words.size() - 1, "--help");
        int leadingFlags = (int) words.stream()
                .takeWhile(word -> word.matches("-[vq]|--verbose|--quiet"))
                .count();
        boolean named = leadingFlags < words.size()
                && (COMMANDS.contains(words.get(leadingFlags))
                        || words.get(leadingFlags).equals(Training.NAME));
        String name = named ? words.remove(leadingFlags) : "serve";
        // Loading Jinjava takes longer than all else before the first page, so it starts now.
        if (Set.of("serve", "build", "check", "format", "lsp").contains(name)) Site.prepare();
        CommandLine line = new CommandLine(command(name, terminal, user)).setCommandName("galley " + name);
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.ansi()))
                .setParameterExceptionHandler(
                        (mistake, given) -> wrongCall(terminal, mistake, named ? "galley " + name : "galley"))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(terminal, failure))
                .execute(words.toArray(String[]::new));
    }

    /** All of the commands, for help and completion. A run builds only the one that it needs. */
    static CommandLine everything(Terminal terminal, UserFolders user) {
        CommandLine line = new CommandLine(new Main());
        COMMANDS.forEach(name -> line.addSubcommand(name, command(name, terminal, user)));
        return line;
    }

    private static Callable<Integer> command(String name, Terminal terminal, UserFolders user) {
        return switch (name) {
            case "build" -> new BuildCommand(terminal, user);
            case "check" -> new CheckCommand(terminal, user);
            case "format" -> new FormatCommand(terminal, user);
            case "lsp" -> new LspCommand(terminal, user);
            case "init" -> new InitCommand(terminal);
            case "trust" -> new TrustCommand(terminal, user);
            case "implode" -> new MoveCommand.Implode(terminal);
            case "explode" -> new MoveCommand.Explode(terminal);
            case "completion" -> new CompletionCommand(terminal, user);
            case Training.NAME -> new Training();
            default -> new ServeCommand(terminal, user);
        };
    }

    private static int wrongCall(Terminal terminal, CommandLine.ParameterException mistake, String command) {
        String hint = "";
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            CommandSpec spec = mistake.getCommandLine().getCommandSpec();
            hint = NearMiss.hint(
                    unmatched.getUnmatched().get(0).replaceFirst("=.*", ""),
                    spec.optionsMap().keySet());
        }
        terminal.wrongCall(mistake.getMessage() + hint, "See '" + command + " --help'.");
        return WRONG_CALL;
    }

    private static int failed(Terminal terminal, Throwable failure) {
        if (failure instanceof WrongCall wrong) {
            terminal.wrongCall(String.valueOf(wrong.getMessage()), wrong.advice);
            return WRONG_CALL;
        }
        terminal.problems(
                failure instanceof SiteException site
                        ? site.problems()
                        : List.of(Problem.error("galley", Faults.describe(failure))
                                .withTrace(failure)));
        return PROBLEM;
    }
}
