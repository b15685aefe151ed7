package dev.galley.cli;

import dev.galley.format.Formatter;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Tidy the sources in place, where that changes nothing published.",
        footer = {"  galley format", "  galley format --check"})
final class FormatCommand extends SiteCommand {

    @Option(
            names = "--check",
            order = 1,
            description = "Only list the files that would change, and exit 1 if there are any.")
    boolean check;

    FormatCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        SiteOptions options = site.options(terminal, user);
        if (check) StoppedRun.mention(options, terminal);
        else StoppedRun.clearUp(options, terminal);
        Formatter formatter = new Formatter(options, Map.of());
        Formatter.Result result =
                options.only().map(SourceRef::content).map(formatter::one).orElseGet(formatter::all);
        terminal.problems(result.notes());
        int changed = 0;
        for (Formatter.Rewrite rewrite : result.rewrites()) {
            Optional<Problem> note = formatter.write(rewrite, !check);
            terminal.problems(note.stream().toList());
            if (note.isPresent()) continue;
            changed++;
            terminal.result(rewrite.old().file());
        }
        terminal.say((check ? "Would tidy " : "Tidied ") + Terminal.count(changed, "file") + ".");
        return check && changed > 0 ? Main.PROBLEM : Main.OK;
    }
}
