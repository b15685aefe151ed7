package dev.galley.markdown;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Places;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.SiteQueries;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TemplateCalls;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/** Takes a text through the parsers, passes and renderers of a list of syntaxes. Safe for any thread. */
final class Converter {
    /** A text that has been parsed, and has been through every stage up to {@link Stage#TYPOGRAPHY}. */
    private record Parsed(Node document, Passes passes, SyntaxContext context) {}

    private final List<Syntax> syntaxes;
    private final boolean shortcuts;
    private final Map<Dialect, ActiveSyntaxes> byDialect = new ConcurrentHashMap<>();

    /** @param shortcuts whether work may be skipped. Results are the same either way, which tests check */
    Converter(List<Syntax> syntaxes, boolean shortcuts) {
        this.syntaxes = syntaxes;
        this.shortcuts = shortcuts;
    }

    Markdown.Rendered filter(Text text, int start, boolean anchors, UnaryOperator<String> links) {
        return render(parse(text, start, Dialect.FILTER, MarkdownSite.NONE, false), anchors, links);
    }

    Markdown.Rendered page(Text text, int start, boolean anchors, Set<Settings.Addition> off, MarkdownSite site) {
        Parsed parsed = parse(text, start, new Dialect(true, off, site.flavour()), site, false);
        return render(parsed, anchors, url -> site.follow(EastAsianText.withoutFillers(url)));
    }

    List<Markdown.PlacedSection> headings(Text text, int start, Dialect dialect) {
        Parsed parsed = parse(text, start, dialect, MarkdownSite.NONE, true);
        Iterator<Markdown.Section> sections = new LinkAndHeadingPass(true, url -> url, parsed.context)
                .apply(parsed.document)
                .iterator();
        int linesAbove = text.error(start, "").line() - 1;
        List<Markdown.PlacedSection> placed = new ArrayList<>();
        for (Node node : Inlines.descendants(parsed.document)) {
            if (node instanceof Heading)
                placed.add(new Markdown.PlacedSection(sections.next(), linesAbove + Blocks.firstLine(node)));
        }
        return placed;
    }

    Optional<String> title(Text text, int start, Dialect dialect) {
        PageTitle title = new PageTitle(
                dialect.flavour(),
                source -> parse(new Text(text.file(), source), 0, dialect, MarkdownSite.NONE, true).document);
        String source = text.content().substring(start);
        try {
            return shortcuts ? title.find(source) : title.findInWhole(source);
        } catch (SiteException e) {
            // The page reports this when it is rendered. The pages that only list it need not fail too.
            return Optional.empty();
        }
    }

    private Parsed parse(Text text, int start, Dialect dialect, SiteQueries site, boolean blockSpans) {
        String source = text.content().substring(start);
        ActiveSyntaxes active =
                byDialect.computeIfAbsent(dialect, unused -> new ActiveSyntaxes(syntaxes, dialect, shortcuts));
        BitSet chosen = active.choose(source);
        SyntaxContext context = new SyntaxContext(dialect, site, new Places(text, start, site::warn), shortcuts);
        Passes passes = active.passes(chosen, context);
        int tooDeepAt = 0;
        try {
            Node document = active.parse(source, chosen, blockSpans);
            passes.run(Stage.TOOL_NODES, Stage.STRUCTURE, document);
            if (NestingLimit.firstExcess(document).isEmpty()) {
                passes.run(Stage.TYPOGRAPHY, Stage.TYPOGRAPHY, document);
                return new Parsed(document, passes, context);
            }
            // The error needs a place, and the first tree may have no spans.
            Node placed = active.parse(source, chosen, true);
            passes.run(Stage.STRUCTURE, Stage.STRUCTURE, placed);
            tooDeepAt = NestingLimit.firstExcess(placed).orElse(0);
        } catch (StackOverflowError e) {
            // The stack ran out before the depth could be counted, so the error is put at the start.
        }
        throw text.failure(start + tooDeepAt, "this Markdown is " + Limits.TOO_DEEP);
    }

    private Markdown.Rendered render(Parsed parsed, boolean anchors, UnaryOperator<String> links) {
        LinkAndHeadingPass pass = new LinkAndHeadingPass(anchors, links, parsed.context);
        List<Markdown.Section> headings = pass.apply(parsed.document);
        parsed.passes.run(Stage.AFTER_IDS, Stage.AFTER_IDS, parsed.document);
        Renderers renderers = new Renderers();
        for (Syntax syntax : syntaxes) syntax.render(renderers, parsed.context);
        String html = parsed.passes.rewrite(renderers.render(parsed.document));
        TemplateCalls templates = parsed.context.templates();
        return new Markdown.Rendered(templates.fill(html), headings, pass.metOwnHtml() || !templates.isEmpty());
    }
}
