package dev.galley.cli;

import dev.galley.export.Exporter;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.site.settings.SiteOptions;
import dev.galley.status.ExportComparison;
import dev.galley.status.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Export the site once.",
        footer = {"  galley build", "  galley build notes public --base-url https://me.github.io/notes/"})
final class BuildCommand extends ExportCommand {

    @Option(
            names = "--keep-going",
            order = 1,
            description = "Write every page that renders, and leave out those that fail.")
    boolean keepGoing;

    @Option(names = "--force", order = 2, description = "Overwrite files in OUTPUT that Galley did not write.")
    boolean force;

    BuildCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        long began = System.nanoTime();
        SiteOptions options = site.options(terminal, user);
        Path output = output(options);
        Exporter.Options export = SiteArguments.export(options, output, keepGoing, force);
        StoppedRun.mention(options, terminal);
        Site source = Site.once(options);
        return source.read(snapshot -> export(new Exporter(source, export), snapshot, output, began));
    }

    private int export(Exporter exporter, Snapshot snapshot, Path output, long began) {
        ExportComparison comparison = new ExportComparison(snapshot);
        Exporter.Result result = exporter.run(
                snapshot,
                comparison,
                terminal::progress,
                () -> terminal.notice("Waiting for another build of " + output + " to end."));
        terminal.problems(result.problems());
        if (!result.applied()) {
            terminal.notice(Terminal.tally(result.problems()) + ". " + output + " was not changed.");
            return Main.PROBLEM;
        }
        result.written().forEach(path -> terminal.detail("wrote " + path));
        result.removed().forEach(path -> terminal.detail("removed " + path));
        result.drafts().forEach(path -> terminal.say("Published as an unlisted draft: " + path));
        terminal.say("Exported " + Terminal.count(result.outputs(), "file") + " to " + output + " in "
                + Terminal.time(Duration.ofNanos(System.nanoTime() - began))
                + String.format(
                        Locale.ROOT,
                        ": %,d written, %,d removed",
                        result.written().size(),
                        result.removed().size())
                + (result.problems().isEmpty() ? "." : "; " + Terminal.tally(result.problems()) + "."));
        terminal.say(Status.after(snapshot, result, comparison).summary());
        return result.hasErrors() ? Main.PROBLEM : Main.OK;
    }
}
