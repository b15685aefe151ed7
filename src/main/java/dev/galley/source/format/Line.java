package dev.galley.source.format;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;

/** One line of a file that is read line by line, such as {@code uri_to_fix.txt}, without its line feed. */
public record Line(int start, String text) {
    /** Reading stops after this many problems, since a file of another kind may have one on each of a million lines. */
    private static final int MOST_PROBLEMS = 1000;

    public static List<Line> split(Text text) {
        List<Line> lines = new ArrayList<>();
        int start = 0;
        for (String line : text.content().split("\n")) {
            lines.add(new Line(start, line));
            start += line.length() + 1;
        }
        return lines;
    }

    /** The offset after this line's line feed. */
    public int next() {
        return start + text.length() + 1;
    }

    public boolean isBlank() {
        return text.isBlank();
    }

    /** What stands between two columns of this line, without the white space around it. Columns count from 0. */
    public Text part(Text file, int from, int to) {
        String part = text.substring(from, to);
        int first = start + to - part.stripLeading().length();
        return file.part(first, first + part.strip().length());
    }

    /** The line without the white space around it. */
    public Text stripped(Text file) {
        return part(file, 0, text.length());
    }

    public void report(Text file, List<Problem> problems, String message) {
        report(problems, stripped(file).span().error(message));
    }

    public static void report(List<Problem> problems, Problem problem) {
        problems.add(problem);
        if (problems.size() >= MOST_PROBLEMS) throw new SiteException(problems);
    }
}
