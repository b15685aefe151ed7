package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.Resources;
import dev.galley.platform.UserFolders;
import dev.galley.scaffold.NewFiles;
import dev.galley.site.path.Ignored;
import dev.galley.site.problem.SiteException;
import java.nio.file.Path;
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

    private final UserFolders user;

    InitCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    int run() {
        if (!github) {
            writeSite();
            return Main.OK;
        }
        WorkflowSetup workflow = new WorkflowSetup(terminal, user, folder);
        boolean isNamed = !folder.toString().isEmpty();
        if (isEmpty(folder) && (isNamed || !workflow.isInsideSite())) writeSite();
        workflow.write();
        return Main.OK;
    }

    private static boolean isEmpty(Path folder) {
        return requireNonNullElse(
                                folder.toAbsolutePath().toFile().list((parent, name) -> !Ignored.name(name)),
                                new String[0])
                        .length
                == 0;
    }

    private void writeSite() {
        Path content = folder.resolve("content");
        // Even one of these files, added to a site that exists, could change every page of it.
        if (!isEmpty(content)) {
            throw new SiteException(
                    content.toString(),
                    "this folder already has files, so nothing was written: give 'galley init' a new folder");
        }
        for (String name : manual ? MANUAL : BLOG) {
            Path file = content.resolve(name);
            NewFiles.write(file, file.toString(), Resources.bytes("starter/" + (manual ? "manual/" : "blog/") + name));
        }
        terminal.say("Wrote a starter site in " + content + ". Run 'galley'"
                + (folder.toString().isEmpty() ? "" : " in " + folder) + " to preview it, and edit index.md."
                + (manual ? "" : " Before you publish, set base_url in _galley.toml."));
    }
}
