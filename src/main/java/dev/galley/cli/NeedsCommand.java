package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.site.settings.Settings;
import picocli.CommandLine.Command;

/** Tells {@code action.yml} what a site needs that a fresh runner lacks, one word to a line. It is no part of the public interface. */
@Command(hidden = true)
final class NeedsCommand extends SiteCommand {
    static final String NAME = "--needs";

    NeedsCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        Settings settings = Site.once(site.options(terminal, user)).read(Snapshot::settings);
        if (settings.images().filter(Settings.Images::webp).isPresent()) terminal.result("cwebp");
        if (settings.updated() == Settings.Updated.GIT) terminal.result("history");
        return Main.OK;
    }
}
