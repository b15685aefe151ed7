package dev.galley.cli;

import dev.galley.editor.GalleyServer;
import dev.galley.platform.UserFolders;
import dev.galley.serve.Preview;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.tls.Certificates;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "A language server on standard input and output, which previews unsaved text.",
        footer = "  galley lsp")
final class LspCommand extends ServeCommand {
    /** Some editors pass this option and the next to every language server, so both are accepted and ignored. */
    @Option(names = "--stdio", hidden = true)
    boolean stdio;

    @Option(names = "--clientProcessId", hidden = true)
    long client;

    LspCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    int run() {
        checkOptions();
        // Standard output is reserved for the protocol, so verbose output is turned off. Notices go to standard error.
        terminal.setVolume(quiet, false);
        return GalleyServer.run(System.in, System.out, this::setUp) ? Main.OK : Main.PROBLEM;
    }

    private GalleyServer.Setup setUp(Optional<Path> root) {
        try {
            // An editor may have been started anywhere in the site.
            Path here = root.orElse(Path.of(""));
            Path top = site.from != null ? here : ContentChoice.rootAround(here).orElse(here);
            SiteOptions options = site.options(terminal, user, top);
            Optional<CompletableFuture<Certificates.Chosen>> chosen = chooseCertificate(options);
            return new GalleyServer.Setup(
                    options, export(options), site.usualOutput(options, top), (scanned, beside, listener) -> {
                        IntFunction<Preview> start = at -> new Preview(
                                CompletableFuture.completedFuture(scanned),
                                serving(
                                        at,
                                        chosen,
                                        Optional.empty(),
                                        site.usualOutput(options, top),
                                        Optional.of(beside)),
                                listener);
                        Preview preview;
                        try {
                            preview = start.apply(port);
                        } catch (SiteException e) {
                            if (!e.problems().get(0).message().contains("is in use")) throw e;
                            preview = start.apply(0);
                            listener.notice("Port " + port + " is in use, so the preview is at " + preview.url());
                        }
                        greet(preview, chosen, listener::notice);
                        return preview;
                    });
        } catch (WrongCall wrong) {
            throw new SiteException("galley", wrong.getMessage() + ". " + wrong.advice);
        }
    }
}
