package dev.galley.cli;

import dev.galley.export.ExportedPages;
import dev.galley.move.Export;
import dev.galley.move.MovePlan;
import dev.galley.move.SourceMove;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.site.path.Ignored;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Move a file or folder, and rewrite the links to and from it.",
        footer = {"  galley move content/old.md content/guide/new.md", "  galley move docs/img docs/pictures"})
final class MoveCommand extends BaseCommand {
    private final UserFolders user;

    @Parameters(index = "0", paramLabel = "FROM", description = "A source file or folder.")
    String from = "";

    @Parameters(index = "1", paramLabel = "TO", description = "Its new path, or a folder to move it into.")
    String to = "";

    @Option(
            names = "--content",
            order = 0,
            paramLabel = "CONTENT",
            description = "The content folder (default: content, or else the project here).")
    @Nullable
    Path content;

    @Option(
            names = "--output",
            order = 1,
            paramLabel = "OUTPUT",
            description = "The export whose URLs are to keep working (default: as for build).")
    @Nullable
    Path output;

    @Mixin
    SiteArguments site = new SiteArguments();

    MoveCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    void prepare() {
        Site.prepare();
    }

    @Override
    int run() {
        if (content != null) SiteArguments.requireFolder(content);
        if (output != null && !Files.isDirectory(output)) throw new WrongCall("there is no folder " + output);
        Path top = site.topAround(content);
        SiteOptions options = site.options(terminal, user, top, Optional.ofNullable(content));
        StoppedRun.clearUp(options, terminal);
        SourceMove move = move(options);
        Path exportFolder = exportFolder(options, top);
        ExportedPages exported = new ExportedPages(exportFolder);
        MovePlan done;
        try {
            done = move.run(new Export(exported::holds, exported::textAt));
        } catch (SiteException refused) {
            terminal.problems(refused.problems());
            terminal.notice(move.from() + " was not moved.");
            return Main.PROBLEM;
        }
        terminal.problems(done.warnings());
        List<MovePlan.Rewrite> relinked =
                done.rewrites().stream().filter(rewrite -> rewrite.links() > 0).toList();
        int links = 0;
        for (MovePlan.Rewrite rewrite : relinked) {
            terminal.say(move.nameAfter(rewrite) + ": " + Terminal.count(rewrite.links(), "link"));
            links += rewrite.links();
        }
        String prefix = move.urlPrefix();
        done.redirects()
                .forEach((old, now) -> terminal.say(prefix + old.url() + " will redirect to " + prefix + now.url()));
        if (done.changesUrls()
                && !Files.exists(exportFolder.resolve(Ignored.MANIFEST))
                && !move.isPublishedByWorkflow()) terminal.say("No export was found, so no old URL is kept.");
        terminal.say("Moved " + move.from() + " to " + move.to()
                + (links == 0
                        ? ""
                        : ", and rewrote " + Terminal.count(links, "link") + " in "
                                + Terminal.count(relinked.size(), "file"))
                + (done.warnings().isEmpty() ? "." : "; " + Terminal.tally(done.warnings()) + "."));
        return Main.OK;
    }

    /** A site that is named from elsewhere has its usual export beside it. */
    private Path exportFolder(SiteOptions options, Path top) {
        if (output != null) return output;
        Path usual = site.usualOutput(options, top);
        return Files.exists(usual.resolve(Ignored.MANIFEST)) ? usual : SiteOptions.beside(options.content(), "docs");
    }

    private SourceMove move(SiteOptions options) {
        try {
            return new SourceMove(options, Path.of(from), Path.of(to), to.endsWith("/") || to.endsWith(File.separator));
        } catch (SourceMove.WrongPaths | InvalidPathException wrong) {
            throw new WrongCall(String.valueOf(wrong.getMessage()));
        }
    }
}
