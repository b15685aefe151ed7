package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.BitSet;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;

/** Finds the formulas of a page by rendering it, so that every syntax of maths counts, and the author's own HTML too. */
final class FormulaRanges {
    private record TracedSite(Trace trace) implements MarkdownSite {}

    private FormulaRanges() {}

    /** The offsets of the opening braces in formulas. There are none in a text that is too large or too deep, which its render reports. */
    static BitSet in(String markdown, Set<Settings.Addition> off) {
        BitSet offsets = new BitSet();
        Trace trace = new Trace();
        String html;
        try {
            html = Markdown.page(new Text("", markdown), 0, false, off, new TracedSite(trace))
                    .html();
        } catch (SiteException _) {
            return offsets;
        }
        Origin origin = trace.originOf(html);
        for (Element formula : new HtmlPage(html).document().select(".math")) {
            for (TextNode tex : formula.textNodes()) {
                Range range = tex.sourceRange();
                for (int at = range.startPos(); at < range.endPos(); at++) {
                    if (html.charAt(at) == '{')
                        origin.of(at, at + 1).ifPresent(span -> offsets.set(span.start(), span.end()));
                }
            }
        }
        return offsets;
    }
}
