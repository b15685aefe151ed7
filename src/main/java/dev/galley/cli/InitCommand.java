package dev.galley.cli;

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
import picocli.CommandLine.Parameters;

@Command(
        description = "Write a starter site. Overwrites nothing.",
        footer = "  galley init notes && cd notes && galley")
final class InitCommand extends BaseCommand {
    private static final List<String> FILES =
            List.of("_galley.toml", "_data.toml", "_layout.html", "index.md", "ideas.md", "style.css");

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
            Files.createDirectories(content);
            for (String name : FILES)
                Files.write(content.resolve(name), Resources.bytes("starter/" + name), StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw SiteException.of(content.toString(), "cannot be written", e);
        }
        terminal.say("Wrote a starter site in " + content + ". Run 'galley'"
                + (folder.toString().isEmpty() ? "" : " in " + folder) + " to preview it, and edit index.md.");
        return Main.OK;
    }
}
