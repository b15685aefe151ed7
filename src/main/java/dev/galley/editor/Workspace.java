package dev.galley.editor;

import dev.galley.export.Exporter;
import dev.galley.render.Site;
import dev.galley.serve.Preview;
import dev.galley.serve.core.Editor;
import dev.galley.serve.core.PreviewListener;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** One site, open in an editor: its preview, its documents, and all that the preview has to tell the editor. */
public final class Workspace implements Editor, PreviewListener, AutoCloseable {
    /** Starts the preview of a site. */
    public interface Previews {
        Preview start(Site site, Editor editor, PreviewListener listener);
    }

    private static final int MOST_WARNINGS = 10;

    final Site site;
    final Documents documents;
    final Diagnostics diagnostics;
    final Preview preview;
    final Path exportFolder;
    private final LanguageClient client;
    private final Optional<SavedExport> export;

    Workspace(
            SiteOptions options,
            Optional<Exporter.Options> output,
            Path exportFolder,
            Previews previews,
            LanguageClient client) {
        this.client = client;
        this.exportFolder = exportFolder;
        site = Site.live(options);
        documents = new Documents(site.sources());
        diagnostics = new Diagnostics(client, documents, this::textOf);
        export = output.map(folder -> new SavedExport(options, folder, this::notice));
        preview = previews.start(site, this, this);
    }

    private Optional<Text> textOf(SourceRef file) {
        try {
            return Optional.of(site.read(snapshot -> snapshot.text(file)));
        } catch (SiteException unreadable) {
            return Optional.empty();
        }
    }

    void edit(SourceRef file, String uri, String typed) {
        String text = documents.put(file, uri, typed);
        diagnostics.clearRefused();
        preview.standIn(file, Optional.of(text));
    }

    void saved() {
        export.ifPresent(SavedExport::wake);
        preview.refresh();
    }

    void closed(SourceRef file) {
        documents.close(file);
        preview.standIn(file, Optional.empty());
    }

    @Override
    public void open(Path file, int line, int column) {
        site.sources().refOf(file).ifPresent(source -> {
            Position position = site.read(snapshot -> {
                Text text = snapshot.text(source);
                String rest = text.content().substring(text.offset(0, line, 1));
                return new Position(
                        line - 1,
                        rest.offsetByCodePoints(0, Math.min(column - 1, rest.codePointCount(0, rest.length()))));
            });
            ShowDocumentParams shown = new ShowDocumentParams(documents.uriOf(source));
            shown.setTakeFocus(true);
            shown.setSelection(new Range(position, position));
            var _ = client.showDocument(shown);
        });
    }

    @Override
    public boolean showsProblems() {
        return true;
    }

    @Override
    public boolean isTyping() {
        return documents.hasUnsaved();
    }

    @Override
    public void ready(int pages, Duration took) {
        client.logMessage(
                new MessageParams(MessageType.Log, "Rendered " + pages + " pages in " + took.toMillis() + " ms."));
    }

    @Override
    public void refreshed(List<String> files, int pages, int others, Duration took) {
        export.ifPresent(SavedExport::wake);
    }

    /** Does nothing, since the editor gets the whole list of problems through {@link #standing}. */
    @Override
    public void problems(List<Problem> fresh, long standing) {}

    @Override
    public void standing(List<Problem> all) {
        diagnostics.setStanding(all);
    }

    @Override
    public void refused(Problem problem) {
        diagnostics.addRefused(problem);
    }

    @Override
    public void failed(Problem problem) {
        client.showMessage(new MessageParams(MessageType.Error, problem.headline()));
    }

    /** Shows some warnings in one message, since an editor may stop for each. */
    void warnOf(List<Problem> warnings) {
        if (warnings.isEmpty()) return;
        String first =
                warnings.stream().limit(MOST_WARNINGS).map(Problem::headline).collect(Collectors.joining("\n"));
        int rest = warnings.size() - MOST_WARNINGS;
        client.showMessage(
                new MessageParams(MessageType.Warning, rest > 0 ? first + "\nand " + rest + " more" : first));
    }

    @Override
    public void notice(String message) {
        client.showMessage(new MessageParams(MessageType.Info, message));
    }

    @Override
    public void close() {
        export.ifPresent(SavedExport::close);
        preview.close();
    }
}
