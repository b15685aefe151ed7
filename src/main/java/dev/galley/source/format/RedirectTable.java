package dev.galley.source.format;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.TextEdits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Edits to the {@code [redirects]} of {@code _galley.toml}. One counts only if the parser then reads just what was meant. */
public final class RedirectTable {
    private static final String KEY = "redirects";

    private final Text file;
    private final Table settings;
    private final Table entries;
    private final KeyPath written;

    /** Reads a file that holds valid settings. */
    public RedirectTable(Text file) {
        this.file = file;
        settings = file.content().isBlank() ? Table.EMPTY : new TomlDocument(file).table();
        entries = entriesOf(settings);
        written = new KeyPath(KeySpans.of(file)).at(KEY);
    }

    /** An entry as it is written. */
    public static String line(String old, String target) {
        return FrontMatterList.quoted(old) + " = " + FrontMatterList.quoted(target);
    }

    /** Adds an entry for each old URL, given where each leads. */
    public Optional<Edit> adding(Map<String, String> targets) {
        Map<String, Object> meant = new HashMap<>(entries);
        meant.putAll(targets);
        List<String> lines = targets.entrySet().stream()
                .map(entry -> line(entry.getKey(), entry.getValue()))
                .toList();
        int end = file.content().length();
        if (!written.exists()) {
            String gap = end == 0 ? "" : file.content().endsWith("\n") ? "\n" : "\n\n";
            return firstReadAs(meant, inserting(end, gap + "[" + KEY + "]\n" + String.join("\n", lines) + "\n"));
        }
        int last = written.entries().values().stream()
                .flatMap(entry -> entry.value().stream())
                .mapToInt(Span::end)
                .max()
                .orElseGet(() -> written.spans().nearest(written.path()).end());
        int nextLine = file.lineStart(file.lineOf(last) + 1);
        String gap = file.content().startsWith("\n", nextLine - 1) ? "" : "\n";
        return firstReadAs(
                meant,
                inserting(nextLine, gap + String.join("\n", lines) + "\n"),
                inserting(last, ", " + String.join(", ", lines)));
    }

    /** Takes out the lines of the entry that publishes a file. */
    public Optional<Edit> dropping(SitePath output) {
        for (String old : entries.keySet()) {
            if (!Settings.Redirect.fileFor(old).equals(Optional.of(output))) continue;
            Span entry = written.spans().entry(written.at(old).path());
            Span lines = file.span(file.lineStart(entry.line()), file.lineStart(file.lineOf(entry.end()) + 1));
            return firstReadAs(entries.without(old), new Edit(lines, ""));
        }
        return Optional.empty();
    }

    private Edit inserting(int offset, String text) {
        return new Edit(file.span(offset, offset), text);
    }

    private Optional<Edit> firstReadAs(Map<String, Object> meant, Edit... ways) {
        return Stream.of(ways).filter(way -> isReadAs(meant, way)).findFirst();
    }

    private boolean isReadAs(Map<String, Object> meant, Edit edit) {
        TextEdits edited = new TextEdits(file.content());
        edited.replace(edit.at().start(), edit.at().end(), edit.replacement());
        try {
            Table read = new TomlDocument(new Text(file.file(), edited.result())).table();
            return Map.copyOf(entriesOf(read)).equals(Map.copyOf(meant))
                    && read.without(KEY).equals(settings.without(KEY));
        } catch (SiteException misread) {
            return false;
        }
    }

    private static Table entriesOf(Table settings) {
        return settings.get(KEY) instanceof Table table ? table : Table.EMPTY;
    }
}
