package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The {@code galley} command. */
public final class Main {
    static final int OK = 0;
    static final int PROBLEM = 1;
    static final int WRONG_CALL = 2;
    static final List<String> COMMANDS = List.of(
            "serve",
            "build",
            "status",
            "check",
            "format",
            "new",
            "move",
            "lsp",
            "init",
            "trust",
            "implode",
            "explode",
            "completion");

    private static final List<String> HIDDEN_COMMANDS = List.of(Training.NAME, NeedsCommand.NAME);
    private static final List<String> VOLUME = List.of("-v", "-q", "--verbose", "--quiet");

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
            terminal.result(OptionParser.everything(terminal, user)
                    .getUsageMessage(terminal.ansi())
                    .stripTrailing());
            return OK;
        }
        boolean asksAboutCommand = words.size() == 2 && words.get(0).equals("help");
        if (asksAboutCommand) words = new ArrayList<>(List.of(words.get(1), "--help"));
        // -h takes a host, so with nothing after it, it can only be a call for help.
        if (!words.isEmpty() && words.get(words.size() - 1).equals("-h")) words.set(words.size() - 1, "--help");
        int leadingFlags = 0;
        while (leadingFlags < words.size() && VOLUME.contains(words.get(leadingFlags))) leadingFlags++;
        boolean named = leadingFlags < words.size()
                && (COMMANDS.contains(words.get(leadingFlags)) || HIDDEN_COMMANDS.contains(words.get(leadingFlags)));
        if (named && !asksAboutCommand && givesWayToFolder(words.get(leadingFlags), words, terminal, user))
            named = false;
        String name = named ? words.remove(leadingFlags) : "serve";
        BaseCommand command = command(name, terminal, user);
        if (Collections.disjoint(words, List.of("--version", "--help"))) command.prepare();
        return OptionParser.run(command, name, named, words);
    }

    /** {@code galley move} serves a folder of that name if there is one, unless the rest of the call is no call of serve. */
    private static boolean givesWayToFolder(String name, List<String> words, Terminal terminal, UserFolders user) {
        return List.of("move", "status", "new").contains(name)
                && Files.isDirectory(Path.of(name))
                && OptionParser.accepts(new ServeCommand(terminal, user), words)
                && !(name.equals("new") && NewCommand.isPlainlyMeant(words, terminal, user));
    }

    static BaseCommand command(String name, Terminal terminal, UserFolders user) {
        return switch (name) {
            case "build" -> new BuildCommand(terminal, user);
            case "status" -> new StatusCommand(terminal, user);
            case "check" -> new CheckCommand(terminal, user);
            case "format" -> new FormatCommand(terminal, user);
            case "move" -> new MoveCommand(terminal, user);
            case "lsp" -> new LspCommand(terminal, user);
            case "init" -> new InitCommand(terminal, user);
            case "new" -> new NewCommand(terminal, user);
            case "trust" -> new TrustCommand(terminal, user);
            case "implode" -> new MasterDocumentCommand.Implode(terminal);
            case "explode" -> new MasterDocumentCommand.Explode(terminal);
            case "completion" -> new CompletionCommand(terminal, user);
            case NeedsCommand.NAME -> new NeedsCommand(terminal, user);
            case Training.NAME -> new Training(terminal);
            default -> new ServeCommand(terminal, user);
        };
    }

    static int failed(Terminal terminal, Throwable failure) {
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
