package dev.galley.format;

import static java.util.Objects.requireNonNull;

import dev.galley.html.HtmlPage;
import dev.galley.platform.Threads;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.SourceMap;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;

/**
 * Which characters of some sources reach a page, as its source map tells. A comparison of pages says nothing about the others:
 * a branch that is not taken, a footnote that nothing refers to, the rest of a file of which a part is included.
 */
final class ShownText {
    /** Matches each place that is asked about: a line feed, the start of a tag, or a word. */
    private static final Pattern PLACE = Pattern.compile("[\\n<]|[\\p{L}\\p{N}]++|(?<!\\S)\\S");

    private final Map<SourceRef, BitSet> shown = new HashMap<>();
    private final Map<SourceRef, BitSet> formulaLines = new HashMap<>();

    ShownText(Snapshot site, List<SitePath> pages, Set<SourceRef> files) {
        for (SourceRef file : files) {
            shown.put(file, new BitSet());
            formulaLines.put(file, new BitSet());
        }
        Threads.forEach(pages, Runtime.getRuntime().availableProcessors(), page -> read(site, page));
    }

    private void read(Snapshot site, SitePath path) {
        Output output = site.output(path);
        String html = output.text();
        SourceMap map = site.map(output, new Text(path.value(), html));
        Document document = new HtmlPage(html).document();
        BitSet comments = commentsIn(document);
        for (Matcher place = PLACE.matcher(html); place.find(); ) {
            if (!comments.get(place.start()))
                map.of(place.start(), place.start() + 1).ifPresent(this::noteShown);
        }
        for (Element formula : document.select(".math")) {
            int start = formula.sourceRange().startPos();
            if (start >= 0) map.of(start, start + 1).ifPresent(this::noteFormula);
        }
    }

    /** Pages are compared without their comments. */
    private static BitSet commentsIn(Document document) {
        BitSet comments = new BitSet();
        document.nodeStream(Comment.class)
                .map(Comment::sourceRange)
                .filter(Range::isTracked)
                .forEach(range -> comments.set(range.startPos(), range.endPos()));
        return comments;
    }

    private synchronized void noteShown(Span span) {
        BitSet offsets = shown.get(span.file());
        if (offsets != null) offsets.set(span.start());
    }

    private synchronized void noteFormula(Span span) {
        BitSet lines = formulaLines.get(span.file());
        int last = span.text().lineOf(Math.max(span.start(), span.end() - 1));
        if (lines != null && last > span.line()) lines.set(span.line(), last + 1);
    }

    /** Whether anything between two offsets of a source is shown. */
    boolean showsAny(SourceRef file, int start, int end) {
        int next = requireNonNull(shown.get(file)).nextSetBit(Math.max(0, start));
        return next >= 0 && next < end;
    }

    /** The lines of the formulas that have several. Their white space is for TeX to read, which the comparison cannot do. */
    BitSet formulaLines(SourceRef file) {
        return requireNonNull(formulaLines.get(file));
    }
}
