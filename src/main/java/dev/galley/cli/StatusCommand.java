package dev.galley.cli;

import dev.galley.platform.JsonText;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.SiteOptions;
import dev.galley.status.ExportComparison;
import dev.galley.status.Status;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Tell what a build would change, and what is held back. Writes nothing.",
        footer = {"  galley status", "  galley status -v          name every file", "  galley status --format json"})
final class StatusCommand extends ExportCommand {
    private static final int MOST_NAMED = 8;
    private static final int MOST_REASONS = 8;
    private static final int MOST_PROBLEMS = 10;
    private static final int WIDEST_NAME = 48;

    @Option(names = "--format", order = 1, paramLabel = "FORMAT", description = "text or json (default: text).")
    String format = "text";

    StatusCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        boolean json = SiteArguments.choice("--format", format, CheckCommand.Format.values())
                .equals("json");
        SiteOptions options = site.options(terminal, user);
        Path folder =
                SiteArguments.export(options, output(options), false, false).folder();
        Site source = Site.once(options);
        Status status = source.read(snapshot -> Status.before(
                source, folder, SitePass.of(snapshot).onAllCores(terminal::progress), new ExportComparison(snapshot)));
        boolean fails = status.hasErrors();
        if (json) {
            terminal.result(JsonText.write(status.fields()));
        } else {
            tell(status.problems());
            status.changeGroups().forEach(this::tell);
            tellHeld(status.heldGroups());
            if (fails) terminal.notice("A build would stop at its errors, and leave " + folder + " as it is.");
            terminal.result(status.summary());
        }
        return fails ? Main.PROBLEM : Main.OK;
    }

    private void tell(List<Problem> problems) {
        List<Problem> errorsFirst = problems.stream()
                .sorted(Comparator.comparing((Problem problem) -> !problem.isError())
                        .thenComparing(problem -> !problem.rule().equals(Warning.LOST_URL.id())))
                .toList();
        List<Problem> shown = first(errorsFirst, MOST_PROBLEMS);
        terminal.problems(shown);
        if (shown.size() < problems.size()) terminal.notice(Terminal.tally(problems) + " in all; -v shows each.");
    }

    private void tellHeld(List<Status.Group> groups) {
        List<Status.Group> shown = first(groups, MOST_REASONS);
        shown.forEach(this::tell);
        int others = groups.stream()
                .skip(shown.size())
                .mapToInt(group -> group.lines().size())
                .sum();
        if (others == 0) return;
        terminal.say("Not published for other reasons: " + Terminal.count(others, "more file") + "; -v names each.");
        terminal.say("");
    }

    private void tell(Status.Group group) {
        if (group.follows() && !terminal.isVerbose()) return;
        List<Status.Line> shown = first(group.lines(), MOST_NAMED);
        int width = shown.stream()
                .mapToInt(line -> line.name().length())
                .filter(length -> length <= WIDEST_NAME)
                .max()
                .orElse(0);
        terminal.say(group.heading() + ":");
        for (Status.Line line : shown) {
            String gap = " ".repeat(Math.max(0, width - line.name().length()) + 2);
            terminal.say("  " + line.name() + (line.remark().isEmpty() ? "" : gap + line.remark()));
        }
        if (shown.size() < group.lines().size())
            terminal.say(String.format(
                    Locale.ROOT, "  and %,d more; -v names each", group.lines().size() - shown.size()));
        terminal.say("");
    }

    private <T> List<T> first(List<T> all, int most) {
        return terminal.isVerbose() || all.size() <= most + 1 ? all : all.subList(0, most);
    }
}
