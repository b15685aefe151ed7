package dev.galley.source.format;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;

/** One line of a file that is read line by line, such as {@code uri_to_fix.txt}, without its line feed. */
public record Line(int start, String text) {
    /** Reading stops after this many problems, because finding the line number of each takes a pass over the file. */
    private static final int MOST_PROBLEMS = 100;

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

    public void report(Text file, List<Problem> problems, String message) {
        problems.add(file.error(start, message));
        if (problems.size() >= MOST_PROBLEMS) throw new SiteException(problems);
    }
}
