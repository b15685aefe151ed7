package dev.galley.cli;

import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name the export, for a command whose second parameter that is. */
final class OutputArguments {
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

    Path folder(SiteArguments site, SiteOptions options) {
        if (given != null && named != null)
            throw new WrongCall("OUTPUT is given twice: as " + given + ", and by --output");
        return given != null ? given : named != null ? named : site.usualOutput(options);
    }
}
