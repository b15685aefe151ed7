package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;

/** A command that works on a site. */
abstract class SiteCommand extends BaseCommand {
    final UserFolders user;

    @Mixin
    SiteArguments site = new SiteArguments();

    SiteCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    void prepare() {
        Site.prepare();
    }

    /** Takes the path that follows CONTENT. False if the command has none. */
    boolean takeOutput(Path output) {
        return false;
    }

    @Override
    final boolean takePlain(List<String> words) {
        if (words.size() > 2) return false;
        for (String word : words) {
            if (word.startsWith("-")) return super.takePlain(words);
        }
        try {
            if (!words.isEmpty()) site.given = Path.of(words.get(0));
            return words.size() < 2 || takeOutput(Path.of(words.get(1)));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
