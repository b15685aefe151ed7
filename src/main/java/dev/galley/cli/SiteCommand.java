package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import picocli.CommandLine.Mixin;

/** A command that works on a site. */
abstract class SiteCommand extends BaseCommand {
    final UserFolders user;

    @Mixin
    ContentArguments site = new ContentArguments();

    SiteCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    void prepare() {
        Site.prepare();
    }
}
