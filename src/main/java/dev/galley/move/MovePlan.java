package dev.galley.move;

import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Text;
import dev.galley.site.text.TextEdits;
import java.util.List;
import java.util.Map;

/**
 * The edits that keep a site's links working through some moves.
 *
 * @param rewrites each under the name that its file has before the moves
 * @param redirects each exported output that gets a redirect, and where that leads
 * @param changesUrls whether any page gets another URL, be it exported or not
 * @param warnings what the moves change, or may change, that no edit makes up for
 */
public record MovePlan(
        Moves moves,
        List<Rewrite> rewrites,
        Map<SitePath, SitePath> redirects,
        boolean changesUrls,
        List<Problem> warnings) {

    /**
     * The edits to one file, in the order of its text.
     *
     * @param links how many of them rewrite a link
     */
    public record Rewrite(Text old, List<Edit> edits, int links) {
        public String result() {
            TextEdits all = new TextEdits(old.content());
            edits.forEach(edit -> all.replace(edit.at().start(), edit.at().end(), edit.replacement()));
            return all.result();
        }
    }
}
