package dev.galley.editor;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.gson.JsonPrimitive;
import dev.galley.export.ExportedPages;
import dev.galley.move.Export;
import dev.galley.move.MovePlan;
import dev.galley.move.MovePlanner;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileRename;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The editor's messages about the whole site. */
record SiteRequests(Supplier<Workspace> workspace) implements WorkspaceService {
    static final String PREVIEW = "galley.preview";

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
        if (!PREVIEW.equals(params.getCommand()))
            throw new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.InvalidParams, "the one command is " + PREVIEW, null));
        Workspace open = workspace.get();
        return completedFuture(requireNonNullElse(params.getArguments(), List.of()).stream()
                .filter(JsonPrimitive.class::isInstance)
                .flatMap(uri -> open.documents.refOf(((JsonPrimitive) uri).getAsString()).stream())
                .findFirst()
                .map(open.preview::urlOf)
                .orElseGet(open.preview::url));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> willRenameFiles(RenameFilesParams params) {
        Workspace open = workspace.get();
        Map<SourceRef, SourceRef> moves = new HashMap<>();
        for (FileRename rename : params.getFiles())
            open.documents
                    .refOf(rename.getOldUri())
                    .ifPresent(old -> open.documents.refOf(rename.getNewUri()).ifPresent(now -> moves.put(old, now)));
        moves.entrySet()
                .removeIf(move -> move.getKey().equals(move.getValue())
                        || move.getKey().path().isRoot());
        if (moves.isEmpty()) return completedFuture(null);
        ExportedPages exported = new ExportedPages(open.exportFolder);
        MovePlan plan;
        try {
            plan = open.site.ask(site -> new MovePlanner(
                            site,
                            open.site.options(),
                            new Moves(moves),
                            open.documents.texts(),
                            new Export(exported::holds, exported::textAt))
                    .plan());
        } catch (SiteException refused) {
            // An editor may only log a failed request, and rename the file all the same.
            open.warnOf(refused.problems());
            throw refused;
        }
        open.warnOf(plan.warnings());
        return completedFuture(open.documents.asWorkspaceEdit(plan.rewrites().stream()
                .flatMap(rewrite -> rewrite.edits().stream())
                .toList()));
    }

    /** Does nothing, since the site's settings come from its own file and not from the editor. */
    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    /** Does nothing, since Galley watches the files itself. */
    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}
}
