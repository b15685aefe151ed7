package dev.galley.source.project.mkdocs;

import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.format.Line;
import dev.galley.source.project.Inclusion;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Two more ways in which MkDocs projects include a file, each on a line of its own: {@code {!file!}} for its text, and
 * <code>{* file ln[1:9] hl[2] *}</code> for a listing of it.
 */
final class BraceIncludes {
    static final List<String> EXTENSIONS =
            List.of("markdown_include.include", "mdx_include", "markdown_include_variants");

    // Matches a line such as {!docs/a.md!} or {!a.md!lines=1-5}.
    private static final Pattern TEXT =
            Pattern.compile("([> \\t]*+)\\{![>+-]? *+([^\\s!]++)([^!]*+)!(?:lines=([^}]*+))?}[ \\t]*+");

    // Matches a line such as {* src/a.py ln[1:9] *}.
    private static final Pattern LISTING = Pattern.compile("([> \\t]*+)\\{\\* *+(\\S++)([^*]*+)\\*}[ \\t]*+");
    private static final Pattern INLINE = Pattern.compile("(?<![\\\\`])\\{![^!{]++!}");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:[:-](\\d{1,6}))?");

    /** Processes the lines of an included text, which may hold more directives. */
    interface Reader {
        void add(Text text, List<Line> lines, String indent);
    }

    private final Inclusion inclusion;
    private final MkDocsConfig config;
    private final Reader reader;

    BraceIncludes(Inclusion inclusion, MkDocsConfig config, Reader reader) {
        this.inclusion = inclusion;
        this.config = config;
        this.reader = reader;
    }

    /** Handles a line that is an include directive. Returns false if it is not one, or its extension is not enabled. */
    boolean take(Text from, Line line, String outer) {
        boolean listing = line.text().contains("{*");
        if (!listing && !line.text().contains("{!")) return false;
        Matcher directive = (listing ? LISTING : TEXT).matcher(line.text());
        Optional<String> extension = (listing ? EXTENSIONS.subList(2, 3) : EXTENSIONS.subList(0, 2))
                .stream().filter(config::uses).findFirst();
        if (extension.isEmpty()) return false;
        if (!directive.matches()) {
            Matcher inside = INLINE.matcher(line.text());
            if (inside.find())
                inclusion.splice.warn(
                        Warning.FOREIGN_MARKUP,
                        from.span(line.start() + inside.start(), line.start() + inside.end()),
                        "Galley includes a file only from a line of its own, so this is shown as it is typed");
            return false;
        }
        String name = directive.group(2);
        String folder = config.extensions().table(extension.get()).text("base_path", ".");
        String indent = outer + directive.group(1);
        String options = directive.group(3);
        Span at = line.part(from, directive.end(1), line.text().length()).span();
        Text file = Inclusion.endingAt(line.part(from, directive.start(2), directive.end(2)), " !");
        inclusion.includeFrom(List.of(folder), new Inclusion.Directive(at, name, file), (path, text) -> {
            List<Line> all = Line.split(text);
            String wanted = listing ? option(options, "ln") : requireNonNullElse(directive.group(4), options);
            BitSet shown = numbers(wanted, all.size());
            if (shown.isEmpty() && !RANGE.matcher(wanted).find()) shown.set(0, all.size());
            else if (shown.isEmpty()) inclusion.warnOfPart(at, name + " " + wanted.strip());
            if (listing) addListing(text, all, shown, openingFence(path, all, shown, options), indent, at);
            else reader.add(text, shown.stream().mapToObj(all::get).toList(), indent);
        });
        return true;
    }

    private void addListing(Text text, List<Line> all, BitSet shown, String opening, String indent, Span directive) {
        inclusion.splice.insert(indent + opening + "\n", directive);
        for (int line : shown.stream().toArray()) {
            if (followsGap(shown, line)) inclusion.splice.insert(indent + "…\n", directive);
            int start = all.get(line).start();
            inclusion.splice.insert(indent, text.span(start, start));
            inclusion.copyLine(text, start, all.get(line));
        }
        inclusion.splice.insert(indent + opening.replaceFirst("[^`].*", "") + "\n", directive);
    }

    private static boolean followsGap(BitSet shown, int line) {
        return line > 0 && !shown.get(line - 1);
    }

    private static String openingFence(SitePath file, List<Line> all, BitSet shown, String options) {
        BitSet marked = numbers(option(options, "hl"), all.size());
        StringJoiner code = new StringJoiner("\n");
        StringJoiner marks = new StringJoiner(" ");
        int number = 0;
        for (int line : shown.stream().toArray()) {
            number += followsGap(shown, line) ? 2 : 1;
            code.add(all.get(line).text());
            if (marked.get(line)) marks.add(String.valueOf(number));
        }
        String title = option(options, "title").replaceAll("[\"`]", "");
        return Inclusion.fenceFor(code.toString())
                + file.extension().replaceAll("\\W", "")
                + (marks.length() == 0 ? "" : " hl_lines=\"" + marks + "\"")
                + (title.isEmpty() ? "" : " title=\"" + title + "\"");
    }

    private static String option(String options, String name) {
        Matcher option = Pattern.compile("\\b" + name + "\\[([^]]*+)]").matcher(options);
        return option.find() ? option.group(1) : "";
    }

    /** Parses ranges of line numbers into indexes from 0: {@code 1:3,5} gives 0, 1, 2 and 4. */
    private static BitSet numbers(String ranges, int count) {
        BitSet numbers = new BitSet();
        for (Matcher range = RANGE.matcher(ranges); range.find(); ) {
            int first = Math.max(1, Integer.parseInt(range.group(1)));
            int last = Math.min(count, range.group(2) == null ? first : Integer.parseInt(range.group(2)));
            if (first <= last) numbers.set(first - 1, last);
        }
        return numbers;
    }
}
