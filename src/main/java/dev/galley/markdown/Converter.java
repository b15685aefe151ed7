package dev.galley.markdown;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineBlock;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.SiteQueries;
import dev.galley.markdown.core.SizeLimit;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TemplateCalls;
import dev.galley.markdown.core.Warnings;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;

/** Takes a text through the parsers, passes and renderers of a list of syntaxes. Safe for any thread. */
final class Converter {
    /** A text that has been parsed, and has been through every stage up to {@link Stage#TYPOGRAPHY}. */
    private record Parsed(Node document, Passes passes, SyntaxContext context) {}

    private static final String TOO_DEEP = "this Markdown is " + Limits.TOO_DEEP;

    private final List<Syntax> syntaxes;
    private final boolean shortcuts;
    private final Map<Dialect, ActiveSyntaxes> byDialect = new ConcurrentHashMap<>();

    /** @param shortcuts whether work may be skipped. Results are the same either way, which tests check */
    Converter(List<Syntax> syntaxes, boolean shortcuts) {
        this.syntaxes = syntaxes;
        this.shortcuts = shortcuts;
    }

    Markdown.Rendered filter(Text text, int start, boolean anchors, UnaryOperator<String> links, Trace trace) {
        return render(parse(text, start, Dialect.FILTER, MarkdownSite.NONE, trace, false), anchors, links);
    }

    Markdown.Rendered page(Text text, int start, boolean anchors, Set<Settings.Addition> off, MarkdownSite site) {
        Trace trace = site.trace();
        Parsed parsed = parse(text, start, new Dialect(true, off, site.flavour()), site, trace, false);
        return render(parsed, anchors, url -> site.follow(EastAsianText.withoutFillers(trace, url)));
    }

    Markdown.Rendered piece(Text text, Set<Settings.Addition> off, MarkdownSite site) {
        Trace trace = site.trace();
        Parsed parsed = parse(text, 0, new Dialect(true, off, site.flavour()), site, trace, false);
        List<Node> blocks = new ArrayList<>();
        for (Node block = parsed.document.getFirstChild(); block != null; block = block.getNext()) {
            if (!(block instanceof LinkReferenceDefinition)) blocks.add(block);
        }
        if (blocks.size() == 1
                && blocks.getFirst() instanceof Paragraph only
                && AttributeList.of(only).isEmpty()) {
            Node words = new InlineBlock(null);
            Inlines.moveChildren(only, words);
            Inlines.replace(only, words);
        }
        return render(parsed, false, url -> site.follow(EastAsianText.withoutFillers(trace, url)));
    }

    Markdown.Links links(Text text, int start, Dialect dialect) {
        Parsed parsed = survey(text, start, dialect, MarkdownSite.NONE);
        List<Markdown.Section> sections =
                new LinkAndHeadingPass(true, url -> url, parsed.context).apply(parsed.document);
        return new LinkCollector(text, parsed.context).collect(parsed.document, sections);
    }

    /** It is empty for a text that is too large or too deep, which its render reports. */
    BitSet code(String markdown, Dialect dialect) {
        BitSet code = new BitSet();
        Text text = new Text("", markdown);
        Positions positions = new Positions(text, new Trace());
        String source = positions.trace().note(markdown, text.origin());
        ActiveSyntaxes active = active(dialect);
        try {
            Inlines.visit(active.parse(source, active.choose(source), true, positions), node -> {
                if (node instanceof Code || node instanceof FencedCodeBlock)
                    positions.of(node).ifPresent(span -> code.set(span.start(), span.end()));
            });
            return code;
        } catch (SizeLimit.Exceeded | StackOverflowError _) {
            return new BitSet();
        }
    }

    private ActiveSyntaxes active(Dialect dialect) {
        return byDialect.computeIfAbsent(dialect, _ -> new ActiveSyntaxes(syntaxes, dialect, shortcuts));
    }

    Optional<Markdown.Section> title(Text text, int start, Dialect dialect) {
        PageTitle title = new PageTitle(
                dialect.flavour(),
                source ->
                        parse(new Text(text.file(), source), 0, dialect, MarkdownSite.NONE, Trace.OFF, true).document);
        String source = text.content().substring(start);
        try {
            return shortcuts ? title.find(source) : title.findInWhole(source);
        } catch (SiteException e) {
            // The page reports this when it is rendered. The pages that only list it need not fail too.
            return Optional.empty();
        }
    }

    String withMaths(String title, Dialect dialect) {
        try {
            Parsed parsed = survey(new Text("", title), 0, dialect, MarkdownSite.NONE);
            return TitleMaths.ofTyped(title, parsed.document, parsed.context.positions());
        } catch (SiteException tooDeep) {
            return "";
        }
    }

    /** Parses a text for its HTML. Only if it has a fault is it parsed again, to find where. */
    private Parsed parse(Text text, int start, Dialect dialect, SiteQueries site, Trace trace, boolean blockSpans) {
        Positions positions = new Positions(text, trace);
        SyntaxContext context =
                new SyntaxContext(dialect, site, positions, new Warnings(text, positions, false), shortcuts);
        try {
            return parse(text, start, context, blockSpans);
        } finally {
            // If the fault was an error, this throws it again with its place.
            if (context.warnings().needPlaces()) survey(text, start, dialect, site);
        }
    }

    /** Parses a text with the places of its nodes as offsets in that text, and gives the site its warnings. */
    private Parsed survey(Text text, int start, Dialect dialect, SiteQueries site) {
        Text flat = new Text(text.file(), text.content());
        Positions positions = new Positions(flat, new Trace());
        Warnings warnings = new Warnings(text, positions, true).except(site::isMeant);
        try {
            return parse(
                    flat,
                    start,
                    new SyntaxContext(dialect, new AskedAgain(site), positions, warnings, shortcuts),
                    true);
        } finally {
            warnings.all().forEach(site::warn);
        }
    }

    /** Gives a second parse the answers that decide its faults, and does none of the site's work again. */
    private record AskedAgain(SiteQueries site) implements SiteQueries {
        @Override
        public String name() {
            return site.name();
        }

        @Override
        public Optional<String> embeddedPart() {
            return site.embeddedPart();
        }

        @Override
        public Optional<String> wikiTarget(String name) {
            return site.wikiTarget(name);
        }

        @Override
        public boolean hasComponent(String name) {
            return site.hasComponent(name);
        }

        @Override
        public Optional<Text> file(String name) {
            return site.file(name);
        }
    }

    private Parsed parse(Text text, int start, SyntaxContext context, boolean blockSpans) {
        String source = context.trace()
                .note(text.content().substring(start), text.origin().from(start));
        ActiveSyntaxes active = active(context.dialect());
        BitSet chosen = active.choose(source);
        Passes passes = active.passes(chosen, context);
        try {
            Node document = active.parse(source, chosen, blockSpans, context.positions());
            passes.run(Stage.TOOL_NODES, Stage.STRUCTURE, document);
            Node excess = NestingLimit.firstExcess(document);
            if (excess != null) throw context.warnings().failure(excess, TOO_DEEP);
            passes.run(Stage.TYPOGRAPHY, Stage.TYPOGRAPHY, document);
            return new Parsed(document, passes, context);
        } catch (SizeLimit.Exceeded e) {
            int line = text.offset(start, e.line + 1, 1);
            throw context.warnings()
                    .failure(
                            line,
                            "by this line the Markdown is " + Limits.TOO_MANY_MARKS + ": split it into several pages");
        } catch (StackOverflowError e) {
            // The stack ran out before the depth could be counted, so the error is put at the start.
            throw context.warnings().failure(start, TOO_DEEP);
        }
    }

    private Markdown.Rendered render(Parsed parsed, boolean anchors, UnaryOperator<String> links) {
        LinkAndHeadingPass pass = new LinkAndHeadingPass(anchors, links, parsed.context);
        List<Markdown.Section> headings = pass.apply(parsed.document);
        parsed.passes.run(Stage.AFTER_IDS, Stage.AFTER_IDS, parsed.document);
        Renderers renderers = new Renderers(parsed.context.positions());
        for (Syntax syntax : syntaxes) syntax.render(renderers, parsed.context);
        String html = parsed.passes.rewrite(renderers.render(parsed.document));
        TemplateCalls templates = parsed.context.templates();
        return new Markdown.Rendered(templates.fill(html), headings, pass.metOwnHtml() || !templates.isEmpty());
    }
}
