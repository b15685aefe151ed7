package dev.galley.editor;

import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Edit;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** The sources that the editor has open, and the names by which it knows files. Any thread may ask. */
final class Documents {
    private record Open(String uri, String text, String lineEnd) {}

    private final Sources sources;
    private final Map<SourceRef, Open> open = new ConcurrentHashMap<>();

    Documents(Sources sources) {
        this.sources = sources;
    }

    /** Returns the source that a URI names, or nothing if it is not a file of the site. */
    Optional<SourceRef> refOf(String uri) {
        return pathOf(uri).flatMap(sources::refOf);
    }

    static Optional<Path> pathOf(String uri) {
        try {
            // Editors differ in what they escape.
            return uri.startsWith("file:")
                    ? Optional.of(Path.of(
                            URI.create(Urls.encode(Urls.decode(uri), ":/").replace("file://localhost/", "file:///"))))
                    : Optional.empty();
        } catch (IllegalArgumentException noLocalFile) {
            return Optional.empty();
        }
    }

    String uriOf(SourceRef file) {
        Open known = open.get(file);
        return known != null ? known.uri : sources.pathOf(file).toUri().toString();
    }

    /** Edits to sources as the protocol has them. */
    WorkspaceEdit asWorkspaceEdit(List<Edit> edits) {
        Map<SourceRef, List<TextEdit>> byFile = new HashMap<>();
        for (Edit edit : edits)
            byFile.computeIfAbsent(edit.at().file(), file -> new ArrayList<>())
                    .add(new TextEdit(
                            Positions.range(edit.at()),
                            edit.replacement().replace("\n", lineEnd(edit.at().file()))));
        Map<String, List<TextEdit>> byUri = new TreeMap<>();
        byFile.forEach((file, ofFile) -> byUri.put(uriOf(file), ofFile));
        return new WorkspaceEdit(byUri);
    }

    /** Returns the source with the path that a problem shows, if that is a file on disk. */
    Optional<SourceRef> named(String shown) {
        try {
            return sources.refOf(Path.of(shown)).filter(file -> Files.isRegularFile(sources.pathOf(file)));
        } catch (InvalidPathException builtIn) {
            return Optional.empty();
        }
    }

    /** Stores a document's text, and returns it with line feeds for line ends. */
    String put(SourceRef file, String uri, String typed) {
        String text = typed.replace("\r\n", "\n").replace('\r', '\n').replaceFirst("^\uFEFF", "");
        open.put(file, new Open(uri, text, typed.contains("\r\n") ? "\r\n" : lineEnd(file)));
        return text;
    }

    private boolean isOnDisk(SourceRef file, String text) {
        try {
            // Some editors add a last line end of their own.
            return TextDecoder.decode("", file.path(), Files.readAllBytes(sources.pathOf(file)))
                    .content()
                    .stripTrailing()
                    .equals(text.stripTrailing());
        } catch (IOException | SiteException e) {
            return false;
        }
    }

    void close(SourceRef file) {
        open.remove(file);
    }

    Optional<String> text(SourceRef file) {
        return Optional.ofNullable(open.get(file)).map(Open::text);
    }

    String lineEnd(SourceRef file) {
        return Optional.ofNullable(open.get(file)).map(Open::lineEnd).orElse("\n");
    }

    Map<SourceRef, String> texts() {
        return open.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().text));
    }

    boolean hasUnsaved() {
        return open.entrySet().stream().anyMatch(document -> !isOnDisk(document.getKey(), document.getValue().text));
    }
}
