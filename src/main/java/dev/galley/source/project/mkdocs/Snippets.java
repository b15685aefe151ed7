package dev.galley.source.project.mkdocs;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Reads;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.Line;
import dev.galley.source.project.Inclusion;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Resolves PyMdown's {@code --8<-- "file:part"}. This works on lines before Markdown is parsed, so it applies inside
 * code too.
 */
final class Snippets {
    /**
     * Matches {@code --8<-- "a.md"}, or a bare {@code --8<--} that opens or closes a list of files. Group 2 holds any
     * semicolons that escape it.
     */
    private static final Pattern DIRECTIVE =
            Pattern.compile("([> \\t]*+)(;*+)-++8<-++(?:[ \\t]++(?:\"([^\"]++)\"|'([^']++)'))?+[ \\t]*+");

    /** Finds the marker of a named section, such as {@code --8<-- [start:setup]}. */
    private static final Pattern SECTION = Pattern.compile("(?<![;-])-++8<-++[ \\t]++\\[ *+(?:start|end) *+:");

    /**
     * Splits a name such as {@code a.py:setup} or {@code a.py:1:3,7:9} into the file and its section or line ranges.
     */
    private static final Pattern PARTS =
            Pattern.compile("(.+?)(?::([a-zA-Z][\\w-]*+|(?:\\d{0,9}(?::\\d{0,9})?)(?:,\\d{0,9}(?::\\d{0,9})?)*+))?");

    private final Inclusion inclusion;
    private final List<String> folders;

    private final boolean used;
    private final BraceIncludes braces;

    private Snippets(Inclusion inclusion, List<String> folders, MkDocsConfig config) {
        this.inclusion = inclusion;
        this.folders = folders;
        used = config.uses("snippets");
        braces = new BraceIncludes(inclusion, config, this::add);
    }

    /** Resolves snippets and {@link BraceIncludes} in one pass, since an included file may hold either. */
    static Optional<Splice> resolve(Reads reads, Sources sources, MkDocsConfig config, Text page, int start) {
        ConfigFile options = config.extensions().table("snippets");
        List<String> appended = options.texts("auto_append");

        List<String> folders = options.texts("base_path").stream()
                .map(folder -> folder.replace("$config_dir", ".").replace("$docs_dir", "docs"))
                .toList();
        Snippets snippets =
                new Snippets(new Inclusion(reads, sources, page), folders.isEmpty() ? List.of(".") : folders, config);
        snippets.add(
                page,
                Line.split(page).stream().filter(line -> line.start() >= start).toList(),
                "");
        for (String name : appended) {
            snippets.inclusion.splice.insert("\n", page, 0);
            snippets.include(options.text(), options.text().content().indexOf(name), name, "");
        }
        return Optional.of(snippets.inclusion.splice);
    }

    private void add(Text text, List<Line> lines, String indent) {
        String listIndent = null;
        for (Line line : lines) {
            Matcher directive = DIRECTIVE.matcher(line.text());
            boolean matches = used && directive.matches();
            if (braces.take(text, line, indent)) continue;
            if (matches && directive.group(2).isEmpty()) {
                String name = directive.group(3) != null ? directive.group(3) : directive.group(4);
                if (name != null) include(text, line.start() + directive.end(1), name, indent + directive.group(1));
                else listIndent = listIndent == null ? directive.group(1) : null;
            } else if (listIndent != null && !line.isBlank()) {
                include(text, line.start(), line.text().strip(), indent + listIndent);
            } else if (!used || !SECTION.matcher(line.text()).find()) {
                // A semicolon escapes a directive, which is then shown without the semicolon.
                String shown =
                        used && line.text().contains(";-") ? line.text().replaceFirst(";(?=-++8<-)", "") : line.text();
                inclusion.splice.insert(indent, text, line.start());
                if (shown.equals(line.text())) inclusion.splice.copy(text, line.start(), line.next() - 1);
                else inclusion.splice.insert(shown, text, line.start());
                inclusion.splice.insert("\n", text, line.next() - 1);
            }
        }
    }

    private void include(Text from, int offset, String written, String indent) {
        Matcher parts = PARTS.matcher(written.strip());
        if (written.startsWith(";") || !parts.matches()) return;
        inclusion.include(from, offset, written, Inclusion.inFolders(folders, parts.group(1)), (path, text) -> {
            List<Line> lines = select(Line.split(text), requireNonNullElse(parts.group(2), ""));
            if (lines.isEmpty()) inclusion.warnOfPart(from, offset, written);
            add(text, lines, indent);
        });
    }

    private static List<Line> select(List<Line> lines, String part) {
        if (part.isEmpty()) return lines;
        if (Character.isLetter(part.charAt(0)))
            return Inclusion.between(
                    lines,
                    Pattern.compile("8<-++\\s++\\[ *start *: *" + part + " *]"),
                    Pattern.compile("8<-++\\s++\\[ *end *: *" + part + " *]"),
                    false);
        return Stream.of(part.split(","))
                .map(range -> (range + ":").split(":", -1))
                .flatMap(ends -> Inclusion.between(lines, ends[0], ends[1]).stream())
                .toList();
    }
}
