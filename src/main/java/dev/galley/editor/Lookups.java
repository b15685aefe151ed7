package dev.galley.editor;

import dev.galley.markdown.Markdown;
import dev.galley.render.EditorQueries;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    /** A file, or with an id one of its headings. */
    private record Target(SourceRef file, String id) {}

    Optional<Mention> mentionAt(SourceRef file, Position position) {
        int offset = Positions.offset(names.text(file), position);
        return Mention.in(names, file).stream()
                .filter(mention -> mention.start() <= offset && offset <= mention.end())
                .findFirst();
    }

    Optional<Markdown.PlacedSection> headingAt(SourceRef file, int line) {
        return headings(file).stream().filter(heading -> heading.line() == line).findFirst();
    }

    List<Markdown.PlacedSection> headings(SourceRef file) {
        return file.path().isAnyMarkdown() ? names.headings(names.text(file)) : List.of();
    }

    Optional<Location> definition(SourceRef file, Position position) {
        return mentionAt(file, position)
                .flatMap(mention -> mention.kind() == Mention.Kind.VARIABLE
                        ? dataKey(mention.name())
                        : mention.target(names)
                                .filter(target -> target.root() != SourceRef.Root.BUILT_IN)
                                .map(target -> place(target, new Position(lineOf(target, mention), 0))));
    }

    private Optional<Location> dataKey(String key) {
        return names.placeOfData(key)
                .flatMap(found -> documents
                        .named(found.file())
                        .map(file -> place(file, Positions.range(found.extent()).getStart())));
    }

    private int lineOf(SourceRef file, Mention mention) {
        if (mention.fragment().isEmpty() || !Mention.mayBeIn(file.path())) return 0;
        Text text = names.text(file);
        return headings(file).stream()
                .filter(heading -> heading.section().id().equals(mention.id(names)))
                .map(Markdown.PlacedSection::line)
                .findFirst()
                .orElseGet(() -> text.error(text.content().indexOf("id=\"" + mention.id(names) + "\""), "")
                                .line()
                        - 1);
    }

    private Location place(SourceRef file, Position position) {
        return new Location(documents.uriOf(file), new Range(position, position));
    }

    /**
     * Finds the references to what the cursor is on: a data key, a link's target, a heading, or else the file itself.
     */
    List<Location> references(SourceRef file, Position position) {
        Optional<Mention> here = Mention.mayBeIn(file.path()) ? mentionAt(file, position) : Optional.empty();
        Optional<String> key = file.path().extension().equals(".toml")
                ? keyOnLine(file, position)
                : here.filter(mention -> mention.kind() == Mention.Kind.VARIABLE)
                        .map(Mention::name);
        Target target = here.flatMap(mention -> mention.target(names)
                        .map(found -> new Target(found, mention.fragment().isEmpty() ? "" : mention.id(names))))
                .orElseGet(() -> new Target(
                        file,
                        headingAt(file, position.getLine())
                                .filter(heading -> heading.section().level() > 1)
                                .map(heading -> heading.section().id())
                                .orElse("")));
        return Mention.everywhere(names)
                .filter(mention -> key.isPresent()
                        ? mention.kind() == Mention.Kind.VARIABLE
                                && mention.name().equals(key.get())
                        : (target.id.isEmpty() || mention.id(names).equals(target.id))
                                && mention.target(names).equals(Optional.of(target.file)))
                .map(mention -> new Location(
                        documents.uriOf(mention.from()),
                        Positions.range(names.text(mention.from()), mention.start(), mention.end())))
                .toList();
    }

    private Optional<String> keyOnLine(SourceRef file, Position position) {
        Text text = names.text(file);
        Matcher key = Pattern.compile("[\\s\\[]*+(\\w++)")
                .matcher(text.content())
                .region(
                        Positions.offset(text, new Position(position.getLine(), 0)),
                        text.content().length());
        return key.lookingAt() ? Optional.of(key.group(1)) : Optional.empty();
    }

    /**
     * Describes what the cursor is on. The hover is plain text, so that the editor does not render markup quoted from
     * the site.
     */
    Optional<Hover> hover(SourceRef file, Position position) {
        return mentionAt(file, position)
                .flatMap(mention -> (mention.kind() == Mention.Kind.VARIABLE
                                ? names.dataValue(mention.name())
                                        .map(value -> mention.name() + " = " + value
                                                + names.placeOfData(mention.name())
                                                        .map(place -> "\n\n" + place.place())
                                                        .orElse(""))
                                : mention.target(names).map(target -> describe(target, mention)))
                        .map(text -> new Hover(
                                new MarkupContent(
                                        MarkupKind.PLAINTEXT,
                                        text.substring(0, Math.min(text.length(), LONGEST_HOVER))),
                                Positions.range(names.text(file), mention.start(), mention.end()))));
    }

    private String describe(SourceRef target, Mention mention) {
        String head = names.site()
                .outputOf(target)
                .flatMap(names.site()::page)
                .map(page -> page.title() + "\n" + page.url())
                .orElse(names.sources().display(target));
        if (!Mention.mayBeIn(target.path())) return head;
        Text text = names.text(target);
        int line = lineOf(target, mention);
        return head + "\n\n"
                + text.content()
                        .substring(
                                line > 0
                                        ? text.offset(0, line + 1, 1)
                                        : target.path().isAnyMarkdown() ? names.bodyStart(text) : 0)
                        .strip();
    }

    /** Returns a file's headings as a tree, with each one's subheadings as its children. */
    List<DocumentSymbol> symbols(SourceRef file) {
        Text text = names.text(file);
        List<Markdown.PlacedSection> headings = headings(file);
        List<DocumentSymbol> top = new ArrayList<>();
        Deque<Map.Entry<Integer, DocumentSymbol>> open = new ArrayDeque<>();
        for (Markdown.PlacedSection heading : headings) {
            Position start = new Position(heading.line(), 0);
            while (!open.isEmpty()
                    && open.element().getKey() >= heading.section().level())
                open.pop().getValue().getRange().setEnd(start);
            Range own = new Range(start, Positions.at(text, text.lineEnd(heading.line())));
            DocumentSymbol symbol = new DocumentSymbol(
                    heading.section().title().isBlank()
                            ? "#"
                            : heading.section().title(),
                    SymbolKind.String,
                    new Range(start, Positions.at(text, text.content().length())),
                    own,
                    "#" + heading.section().id(),
                    new ArrayList<>());
            (open.isEmpty() ? top : open.element().getValue().getChildren()).add(symbol);
            open.push(Map.entry(heading.section().level(), symbol));
        }
        return top;
    }
}
