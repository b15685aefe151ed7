package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that works on a site and its export. */
abstract class ExportCommand extends SiteCommand {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUTPUT",
            description = "The export's folder (default: docs, or _site for a project).")
    @Nullable
    Path given;

    @Option(
            names = "--output",
            order = 0,
            paramLabel = "OUTPUT",
            description = "The same, for a call that names no CONTENT.")
    @Nullable
    Path named;

    ExportCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    Path output(SiteOptions options) {
        if (given != null && named != null)
            throw new WrongCall("OUTPUT is given twice: as " + given + ", and by --output");
        return given != null ? given : named != null ? named : site.usualOutput(options);
    }
}
