package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;

import dev.galley.check.BrokenLinks;
import dev.galley.check.DraftOnlyFiles;
import dev.galley.export.Exporter;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.site.path.FileNames;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.project.ProjectTree;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Export the site once.",
        footer = {"  galley build", "  galley build notes public --base-url https://me.github.io/notes/"})
final class BuildCommand extends SiteCommand {

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUTPUT",
            description = "The folder to write (default: docs, or _site for a project).")
    @Nullable
    Path given;

    @Option(
            names = "--output",
            order = 0,
            paramLabel = "OUTPUT",
            description = "The same, for a call that names no CONTENT.")
    @Nullable
    Path named;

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
        if (given != null && named != null)
            throw new WrongCall("OUTPUT is given twice: as " + given + ", and by --output");
        boolean inside =
                site.isSelfContained || FileNames.real(options.content()).equals(FileNames.real(Path.of(".")));
        Path output = given != null ? given : requireNonNullElse(named, Path.of(inside ? ProjectTree.OUTPUT : "docs"));
        Exporter.Options export = SiteArguments.export(options, output, keepGoing, force);
        StoppedRun.mention(options, terminal);
        Site source = Site.once(options);
        Exporter.Result result = source.read(snapshot -> export(new Exporter(source, export), snapshot, output));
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
        return result.hasErrors() ? Main.PROBLEM : Main.OK;
    }

    private Exporter.Result export(Exporter exporter, Snapshot snapshot, Path output) {
        BrokenLinks links = new BrokenLinks(snapshot);
        DraftOnlyFiles draftFiles = new DraftOnlyFiles(snapshot);
        Exporter.Result result = exporter.run(
                snapshot,
                made -> {
                    draftFiles.note(made);
                    return links.warnings(made);
                },
                terminal::progress,
                () -> terminal.notice("Waiting for another build of " + output + " to end."));
        return result.applied() ? result.with(draftFiles.warnings()) : result;
    }
}
