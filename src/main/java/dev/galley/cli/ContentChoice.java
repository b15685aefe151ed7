package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.EnumNames;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Tool;
import dev.galley.source.Tools;
import dev.galley.source.disk.ChosenTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a command was pointed at: a Galley folder, another tool's project, or one file.
 *
 * @param from the tool that the command line or a marker file has chosen
 * @param note what to tell the user about the choice, or empty if there is nothing to tell
 */
record ContentChoice(Path folder, Optional<Tool> from, Optional<SitePath> only, String note) {

    private static final Path HERE = Path.of(".");

    /** @param given empty if the command line names no CONTENT */
    static ContentChoice of(Path start, Optional<Path> given, Optional<Tool> from) {
        Path here = start.toString().isEmpty() ? HERE : start;
        Path usual = start.resolve("content");
        if (given.isPresent()
                && Files.isRegularFile(given.get())
                && new SitePath(FileNames.name(given.get())).isAnyMarkdown()) return file(given.get(), from);
        if (given.isEmpty() && (from.isPresent() || !Files.exists(usual))) {
            if (from.isPresent()
                    || ChosenTool.of(here, Map.of(), Optional.empty()).isPresent())
                return new ContentChoice(here, from, Optional.empty(), "");
            Optional<Tools.Found> found = Tools.any(here);
            Optional<Path> around = rootAround(here);
            if (around.filter(root -> Tools.named(root).isEmpty()).isPresent())
                throw new WrongCall("this folder is a part of the site in " + around.get(), "Run the command there.");
            // A Galley site may be at the root of a repository, where its README would otherwise select --from github.
            if (Tools.named(here).isEmpty()
                    && Stream.of("_galley.toml", "index.html").allMatch(name -> Files.exists(here.resolve(name))))
                return new ContentChoice(
                        here, from, Optional.empty(), "Found _galley.toml and index.html, so this folder is the site.");
            if (found.isPresent())
                return new ContentChoice(
                        here,
                        found.map(Tools.Found::tool),
                        Optional.empty(),
                        "Found " + found.get().marker() + ", so this folder is read with --from "
                                + EnumNames.spelling(found.get().tool()) + "."
                                + around.map(root -> " For the whole project, run galley in " + root + ".")
                                        .orElse(found.get().tool() == Tool.GITHUB ? mentionSiteBelow(here) : ""));
        }
        Path folder = given.orElse(usual);
        SiteArguments.requireFolder(folder);
        boolean chosen = from.isPresent()
                || ChosenTool.of(folder, Map.of(), Optional.empty()).isPresent();
        return new ContentChoice(folder, from, Optional.empty(), chosen ? "" : mention(folder));
    }

    /**
     * Returns the root of the site or project that a folder lies in. It is empty if the folder is a root itself, or is
     * in none.
     */
    static Optional<Path> rootAround(Path folder) {
        for (Path at = FileNames.real(folder); !isRoot(at); ) {
            Path above = at.getParent();
            if (above == null) break;
            if (Tools.named(above).isPresent() || (at.endsWith("content") && Files.exists(at.resolve("_galley.toml"))))
                return Optional.of(above);
            at = above;
        }
        return Optional.empty();
    }

    private static boolean isRoot(Path folder) {
        return Files.exists(folder.resolve(".git"))
                || Files.exists(folder.resolve("content"))
                || Tools.named(folder).isPresent()
                || ChosenTool.of(folder, Map.of(), Optional.empty()).isPresent();
    }

    private static ContentChoice file(Path file, Optional<Tool> from) {
        if (from.filter(tool -> tool != Tool.GITHUB).isPresent())
            throw new WrongCall(file + " is a file, and --from reads a folder", "Give the root of the project.");
        Path real = Files.isSymbolicLink(file) ? FileNames.real(file) : file;
        return new ContentChoice(
                requireNonNullElse(real.getParent(), HERE),
                Optional.of(Tool.GITHUB),
                Optional.of(new SitePath(FileNames.name(real))),
                "");
    }

    private static String mentionSiteBelow(Path here) {
        List<Path> sites = RepositorySite.markedBelow(here);
        if (sites.isEmpty()) return "";
        Path site = sites.get(0).normalize();
        Path above = site.getParent();
        return " For the site of " + site.resolve("_galley.toml") + ", "
                + (above != null && site.endsWith("content")
                        ? "run galley in " + above
                        : "give " + site + " as CONTENT")
                + ".";
    }

    private static String mention(Path folder) {
        boolean repository = Files.exists(folder.resolve(".git"))
                && Stream.of("_galley.toml", "_layout.html", "index.html")
                        .noneMatch(name -> Files.exists(folder.resolve(name)));
        return Tools.named(folder)
                .or(() -> Optional.of(new Tools.Found(Tool.GITHUB, ".git")).filter(found -> repository))
                .map(found -> folder + " has " + found.marker() + ": pass --from " + EnumNames.spelling(found.tool())
                        + " to read it as that kind of project.")
                .orElse("");
    }

    /**
     * Whether the folder is another tool's project. Folders beside it, such as {@code templates}, are then not used.
     */
    boolean isSelfContained() {
        return from.isPresent()
                || ChosenTool.of(folder, Map.of(), Optional.empty()).isPresent();
    }
}
