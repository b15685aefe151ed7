package dev.galley.cli;

import dev.galley.platform.UserFolders;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh.", footer = "  source <(galley completion)")
final class CompletionCommand extends BaseCommand {
    private final UserFolders user;

    CompletionCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    int run() {
        CommandLine line = OptionParser.everything(terminal, user);
        // With no command, the options are those of serve.
        new CommandLine(new ServeCommand(terminal, user))
                .getCommandSpec()
                .options()
                .forEach(option ->
                        line.getCommandSpec().addOption(option.toBuilder().build()));
        terminal.result(AutoComplete.bash("galley", line));
        return Main.OK;
    }
}
