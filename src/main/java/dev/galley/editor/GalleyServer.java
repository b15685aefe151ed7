package dev.galley.editor;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.galley.export.Exporter;
import dev.galley.platform.Resources;
import dev.galley.platform.Threads;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileOperationFilter;
import org.eclipse.lsp4j.FileOperationOptions;
import org.eclipse.lsp4j.FileOperationPattern;
import org.eclipse.lsp4j.FileOperationsServerCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The language server's start and shutdown, and the capabilities that it announces. */
public final class GalleyServer implements LanguageServer {

    /** The site, export and preview that the command line chooses for the folder that the editor has open. */
    public record Setup(
            SiteOptions options, Optional<Exporter.Options> export, Path usualOutput, Workspace.Previews previews) {}

    private final Function<Optional<Path>, Setup> setup;
    private final EditorConnection connection;
    private final DocumentRequests documents = new DocumentRequests(this::workspace);

    /** Completes when the server is to end, with true if the editor asked for a shutdown first. */
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private volatile @Nullable Workspace workspace;
    private volatile boolean shutDown;

    private GalleyServer(InputStream in, OutputStream out, Function<Optional<Path>, Setup> setup) {
        this.setup = setup;
        connection = new EditorConnection(in, out, this);
    }

    /** Serves until the editor goes away or says to exit. Returns whether it asked for a shutdown first. */
    public static boolean run(InputStream in, OutputStream out, Function<Optional<Path>, Setup> setup) {
        GalleyServer server = new GalleyServer(in, out, setup);
        CompletableFuture<?> _ = Threads.supply("lsp", () -> {
                    try {
                        server.connection.listen();
                    } catch (IOException editorIsGone) {
                        // A broken stream is treated as the end of the input.
                    }
                    return true;
                })
                .whenComplete((done, failure) -> server.exit());
        boolean orderly = server.ended.join();
        Optional.ofNullable(server.workspace).ifPresent(Workspace::close);
        return orderly;
    }

    private Workspace workspace() {
        Workspace open = workspace;
        if (open == null)
            throw new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.ServerNotInitialized, "the server has no site yet", null));
        return open;
    }

    @Override
    @SuppressWarnings("deprecation") // Older editors send only the root.
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        if (workspace != null)
            throw new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.InvalidRequest, "the server has a site already", null));
        Optional.ofNullable(params.getProcessId()).flatMap(ProcessHandle::of).ifPresent(editor -> {
            CompletableFuture<?> _ = editor.onExit().thenRun(this::exit);
        });
        Setup chosen = setup.apply(Optional.ofNullable(params.getRootUri()).flatMap(Documents::pathOf));
        Path exportFolder = chosen.export.map(Exporter.Options::folder).orElse(chosen.usualOutput);
        workspace = new Workspace(chosen.options, chosen.export, exportFolder, chosen.previews, connection.client());
        return completedFuture(
                new InitializeResult(capabilities(), new ServerInfo("galley", Resources.version("galley"))));
    }

    private static ServerCapabilities capabilities() {
        ServerCapabilities can = new ServerCapabilities();
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        can.setTextDocumentSync(sync);
        can.setCompletionProvider(new CompletionOptions(false, List.of("(", "[", "#", "/", "@", "\"", "'", "|", ".")));
        can.setDefinitionProvider(true);
        can.setReferencesProvider(true);
        can.setHoverProvider(true);
        can.setDocumentSymbolProvider(true);
        can.setCodeActionProvider(true);
        can.setRenameProvider(new RenameOptions(true));
        can.setDocumentFormattingProvider(true);
        can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(SiteRequests.PREVIEW)));
        FileOperationsServerCapabilities files = new FileOperationsServerCapabilities();
        files.setWillRename(
                new FileOperationOptions(List.of(new FileOperationFilter(new FileOperationPattern("**/*"), "file"))));
        can.setWorkspace(new WorkspaceServerCapabilities());
        can.getWorkspace().setFileOperations(files);
        return can;
    }

    @Override
    public void initialized(InitializedParams params) {
        Workspace open = workspace();
        open.notice("Galley's preview is at " + open.preview.url());
        open.preview.watch();
        Threads.start("failure", () -> {
            try {
                open.preview.awaitFailure().problems().forEach(open::failed);
                ended.complete(false);
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Scrolls the preview to the line that the editor's cursor is on. */
    @JsonNotification("galley/cursor")
    public void cursor(TextDocumentPositionParams params) {
        workspace()
                .documents
                .refOf(params.getTextDocument().getUri())
                .ifPresent(file ->
                        workspace().preview.moveTo(file, params.getPosition().getLine()));
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(shutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new SiteRequests(this::workspace);
    }
}
