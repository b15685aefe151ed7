package dev.galley.source.project;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The work that all include directives share: finding the file, detecting cycles and enforcing limits. */
public final class Inclusion {
    /** Each file may include many, so depth alone does not bound the work. */
    private static final int MOST_FILES = 10_000;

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
     * Runs {@code work} on the first candidate that exists. If none does, the directive gets a warning.
     *
     * @param written the file and the part of it, as the directive names them
     * @param candidates empty if the name leads out of the project
     */
    public void include(
            Text from, int offset, String written, List<SitePath> candidates, BiConsumer<SitePath, Text> work) {
        SourceRef found = candidates.stream()
                .map(SourceRef::content)
                .filter(ref -> sources.exists(reads, ref))
                .findFirst()
                .orElse(null);
        if (found == null) {
            splice.warn(
                    Warning.MISSING_FILE,
                    from,
                    offset,
                    candidates.isEmpty()
                            ? "'" + written + "' lies outside the project, and nothing there is read"
                            : "the project has no file '" + written + "', so nothing is included here");
            return;
        }
        String key = found + " " + written;
        if (open.contains(key)) throw from.failure(offset, "'" + written + "' includes itself");
        if (open.size() == Limits.DEPTH) throw from.failure(offset, "this is " + Limits.TOO_DEEP);
        if (++files > MOST_FILES) throw from.failure(offset, "this page is over the limit of 10,000 included files");
        Text text = sources.text(reads, found);
        splice.noteIncluded(found, text);
        open.add(key);
        work.accept(found.path(), text);
        open.remove(open.size() - 1);
    }

    /** Resolves a name against each of the folders, and returns the paths that stay inside the project. */
    public static List<SitePath> inFolders(List<String> folders, String name) {
        return folders.stream()
                .filter(folder -> !folder.startsWith("/") && !name.startsWith("/") && Urls.isLocal(name))
                .flatMap(folder -> SitePath.ROOT.resolve(folder + "/" + name).stream())
                .toList();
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

    public void warnOfPart(Text from, int offset, String written) {
        splice.warn(
                Warning.MISSING_FILE,
                from,
                offset,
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
