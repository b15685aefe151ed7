package dev.galley.markdown;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Destinations;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.flavour.VaultBlocks;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.DefinitionMap;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;

/** Lists the links, HTML and anchors of a tree whose positions are offsets in its text. */
final class LinkCollector {
    private static final Set<String> URL_ATTRIBUTES = Set.of("href", "src", "poster", "cite");

    private final Text text;
    private final Positions positions;
    private final Trace trace;
    private final Flavour flavour;
    private final NavigableMap<Integer, Link> links = new TreeMap<>();
    private final SortedMap<Integer, Markdown.Anchor> ids = new TreeMap<>();
    private final Set<Integer> defined = new TreeSet<>();
    private final Set<Integer> used = new HashSet<>();
    private final Set<FootnoteDefinition> usedFootnotes = new HashSet<>();
    private final List<Text> html = new ArrayList<>();
    private final List<Markdown.PlacedSection> headings = new ArrayList<>();

    LinkCollector(Text text, SyntaxContext context) {
        this.text = text;
        positions = context.positions();
        trace = context.trace();
        flavour = context.flavour();
    }

    /** @param sections one for each heading, in their order */
    Markdown.Links collect(Node document, List<Markdown.Section> sections) {
        positions.names().forEach(this::addLink);
        positions.ids().forEach(this::addId);
        findUsedFootnotes(document);
        Inlines.visit(document, node -> {
            String url = Destinations.of(node);
            if (url != null) positions.destination(url).ifPresent(name -> addDestination(node, name));
            if (node instanceof Heading) addHeading(node, sections.get(headings.size()));
            else if (node instanceof HtmlBlock block) addHtml(node, block.getLiteral());
            else if (node instanceof HtmlInline tag && !isIn(node, Image.class)) addHtml(node, tag.getLiteral());
            AttributeList.of(node).forEach((key, value) -> {
                if (key.equals("id")) addId(value);
                else if (URL_ATTRIBUTES.contains(key))
                    addLink(new Positions.Name(Link.Kind.HTML_URL, value, Spelling.ATTRIBUTE));
            });
        });
        defined.removeAll(used);
        List<Link> unused =
                defined.stream().filter(links::containsKey).map(links::get).toList();
        return new Markdown.Links(List.copyOf(links.values()), html, headings, List.copyOf(ids.values()), unused);
    }

    private void findUsedFootnotes(Node document) {
        DefinitionMap<FootnoteDefinition> footnotes = new DefinitionMap<>(FootnoteDefinition.class);
        List<String> labels = new ArrayList<>();
        Inlines.visit(document, node -> {
            if (node instanceof FootnoteDefinition footnote) footnotes.putIfAbsent(footnote.getLabel(), footnote);
            else if (node instanceof FootnoteReference reference) labels.add(reference.getLabel());
        });
        labels.stream().map(footnotes::get).filter(Objects::nonNull).forEach(usedFootnotes::add);
    }

    private void addDestination(Node node, Positions.Name name) {
        addLink(name);
        positions.of(name.value()).ifPresent(at -> (isShownAsLink(node) ? used : defined).add(at.start()));
    }

    private boolean isShownAsLink(Node node) {
        for (Node above = node.getParent(); above != null; above = above.getParent()) {
            if (above instanceof Image || (above instanceof FootnoteDefinition note && !usedFootnotes.contains(note)))
                return false;
        }
        return !(node instanceof LinkReferenceDefinition);
    }

    private void addLink(Positions.Name name) {
        Span at = positions.of(name.value()).orElse(null);
        // The links that share a definition are one link, and so are a wiki link and what is made of it.
        if (at == null || name.value().isEmpty() || links.containsKey(at.start())) return;
        String value = EastAsianText.withoutFillers(name.value());
        links.put(at.start(), new Link(name.kind(), name.spelling().read(text, at.start(), at.end(), value)));
    }

    private void addId(String id) {
        positions
                .of(id)
                .ifPresent(
                        at -> ids.put(at.start(), new Markdown.Anchor(EastAsianText.withoutFillers(id), inFile(at))));
    }

    private void addHeading(Node heading, Markdown.Section section) {
        Span whole = positions.of(heading).orElseThrow();
        Span words = positions.ofChildren(heading).orElse(null);
        int start = words == null ? whole.end() : words.start();
        int end = words == null ? whole.end() : words.end();
        if (flavour.has(Flavour.Trait.VAULT))
            end = start + VaultBlocks.lengthWithoutId(text.content().substring(start, end));
        Span all = inFile(whole);
        Span own = text.span(start, end);
        // Words that a value has given are written somewhere else, perhaps in data.
        boolean isWithin = own.file().equals(all.file()) && all.start() <= own.start() && own.end() <= all.end();
        headings.add(new Markdown.PlacedSection(section, all, isWithin ? own : all.inexact()));
    }

    private void addHtml(Node node, String literal) {
        String piece = EastAsianText.withoutFillers(trace, literal);
        if (!piece.isBlank())
            html.add(text.derived(piece, new InFile(text, trace.originOf(piece), isIn(node, TableCell.class))));
    }

    private static boolean isIn(Node node, Class<? extends Node> type) {
        Node above = node.getParent();
        while (above != null && !type.isInstance(above)) above = above.getParent();
        return above != null;
    }

    private Span inFile(Span at) {
        return text.span(at.start(), at.end());
    }

    /** Leads on from offsets in the text to the file that the text was made from. */
    private record InFile(Text text, Origin offsets, boolean inCell) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return offsets.of(start, end).map(at -> {
                Span span = text.span(at.start(), at.end());
                return at.exact() ? span : span.inexact();
            });
        }

        @Override
        public Optional<Edit> edit(int start, int end, String replacement) {
            String written = inCell ? replacement.replace("|", "\\|") : replacement;
            return offsets.of(start, end)
                    .filter(at -> at.exact() && replacement.indexOf('\n') < 0)
                    .flatMap(at -> text.edit(at.start(), at.end(), written));
        }
    }
}
