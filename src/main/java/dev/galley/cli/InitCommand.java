package dev.galley.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.Resources;
import dev.galley.site.Ignored;
import dev.galley.site.SiteException;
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

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "Where to put content/ (default: here).")
    Path folder = Path.of("");

    InitCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run() {
        Path content = folder.resolve("content");
        // Even one of these files, added to a site that exists, could change every page of it.
        if (requireNonNullElse(content.toFile().list((parent, name) -> !Ignored.name(name)), new String[0]).length
                > 0) {
            throw new SiteException(
                    content.toString(),
                    "this folder already has files, so nothing was written: give 'galley init' a new folder");
        }
        try {
            for (String name : manual ? MANUAL : BLOG) {
                Files.createDirectories(requireNonNull(content.resolve(name).getParent()));
                Files.write(
                        content.resolve(name),
                        Resources.bytes((manual ? "starter/manual/" : "starter/blog/") + name),
                        StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            throw SiteException.of(content.toString(), "cannot be written", e);
        }
        terminal.say("Wrote a starter site in " + content + ". Run 'galley'"
                + (folder.toString().isEmpty() ? "" : " in " + folder) + " to preview it, and edit index.md.");
        return Main.OK;
    }
}
