package dev.galley.cli;

import dev.galley.check.Checker;
import dev.galley.check.ExternalLinks;
import dev.galley.platform.JsonText;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.site.problem.Problem;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Validate the site. Writes nothing.",
        footer = {"  galley check", "  galley check --external --format json"})
final class CheckCommand extends SiteCommand {
    enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--external", order = 1, description = "Also ask other sites whether the links to them work.")
    boolean external;

    @Option(names = "--format", order = 2, paramLabel = "FORMAT", description = "text or json (default: text).")
    String format = "text";

    CheckCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        boolean json = SiteArguments.choice("--format", format, Format.values()).equals("json");
        Checker.Result result = Site.once(site.options(terminal, user))
                .read(snapshot -> new Checker(snapshot, external ? new ExternalLinks() : null).run(terminal::progress));
        if (result.offline())
            terminal.notice(
                    "No other site could be reached, so outside links were not checked. Is this machine offline?");
        List<Problem> problems = result.problems();
        if (json) {
            terminal.result(
                    JsonText.write(problems.stream().map(Problem::fields).toList()));
        } else {
            terminal.problems(problems);
            terminal.say("Checked " + Terminal.count(result.outputs(), "file") + ": "
                    + (problems.isEmpty() ? "no problems" : Terminal.tally(problems)) + ".");
        }
        return problems.stream().anyMatch(Problem::isError) ? Main.PROBLEM : Main.OK;
    }
}
