package dev.galley.cli;

import dev.galley.platform.FileTransaction;
import dev.galley.site.path.FileNames;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Clears up after a run that was killed while it changed the sources. Each command that changes them does so before it reads any. */
final class StoppedRun {
    private StoppedRun() {}

    static void clearUp(SiteOptions options, Terminal terminal) {
        if (!FileTransaction.isUnfinished(options.content())) return;
        try {
            List<Path> edited = FileTransaction.recover(options.content(), path -> isSource(options, path));
            terminal.notice("Cleared up after a run that was stopped while it changed the sources.");
            for (Path file : edited)
                terminal.notice(
                        file + " has been edited since, so it was not put back: see that it is as you want it.");
        } catch (IOException e) {
            throw SiteException.of(journal(options), "cannot be cleared up", e);
        }
    }

    /** For a command that must write nothing. */
    static void mention(SiteOptions options, Terminal terminal) {
        if (FileTransaction.isUnfinished(options.content()))
            terminal.notice(journal(options)
                    + " is of a run that has not finished: if it was stopped, 'galley format' clears up after it.");
    }

    private static String journal(SiteOptions options) {
        return options.content().resolve(FileTransaction.JOURNAL).toString();
    }

    private static boolean isSource(SiteOptions options, Path path) {
        Path folder = path.getParent();
        if (folder == null) return false;
        Path real = FileNames.real(folder).resolve(path.getFileName());
        return Stream.of(options.content(), options.templates())
                .map(FileNames::real)
                .anyMatch(root -> real.startsWith(root) && !isGits(root.relativize(real)));
    }

    private static boolean isGits(Path inSite) {
        for (Path name : inSite) {
            if (name.toString().equalsIgnoreCase(".git")) return true;
        }
        return false;
    }
}
