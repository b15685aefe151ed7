package dev.galley.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.Resources;
import dev.galley.site.path.Ignored;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Write a small blog to start from. Overwrites nothing.",
        footer = "  galley init notes && cd notes && galley")
final class InitCommand extends BaseCommand {
    private static final List<String> BLOG = List.of(
            "_galley.toml",
            "index.md",
            "about.md",
            "posts/welcome.md",
            "posts/code-and-maths.md",
            "posts/hills.jpg",
            "posts/ideas.md");
    private static final List<String> MANUAL = List.of(
            "_galley.toml",
            "index.md",
            "01_guide/index.md",
            "01_guide/01_install.md",
            "01_guide/02_first-steps.md",
            "02_reference.md");

    @Option(names = "--manual", order = 1, description = "Write a manual instead.")
    boolean manual;

    @Option(
            names = "--github",
            order = 2,
            description =
                    "Write a workflow that publishes to GitHub Pages. In a folder that has files, write only that.")
    boolean github;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where to put content/ (default: here).")
    Path folder = Path.of("");

    InitCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run() {
        if (!github || isEmpty(folder)) writeSite();
        if (github) writeWorkflow();
        return Main.OK;
    }

    private static boolean isEmpty(Path folder) {
        return requireNonNullElse(
                                folder.toAbsolutePath().toFile().list((parent, name) -> !Ignored.name(name)),
                                new String[0])
                        .length
                == 0;
    }

    private static void write(Path file, String resource) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.write(file, Resources.bytes("starter/" + resource), StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw SiteException.of(file.toString(), "cannot be written", e);
        }
    }

    private void writeWorkflow() {
        Path file = folder.resolve(".github/workflows/pages.yml");
        if (Files.exists(file))
            throw new SiteException(file.toString(), "this file is there already, and is left as it is");
        write(file, "pages.yml");
        terminal.say(
                "Wrote " + file
                        + ". In it, replace OWNER/galley with the repository that you have Galley from. Then, in your own repository's settings under Pages, choose GitHub Actions.");
    }

    private void writeSite() {
        Path content = folder.resolve("content");
        // Even one of these files, added to a site that exists, could change every page of it.
        if (!isEmpty(content)) {
            throw new SiteException(
                    content.toString(),
                    "this folder already has files, so nothing was written: give 'galley init' a new folder");
        }
        for (String name : manual ? MANUAL : BLOG) write(content.resolve(name), (manual ? "manual/" : "blog/") + name);
        terminal.say("Wrote a starter site in " + content + ". Run 'galley'"
                + (folder.toString().isEmpty() ? "" : " in " + folder) + " to preview it, and edit index.md."
                + (manual ? "" : " Before you publish, set base_url in _galley.toml."));
    }
}
