package dev.galley.source.project.mkdocs;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Reads;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.KeyPath;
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

    /** Finds the semicolon that escapes a directive, which is then shown without it. */
    private static final Pattern ESCAPE = Pattern.compile(";(?=-++8<-)");

    private final Inclusion inclusion;
    private final List<String> folders;

    private final boolean used;
    private final BraceIncludes braces;

    private Snippets(Inclusion inclusion, MkDocsConfig config) {
        this.inclusion = inclusion;
        List<String> given = config.extensions().table("snippets").texts("base_path").stream()
                .map(folder -> folder.replace("$config_dir", ".").replace("$docs_dir", "docs"))
                .toList();
        folders = given.isEmpty() ? List.of(".") : given;
        used = config.uses("snippets");
        braces = new BraceIncludes(inclusion, config, this::add);
    }

    /** Resolves snippets and {@link BraceIncludes} in one pass, since an included file may hold either. */
    static Optional<Splice> resolve(Reads reads, Sources sources, MkDocsConfig config, Text page, int start) {
        Snippets snippets = new Snippets(new Inclusion(reads, sources, page), config);
        snippets.add(
                page,
                Line.split(page).stream().filter(line -> line.start() >= start).toList(),
                "");
        snippets.append(config);
        return Optional.of(snippets.inclusion.splice);
    }

    /** The files that the configuration has appended to every page. */
    static List<Link> appended(Reads reads, Sources sources, MkDocsConfig config) {
        Snippets snippets =
                new Snippets(new Inclusion(reads, sources, config.file().text()), config);
        snippets.append(config);
        return snippets.inclusion.splice.links();
    }

    private void append(MkDocsConfig config) {
        ConfigFile options = config.extensions().table("snippets");
        if (!options.has("auto_append")) return;
        for (KeyPath item : options.written("auto_append").items()) {
            item.string().ifPresent(name -> {
                inclusion.splice.insert("\n", name.span());
                include(name.span(), name, "");
            });
        }
    }

    private void add(Text text, List<Line> lines, String indent) {
        String listIndent = null;
        for (Line line : lines) {
            Matcher directive = DIRECTIVE.matcher(line.text());
            boolean matches = used && directive.matches();
            if (braces.take(text, line, indent)) continue;
            if (matches && directive.group(2).isEmpty()) {
                int name = directive.group(3) != null ? 3 : 4;
                if (directive.group(name) != null)
                    include(
                            line.part(text, directive.end(1), line.text().length())
                                    .span(),
                            Inclusion.endingAt(
                                    text.part(line.start() + directive.start(name), line.start() + directive.end(name)),
                                    name == 3 ? "\"" : "'"),
                            indent + directive.group(1));
                else listIndent = listIndent == null ? directive.group(1) : null;
            } else if (listIndent != null && !line.isBlank()) {
                include(line.stripped(text).span(), line.stripped(text), indent + listIndent);
            } else if (!used || !SECTION.matcher(line.text()).find()) {
                copy(text, line, indent);
            }
        }
    }

    private void copy(Text text, Line line, String indent) {
        int from = line.start();
        if (!indent.isEmpty()) inclusion.splice.insert(indent, text.span(from, from));
        Matcher escape = used && line.text().contains(";-") ? ESCAPE.matcher(line.text()) : null;
        if (escape != null && escape.find()) {
            inclusion.splice.copy(text, from, from + escape.start());
            from += escape.end();
        }
        inclusion.copyLine(text, from, line);
    }

    private void include(Span directive, Text name, String indent) {
        String written = name.content();
        Matcher parts = PARTS.matcher(written.strip());
        if (written.startsWith(";") || !parts.matches()) return;
        int start = written.length() - written.stripLeading().length();
        Text file = name.part(start, start + parts.end(1));
        inclusion.includeFrom(folders, new Inclusion.Directive(directive, written, file), (path, text) -> {
            List<Line> lines = select(Line.split(text), requireNonNullElse(parts.group(2), ""));
            if (lines.isEmpty()) inclusion.warnOfPart(directive, written);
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
