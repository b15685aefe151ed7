package dev.galley.editor;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.galley.format.Formatter;
import dev.galley.markdown.Markdown;
import dev.galley.move.HeadingRename;
import dev.galley.platform.Threads;
import dev.galley.render.EditorQueries;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;

/** The editor's messages about documents. A question about a file that is not the site's, or that cannot be read just now, has an empty answer. */
final class DocumentRequests implements TextDocumentService {
    private final Supplier<Workspace> workspace;

    DocumentRequests(Supplier<Workspace> workspace) {
        this.workspace = workspace;
    }

    private Optional<SourceRef> file(String uri) {
        return workspace.get().documents.refOf(uri);
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem document = params.getTextDocument();
        file(document.getUri()).ifPresent(file -> workspace.get().edit(file, document.getUri(), document.getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        String uri = params.getTextDocument().getUri();
        file(uri).ifPresent(file -> {
            String text = workspace.get().documents.text(file).orElse("");
            for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
                Range range = change.getRange();
                String typed = change.getText().replace("\r\n", "\n");
                text = range == null ? typed : replaced(new Text("", text), range, typed);
            }
            workspace.get().edit(file, uri, text);
        });
    }

    private static String replaced(Text text, Range range, String typed) {
        return text.content().substring(0, Positions.offset(text, range.getStart()))
                + typed
                + text.content().substring(Positions.offset(text, range.getEnd()));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        file(params.getTextDocument().getUri())
                .ifPresent(file -> workspace.get().saved());
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        file(params.getTextDocument().getUri()).ifPresent(workspace.get()::closed);
    }

    private <T> CompletableFuture<T> answer(
            TextDocumentIdentifier document, BiFunction<EditorQueries, SourceRef, Optional<T>> question) {
        try {
            return completedFuture(file(document.getUri())
                    .flatMap(file -> workspace.get().site.ask(queries -> question.apply(queries, file)))
                    .orElse(null));
        } catch (SiteException shownAsADiagnostic) {
            return completedFuture(null);
        }
    }

    private Lookups lookups(EditorQueries queries) {
        return new Lookups(queries, workspace.get().documents);
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) ->
                        Optional.of(Either.forRight(new Completions(queries, file, params.getPosition()).list())));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) ->
                        Optional.of(Either.forLeft(lookups(queries).definition(file, params.getPosition()).stream()
                                .toList())));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) -> Optional.of(lookups(queries).references(file, params.getPosition())));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return answer(
                params.getTextDocument(), (queries, file) -> lookups(queries).hover(file, params.getPosition()));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) -> Optional.of(lookups(queries).symbols(file).stream()
                        .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                        .toList()));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) -> Optional.of(
                        workspace.get().diagnostics.fixes(file, queries.text(file), params.getRange()).stream()
                                .map(Either::<Command, CodeAction>forRight)
                                .toList()));
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return answer(
                params.getTextDocument(),
                (queries, file) -> headingWords(queries, file, params.getPosition())
                        .map(words -> Either3.forFirst(Positions.range(words))));
    }

    private Optional<Span> headingWords(EditorQueries queries, SourceRef file, Position position) {
        return lookups(queries)
                .headingAt(file, position.getLine())
                .map(Markdown.PlacedSection::text)
                .filter(Span::exact);
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        Workspace open = workspace.get();
        Optional<List<Edit>> edits = file(params.getTextDocument().getUri())
                .flatMap(file -> open.site.ask(queries -> headingWords(queries, file, params.getPosition())
                        .map(words -> HeadingRename.edits(queries, words, params.getNewName()))));
        return completedFuture(edits.map(open.documents::asWorkspaceEdit).orElse(null));
    }

    /**
     * Formats on a thread of its own, since checking the result may take a pass over the site and edits must still be
     * handled meanwhile.
     */
    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        Workspace open = workspace.get();
        Optional<SourceRef> file = file(params.getTextDocument().getUri());
        Map<SourceRef, String> texts = open.documents.texts();
        return Threads.supply(
                "format",
                () -> file.stream()
                        .flatMap(source -> {
                            Formatter.Result result = new Formatter(open.site.options(), texts).one(source, open.site);
                            result.notes().forEach(note -> open.notice(note.headline()));
                            return result.rewrites().stream()
                                    .filter(rewrite ->
                                            open.documents.text(source).equals(Optional.ofNullable(texts.get(source))));
                        })
                        .map(rewrite -> new TextEdit(
                                Positions.range(rewrite.old().span()),
                                rewrite.tidy().replace("\n", open.documents.lineEnd(rewrite.file()))))
                        .toList());
    }
}
