package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The arguments of a command whose first parameter is the site. */
final class ContentArguments extends SiteArguments {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "CONTENT",
            description = "The content folder, or one Markdown file (default: content, or else the project here).")
    @Nullable
    Path given;

    SiteOptions options(Terminal terminal, UserFolders user) {
        return options(terminal, user, Path.of(""));
    }

    /** @param here where to look if no CONTENT is named */
    SiteOptions options(Terminal terminal, UserFolders user, Path here) {
        return options(terminal, user, here, Optional.ofNullable(given));
    }
}
