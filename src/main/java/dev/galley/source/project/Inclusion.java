package dev.galley.source.project;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Escaping;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The work that all include directives share: finding the file, detecting cycles and enforcing limits. */
public final class Inclusion {
    /** Each file may include many, so depth alone does not bound the work. */
    private static final int MOST_FILES = 10_000;

    private static final Pattern NO_ESCAPES = Pattern.compile("(?!)");

    public final Splice splice;
    private final Reads reads;
    private final Sources sources;
    private final List<String> open = new ArrayList<>();
    private int files;

    public Inclusion(Reads reads, Sources sources, Text page) {
        this.reads = reads;
        this.sources = sources;
        splice = new Splice(page);
    }

    /**
     * A directive that includes a file.
     *
     * @param written the file and the part of it, as the directive names them
     * @param file the name of the file alone
     */
    public record Directive(Span span, String written, Text file) {}

    /** Runs {@code work} on the file that a directive names from the folder of the file that holds it. */
    public void includeBeside(SitePath holder, Directive directive, BiConsumer<SitePath, Text> work) {
        String name = directive.file.content();
        List<SitePath> candidates = name.startsWith("/")
                ? List.of()
                : holder.parent().resolve(name).stream().toList();
        if (!candidates.isEmpty()) splice.noteLink(new Link(Link.Kind.PATH, directive.file));
        include(directive, candidates.stream().findFirst(), work);
    }

    /** Runs {@code work} on the file that a directive names, in the first of the folders that has it. */
    public void includeFrom(List<String> folders, Directive directive, BiConsumer<SitePath, Text> work) {
        Optional<String> folder = folderOf(folders, directive.file.content());
        folder.flatMap(SitePath.ROOT::resolve)
                .ifPresent(base -> splice.noteLink(new Link(Link.Kind.PATH, directive.file, Optional.of(base))));
        include(directive, folder.flatMap(found -> inFolder(found, directive.file.content())), work);
    }

    /** The first folder that has a file, or else the first from which its name stays inside the project. */
    private Optional<String> folderOf(List<String> folders, String name) {
        List<String> inside = folders.stream()
                .filter(folder -> inFolder(folder, name).isPresent())
                .toList();
        return inside.stream()
                .filter(folder -> sources.exists(
                        reads, SourceRef.content(inFolder(folder, name).orElseThrow())))
                .findFirst()
                .or(() -> inside.stream().findFirst());
    }

    private static Optional<SitePath> inFolder(String folder, String name) {
        return folder.startsWith("/") || name.startsWith("/") || !Urls.isLocal(name)
                ? Optional.empty()
                : SitePath.ROOT.resolve(folder + "/" + name);
    }

    /** @param path empty if the name leads out of the project */
    private void include(Directive directive, Optional<SitePath> path, BiConsumer<SitePath, Text> work) {
        String written = directive.written;
        SourceRef found = path.map(SourceRef::content)
                .filter(ref -> sources.exists(reads, ref))
                .orElse(null);
        if (found == null) {
            splice.warn(
                    Warning.MISSING_FILE,
                    directive.span,
                    path.isEmpty()
                            ? "'" + written + "' lies outside the project, and nothing there is read"
                            : "the project has no file '" + written + "', so nothing is included here");
            return;
        }
        String key = found + " " + written;
        if (open.contains(key)) throw failure(directive, "'" + written + "' includes itself");
        if (open.size() == Limits.DEPTH) throw failure(directive, "this is " + Limits.TOO_DEEP);
        if (++files > MOST_FILES) throw failure(directive, "this page is over the limit of 10,000 included files");
        Text text = sources.text(reads, found);
        splice.noteIncluded(found, text);
        open.add(key);
        work.accept(found.path(), text);
        open.remove(open.size() - 1);
    }

    private static SiteException failure(Directive directive, String message) {
        return directive.span.text().failure(directive.span.error(message));
    }

    /** A name in a directive that has no escapes, so that an edit is refused if it would bring one of the characters. */
    public static Text endingAt(Text name, String characters) {
        Escaping none = new Escaping(
                NO_ESCAPES,
                escape -> escape,
                other -> Optional.of(other).filter(text -> text.chars().noneMatch(c -> characters.indexOf(c) >= 0)));
        return name.unescaped(0, name.content().length(), name.content(), none);
    }

    /** Copies a line from an offset of its text on, with a line feed even if the text ends without one. */
    public void copyLine(Text text, int from, Line line) {
        int end = Math.min(line.next(), text.content().length());
        splice.copy(text, from, end);
        if (end < line.next()) splice.insert("\n", text.span(end, end));
    }

    /**
     * Returns a fence of backticks that is longer than any run of them in the code, so that the code cannot close it.
     */
    public static String fenceFor(String code) {
        return "`"
                .repeat(Pattern.compile("`++")
                        .matcher(code)
                        .results()
                        .mapToInt(run -> run.group().length() + 1)
                        .reduce(3, Math::max));
    }

    public void warnOfPart(Span directive, String written) {
        splice.warn(
                Warning.MISSING_FILE,
                directive,
                "'" + written + "' names a part that the file does not have, so nothing is included here");
    }

    /**
     * Returns the lines from {@code first} to {@code last}, inclusive and counted from 1. An empty {@code first} means
     * the start of the file, and an empty {@code last} its end.
     */
    public static List<Line> between(List<Line> lines, String first, String last) {
        int to = last.isEmpty() ? lines.size() : Math.min(lines.size(), Integer.parseInt(last));
        return lines.subList(Math.min(to, first.isEmpty() ? 0 : Math.max(0, Integer.parseInt(first) - 1)), to);
    }

    /**
     * Returns the lines after one that matches {@code start}, up to one that matches {@code end} or the end of the
     * file.
     *
     * @param everySection whether to include later sections too, or only the first
     */
    public static List<Line> between(List<Line> lines, Pattern start, Pattern end, boolean everySection) {
        List<Line> selected = new ArrayList<>();
        boolean inside = false;
        for (Line line : lines) {
            if (!inside) inside = start.matcher(line.text()).find();
            else if (!end.matcher(line.text()).find()) selected.add(line);
            else if (everySection) inside = false;
            else break;
        }
        return selected;
    }
}
