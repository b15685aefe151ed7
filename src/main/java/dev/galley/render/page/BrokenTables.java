package dev.galley.render.page;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the tables that end early, at the blank line which a tag of Jinja's has left. To Markdown the rest is just a paragraph. */
final class BrokenTables {
    private static final String RULE = "\\h*+\\|[\\h:]*+-[-:|\\h]*+\\n";
    private static final String ROW = "\\h*+\\|.*+\\n?";
    /** Matches a table from its rule on, if blank lines follow, and then a row that heads no other table. */
    private static final Pattern BROKEN = Pattern.compile(
            "(?m)^" + RULE + "(?:" + ROW + ")*+\\h*+(\\n)(?:\\h*+\\n)*+(?>" + ROW + ")(?!" + RULE + ")");

    private BrokenTables() {}

    static List<Problem> in(Text made) {
        return BROKEN.matcher(made.content())
                .results()
                .map(table -> made.span(table.start(1), table.end(1)))
                .filter(BrokenTables::followsTag)
                .map(
                        lineEnd -> Warning.JINJA.apply(
                                lineEnd.error(
                                        "this tag leaves a blank line, which ends the table, so the rows after it are shown as text: end the tag with -%}")))
                .toList();
    }

    private static boolean followsTag(Span lineEnd) {
        Text file = lineEnd.text();
        return lineEnd.exact()
                && file.content()
                        .substring(file.lineStart(lineEnd.line()), lineEnd.start())
                        .stripTrailing()
                        .endsWith("%}");
    }
}
