package dev.galley.editor;

import dev.galley.markdown.Markdown;
import dev.galley.render.EditorQueries;
import dev.galley.render.index.LinkTarget;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;

/** Answers an editor's requests for definitions, references, hovers and symbols. */
record Lookups(EditorQueries names, Documents documents) {
    private static final int LONGEST_HOVER = 600;

    /** A file, or with an id one of its anchors. */
    private record Target(SourceRef file, String id) {}

    /** The link at a position. Where links nest, or pages read one differently, it is the shortest that leads anywhere. */
    private Optional<LinkUse> linkAt(SourceRef file, Position position) {
        List<LinkUse> links = names.linksIn(file);
        if (links.isEmpty()) return Optional.empty();
        int offset = Positions.offset(names.text(file), position);
        return links.stream()
                .filter(use ->
                        use.span().start() <= offset && offset <= use.span().end())
                .sorted(Comparator.comparingInt(
                        use -> use.span().end() - use.span().start()))
                .filter(use ->
                        use.lookup() == Lookup.VARIABLE || names.sourceOf(use).isPresent())
                .findFirst();
    }

    /** The headings that are written in a file, in the order of their lines. A loop may show one many times. */
    List<Markdown.PlacedSection> headings(SourceRef file) {
        if (!names.isText(file)) return List.of();
        Map<Integer, Markdown.PlacedSection> byLine = new TreeMap<>();
        for (Markdown.PlacedSection heading : names.index(file).headings()) {
            if (heading.whole().file().equals(file)) byLine.putIfAbsent(heading.line(), heading);
        }
        return List.copyOf(byLine.values());
    }

    Optional<Markdown.PlacedSection> headingAt(SourceRef file, int line) {
        return headings(file).stream()
                .filter(heading -> heading.line() <= line
                        && line <= heading.text().extent().endLine())
                .findFirst();
    }

    Optional<Location> definition(SourceRef file, Position position) {
        LinkUse use = linkAt(file, position).orElse(null);
        if (use == null) return Optional.empty();
        if (use.lookup() == Lookup.VARIABLE)
            return names.placeOfData(use.path()).map(this::startOf);
        return names.sourceOf(use)
                .filter(target -> target.root() != SourceRef.Root.BUILT_IN && names.exists(target))
                .map(target -> anchor(use, target)
                        .map(this::startOf)
                        .orElse(new Location(documents.uriOf(target), Positions.range(Extent.START))));
    }

    /** Where the id that a link's fragment names is written. */
    private Optional<Span> anchor(LinkUse use, SourceRef target) {
        if (use.fragment().isEmpty() || !names.isText(target)) return Optional.empty();
        try {
            return Optional.ofNullable(names.index(target).anchors().get(names.id(use, target)));
        } catch (SiteException shownAsADiagnostic) {
            return Optional.empty();
        }
    }

    private Location startOf(Span span) {
        return new Location(documents.uriOf(span.file()), Positions.range(span.text(), span.start(), span.start()));
    }

    /** Finds the references to what the cursor is on: a data key, a link's target, a heading, or else the file itself. */
    List<Location> references(SourceRef file, Position position) {
        Optional<LinkUse> here = linkAt(file, position);
        Optional<String> key = here.isPresent()
                ? here.filter(use -> use.lookup() == Lookup.VARIABLE).map(LinkUse::path)
                : names.dataKeyAt(file, position.getLine());
        Target target = here.flatMap(this::targetOf).orElseGet(() -> ownTarget(file, position));
        Predicate<LinkUse> refers = key.isPresent()
                ? use -> use.lookup() == Lookup.VARIABLE && use.path().equals(key.get())
                : use -> leadsTo(use, target);
        return names.allLinks().uses().stream()
                .filter(refers)
                .map(LinkUse::span)
                .map(span -> new Location(documents.uriOf(span.file()), Positions.range(span)))
                .distinct()
                .toList();
    }

    private Optional<Target> targetOf(LinkUse use) {
        return names.sourceOf(use).map(file -> new Target(file, use.fragment().isEmpty() ? "" : names.id(use, file)));
    }

    private Target ownTarget(SourceRef file, Position position) {
        Optional<Markdown.Section> section = headingAt(file, position.getLine()).map(Markdown.PlacedSection::section);
        return new Target(
                file,
                section.filter(found -> found.level() > 1)
                        .map(Markdown.Section::id)
                        .orElse(""));
    }

    private boolean leadsTo(LinkUse use, Target target) {
        if (target.id.isEmpty()) return names.sourceOf(use).equals(Optional.of(target.file));
        return !use.fragment().isEmpty() && targetOf(use).equals(Optional.of(target));
    }

    /** Describes what the cursor is on. The hover is plain text, so that the editor does not render markup quoted from the site. */
    Optional<Hover> hover(SourceRef file, Position position) {
        LinkUse use = linkAt(file, position).orElse(null);
        if (use == null) return Optional.empty();
        Optional<String> about = use.lookup() == Lookup.VARIABLE
                ? describeData(use.path())
                : names.sourceOf(use).map(target -> describe(target, use));
        return about.map(text -> new Hover(
                new MarkupContent(MarkupKind.PLAINTEXT, text.substring(0, Math.min(text.length(), LONGEST_HOVER))),
                Positions.range(use.span())));
    }

    private Optional<String> describeData(String key) {
        String place = names.placeOfData(key)
                .map(span -> "\n\n" + span.error("").place())
                .orElse("");
        return names.dataValue(key).map(value -> key + " = " + value + place);
    }

    private String describe(SourceRef target, LinkUse use) {
        String head = names.target(use)
                .flatMap(LinkTarget::output)
                .or(() -> names.site().outputOf(target))
                .flatMap(names.site()::page)
                .map(page -> page.title() + "\n" + page.url())
                .orElse(names.sources().display(target));
        if (!names.isText(target)) return head;
        Optional<Span> anchor = anchor(use, target);
        Text text = anchor.map(Span::text).orElseGet(() -> names.text(target));
        int start = anchor.isPresent()
                ? text.lineStart(anchor.get().line())
                : target.path().isAnyMarkdown() ? names.bodyStart(text) : 0;
        return head + "\n\n" + text.content().substring(start).strip();
    }

    /** Returns a file's headings as a tree, with each one's subheadings as its children. */
    List<DocumentSymbol> symbols(SourceRef file) {
        List<DocumentSymbol> top = new ArrayList<>();
        Deque<Map.Entry<Integer, DocumentSymbol>> open = new ArrayDeque<>();
        for (Markdown.PlacedSection heading : headings(file)) {
            Text text = heading.whole().text();
            Markdown.Section section = heading.section();
            Position start = new Position(heading.line(), 0);
            while (!open.isEmpty() && open.element().getKey() >= section.level())
                open.pop().getValue().getRange().setEnd(start);
            DocumentSymbol symbol = new DocumentSymbol(
                    section.title().isBlank() ? "#" : section.title(),
                    SymbolKind.String,
                    new Range(start, Positions.at(text, text.content().length())),
                    new Range(start, Positions.at(text, text.lineEnd(heading.line()))),
                    "#" + section.id(),
                    new ArrayList<>());
            (open.isEmpty() ? top : open.element().getValue().getChildren()).add(symbol);
            open.push(Map.entry(section.level(), symbol));
        }
        return top;
    }
}
