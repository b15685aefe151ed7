package dev.galley.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.galley.export.Exporter;
import dev.galley.platform.Threads;
import dev.galley.platform.UserFolders;
import dev.galley.render.Site;
import dev.galley.serve.Preview;
import dev.galley.serve.core.Editor;
import dev.galley.serve.core.EditorCommand;
import dev.galley.serve.core.ServeOptions;
import dev.galley.site.settings.SiteOptions;
import dev.galley.tls.Certificates;
import dev.galley.tls.HostNames;
import dev.galley.tls.Identity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Preview the site, and show each save at once (the default).",
        footer = {
            "  galley",
            "  galley notes --open --follow",
            "  galley content docs          also keep docs/ current",
            "  galley --host 0.0.0.0        let a phone on the network in"
        })
class ServeCommand extends SiteCommand {

    @Parameters(index = "1", arity = "0..1", paramLabel = "OUTPUT", description = "An export to keep current.")
    @Nullable
    Path output;

    @Option(
            names = {"-h", "--host"},
            order = 1,
            paramLabel = "HOST",
            description = "Where to listen (default: localhost).")
    String host = "localhost";

    @Option(
            names = {"-p", "--port"},
            order = 2,
            paramLabel = "PORT",
            description = "0 picks a free one (default: 8000).")
    int port = 8000;

    @Option(names = "--certfile", order = 3, paramLabel = "PEM", description = "Use this certificate, or chain.")
    @Nullable
    Path certfile;

    @Option(names = "--keyfile", order = 4, paramLabel = "PEM", description = "Its key.")
    @Nullable
    Path keyfile;

    @Option(names = "--http", order = 5, description = "No TLS, and no certificates.")
    boolean http;

    @Option(names = "--open", order = 6, description = "Open the browser.")
    boolean open;

    @Option(names = "--follow", order = 7, description = "Take the tab to the page last saved.")
    boolean follow;

    @Option(names = "--poll", order = 8, description = "Watch by polling.")
    boolean poll;

    @Option(names = "--keep-going", order = 9, description = "With OUTPUT: write every page that renders.")
    boolean keepGoing;

    @Option(names = "--force", order = 10, description = "With OUTPUT: overwrite files that Galley did not write.")
    boolean force;

    @Option(
            names = "--editor",
            order = 11,
            paramLabel = "COMMAND",
            description = "What Alt-click runs, as 'code -g {file}:{line}' (default: GALLEY_EDITOR).")
    @Nullable
    String editor;

    ServeCommand(Terminal terminal, UserFolders user) {
        super(terminal, user);
    }

    @Override
    void prepare() {
        super.prepare();
        Preview.prepare();
    }

    @Override
    int run() {
        checkOptions();
        SiteOptions options = site.options(terminal, user);
        StoppedRun.mention(options, terminal);
        Optional<Exporter.Options> export = export(options);
        // The scan, the certificate and the server are prepared in parallel.
        CompletableFuture<Site> scanned = Threads.supply("scan", () -> Site.live(options));
        Optional<CompletableFuture<Certificates.Chosen>> chosen = chooseCertificate(options);
        PreviewLog log = new PreviewLog(terminal);
        try (Preview preview =
                new Preview(scanned, serving(port, chosen, export, site.usualOutput(options), editorCommand()), log)) {
            log.setOverviewUrl(preview.overviewUrl());
            terminal.result("Serving " + requireNonNullElse(site.given, options.content()) + " at " + preview.url());
            greet(preview, chosen, terminal::notice);
            preview.watch();
            // This blocks until the preview fails. Ctrl-C ends the process at once, since nothing needs an orderly
            // stop.
            throw preview.awaitFailure();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Main.OK;
    }

    void checkOptions() {
        if (port < 0 || port > 65535) throw new WrongCall("--port must be from 0 to 65535");
        if ((certfile == null) != (keyfile == null)) throw new WrongCall("--certfile and --keyfile go together");
        if (http && certfile != null)
            throw new WrongCall("--http uses no certificate: leave out --certfile and --keyfile");
    }

    Optional<Exporter.Options> export(SiteOptions options) {
        return Optional.ofNullable(output).map(folder -> SiteArguments.export(options, folder, keepGoing, force));
    }

    Optional<CompletableFuture<Certificates.Chosen>> chooseCertificate(SiteOptions options) {
        return http ? Optional.empty() : Optional.of(Threads.supply("tls", () -> certificate(options)));
    }

    Optional<Editor> editorCommand() {
        return Optional.ofNullable(editor != null ? editor : user.environment().get("GALLEY_EDITOR"))
                .filter(command -> !command.isBlank())
                .map(command -> EditorCommand.parse(command, user, terminal::notice));
    }

    ServeOptions serving(
            int at,
            Optional<CompletableFuture<Certificates.Chosen>> chosen,
            Optional<Exporter.Options> export,
            Path usualOutput,
            Optional<Editor> beside) {
        return new ServeOptions(
                host,
                at,
                chosen.map(pending -> pending.thenApply(Certificates.Chosen::identity)),
                follow,
                poll,
                export,
                requireNonNullElse(output, usualOutput),
                output != null
                        || site.given == null
                        || site.given.endsWith("content")
                        || site.given.equals(Path.of(".")),
                beside);
    }

    /** Says what the user should know of a preview that has started, and opens it if that was asked. */
    void greet(Preview preview, Optional<CompletableFuture<Certificates.Chosen>> chosen, Consumer<String> notices) {
        chosen.map(Threads::join).ifPresent(certificate -> adviseOn(certificate, notices));
        if (!preview.isLoopback()) announce(preview.url(), notices);
        if (open) openBrowser(preview.url());
    }

    private Certificates.Chosen certificate(SiteOptions options) {
        if (certfile != null && keyfile != null)
            return new Certificates.Chosen(Identity.given(certfile, keyfile, Instant.now()), Optional.empty());
        List<Path> published = Stream.of(
                        options.only().isPresent() ? null : options.content(), options.templates(), output)
                .filter(Objects::nonNull)
                .toList();
        return Certificates.choose(
                user.data(),
                // Nothing is kept in or beside a project, so it gets a folder that never exists.
                site.isSelfContained
                        ? user.data().resolve("no-site-certs")
                        : SiteOptions.beside(options.content(), "certs"),
                published,
                host,
                Instant.now());
    }

    private void adviseOn(Certificates.Chosen chosen, Consumer<String> notices) {
        chosen.authority().ifPresent(authority -> {
            terminal.detail("The certificate authority is " + authority.certificateFile());
            if (!authority.isTrusted())
                notices.accept(
                        "Your browser will warn about the certificate until you run 'galley trust'. Plain http:// works on the same port.");
        });
    }

    private void announce(String url, Consumer<String> notices) {
        String others = HostNames.of(host).stream()
                .filter(name -> HostNames.isWildcard(host) && !name.matches("localhost|127\\..*|.*:.*"))
                .map(name -> " " + url.replaceFirst("//localhost", "//" + name))
                .collect(joining());
        notices.accept("Listening on " + host + ": other machines on the network can read this site, drafts and all."
                + others);
    }

    private void openBrowser(String url) {
        String preferred = user.environment().getOrDefault("BROWSER", "");
        List<String> command = !preferred.isEmpty()
                ? List.of(preferred, url)
                : user.isWindows()
                        ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
                        : List.of(user.isMac() ? "open" : "xdg-open", url);
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            terminal.notice("Could not run " + command.get(0)
                    + " to open a browser. Set BROWSER, or open the address yourself.");
        }
    }
}
