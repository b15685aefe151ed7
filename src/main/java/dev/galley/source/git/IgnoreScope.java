package dev.galley.source.git;

import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The patterns that one repository has for the names in one folder.
 *
 * @param repository is empty for a folder that is in none
 * @param folder its path from the repository's root as {@link GitBytes}. It is empty or ends in a slash
 * @param files those that win come first
 * @param reasonAbove why the folder, or one above it, is ignored. No pattern can then bring a name back
 */
record IgnoreScope(
        Optional<Repository> repository,
        GitSettings settings,
        String folder,
        List<IgnoreFile> files,
        Optional<String> reasonAbove) {
    static IgnoreScope atRoot(Optional<Repository> repository, GitSettings settings) {
        return new IgnoreScope(repository, settings, "", List.of(), Optional.empty());
    }

    /** Says which pattern ignores a name, whether or not it is tracked. */
    Optional<String> whyNamed(String name, boolean isFolder) {
        if (reasonAbove.isPresent()) return reasonAbove;
        String path = pathOf(name);
        for (IgnoreFile file : files) {
            Optional<IgnorePattern> match = file.lastMatch(path, isFolder);
            if (match.isEmpty()) continue;
            return match.get().ignores()
                    ? Optional.of(file.name() + ":" + match.get().line() + " ignores it")
                    : Optional.empty();
        }
        return Optional.empty();
    }

    String pathOf(String name) {
        return folder + GitBytes.of(settings.composesNames() ? new SitePath(name).composed() : name);
    }

    IgnoreScope enter(String name) {
        return new IgnoreScope(repository, settings, pathOf(name) + "/", files, whyNamed(name, true));
    }

    /** Adds patterns that start from this folder, and win over those that it has. */
    IgnoreScope with(String fileName, String contents) {
        if (contents.isEmpty()) return this;
        List<IgnoreFile> all = new ArrayList<>(files);
        all.add(
                0,
                new IgnoreFile(
                        new IgnoreFile.Source(fileName, folder, contents, settings.ignoreCase(), Optional.empty())));
        return new IgnoreScope(repository, settings, folder, all, reasonAbove);
    }

    /** Takes back what ignores this folder as a whole. Patterns that single out some of its names stay. */
    IgnoreScope spared() {
        List<IgnoreFile> rest = files.stream().map(file -> file.sparing(folder)).toList();
        return new IgnoreScope(repository, settings, folder, rest, Optional.empty());
    }
}
