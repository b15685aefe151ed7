package dev.galley.source.kind;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.platform.FileTransaction;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Moves pages into a master document and out of it. New files are written first, then the document is
 * rewritten, and old files are deleted last. So the folder builds the same site after every step.
 */
public final class MasterDocumentEditor {
    public record Result(int moved, List<Problem> warnings) {}

    private static final Pattern MARKER = Pattern.compile("\\A<!-- (ex|im)ploded -->");

    private final Path folder;
    private final Sources sources;
    private final Reads reads;
    private final MasterDocument master;
    private final String text;
    private final byte[] saved;
    private final StringBuilder edited = new StringBuilder();
    private int copied;
    private int moved;

    public MasterDocumentEditor(SiteOptions options) {
        Graph graph = Graph.once();
        folder = options.content();
        sources = new Sources(graph, options);
        reads = graph.begin();
        saved = sources.bytes(reads, MasterDocument.FILE);
        master = MasterDocument.parse(sources.text(reads, MasterDocument.FILE));
        master.manual(sources.listing(reads, SourceRef.Root.CONTENT), List.of());
        text = master.text().content();
    }

    public Result implode() {
        List<Problem> warnings = new ArrayList<>();
        Set<SitePath> absorbed = new LinkedHashSet<>();
        Set<SitePath> kept = new HashSet<>();
        master.sections()
                .forEach((path, section) -> section.file("include").ifPresent(file -> {
                    String body = sources.text(reads, SourceRef.content(file)).content();
                    boolean excluded = section.isSet("exclude");
                    boolean fits = body.lines().noneMatch(MasterDocument::isFence)
                            && master.inlineBody(path).isBlank()
                            && !section.header().containsKey("file");
                    if (!excluded && !fits) {
                        warnings.add(section.line("include")
                                .stripped(master.text())
                                .span()
                                .error(
                                        "left in its file: it has a line of ---, or its header has a 'file' or a comment under it")
                                .asWarning());
                    }
                    (excluded || !fits ? kept : absorbed).add(file);
                    // The one line feed added here is the one that exploding takes off.
                    if (!excluded && fits)
                        move(
                                section,
                                "include",
                                "file: " + section.value("include").orElseThrow(),
                                body + "\n");
                }));
        absorbed.removeAll(kept);
        try {
            if (moved > 0) FileTransaction.run(folder, transaction -> save(transaction, "imploded"));
            for (SitePath file : absorbed) Files.delete(FileNames.resolve(folder, file));
        } catch (IOException e) {
            throw SiteException.of(folder.toString(), "cannot be imploded", e);
        }
        return new Result(moved, warnings);
    }

    public Result explode() {
        Map<SitePath, String> files = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        master.sections().forEach((path, section) -> {
            String body = master.inlineBody(path).replaceFirst("\\n\\z", "");
            Set<String> keys = section.header().keySet();
            if (keys.contains("include") || section.isSet("exclude") || (body.isBlank() && !keys.contains("file")))
                return;
            String name = section.value("file")
                    .orElse(section.value("link").orElse(path.parent().value()).replaceAll("[^\\w.-]+", "-") + ".html");
            Optional<SitePath> file = MasterDocument.included(name)
                    .filter(SitePath::canBePublished)
                    .filter(this::isInside);
            if (file.isEmpty()) {
                section.line("file")
                        .report(
                                master.text(),
                                problems,
                                "'" + name + "' is not a name inside " + MasterDocument.INCLUDES + "/");
            } else if (!requireNonNullElse(files.putIfAbsent(file.get(), body), body)
                            .equals(body)
                    || differsOnDisk(file.get(), body)) {
                section.line("file")
                        .report(
                                master.text(),
                                problems,
                                file.get()
                                        + " already holds other text: move it away, or give this page another 'file'");
            }
            move(section, "file", "include: " + name, section.bodyEnd() == text.length() ? "" : "\n");
        });
        SiteException.throwIfAny(problems);
        if (moved == 0) return new Result(0, List.of());
        try {
            FileTransaction.run(folder, transaction -> {
                for (Map.Entry<SitePath, String> entry : files.entrySet()) {
                    Path file = FileNames.resolve(folder, entry.getKey());
                    if (!Files.exists(file, NOFOLLOW_LINKS))
                        transaction.create(FileNames.real(file), encode(entry.getValue()));
                }
                save(transaction, "exploded");
            });
        } catch (IOException e) {
            throw SiteException.of(folder.toString(), "cannot be exploded", e);
        }
        return new Result(moved, List.of());
    }

    private boolean isInside(SitePath file) {
        return FileNames.real(FileNames.resolve(folder, file)).startsWith(FileNames.real(folder));
    }

    private boolean differsOnDisk(SitePath file, String body) {
        if (!sources.exists(reads, SourceRef.content(file)))
            return Files.exists(FileNames.resolve(folder, file), NOFOLLOW_LINKS);
        return !sources.text(reads, SourceRef.content(file)).content().strip().equals(body.strip());
    }

    /** Replaces one line of a header, or adds it at the top, and replaces the text under the header. */
    private void move(MasterDocument.Section section, String key, String line, String body) {
        Line old = section.header().get(key);
        edited.append(
                        text,
                        copied,
                        old != null ? old.start() : section.opening().next())
                .append(line)
                .append('\n');
        edited.append(text, old != null ? old.next() : section.opening().next(), section.bodyStart());
        edited.append(edited.charAt(edited.length() - 1) == '\n' ? "" : "\n").append(body);
        copied = section.bodyEnd();
        moved++;
    }

    private void save(FileTransaction transaction, String state) throws IOException {
        String whole =
                MARKER.matcher(edited.append(text, copied, text.length())).replaceFirst("<!-- " + state + " -->");
        transaction.replace(
                FileNames.real(FileNames.resolve(folder, MasterDocument.FILE.path())), saved, encode(whole));
    }

    /** Encodes a text as UTF-8, with the same line ends as the master document. */
    private byte[] encode(String content) {
        boolean windows = new String(saved, ISO_8859_1).contains("\r\n");
        return (windows ? content.replace("\n", "\r\n") : content).getBytes(UTF_8);
    }
}
