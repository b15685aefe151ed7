package dev.galley.markdown.core;

import dev.galley.site.text.Link;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * Where the nodes of one parsed text were written. The strings in the nodes are known to a {@link Trace}, so a pass that
 * cuts or joins them through that trace keeps their places. A plain parse has {@link Trace#OFF}, and notes nothing.
 */
public final class Positions {
    /** A string of the trace that names something else. */
    public record Name(Link.Kind kind, String value, Spelling spelling) {}

    private final Text text;
    private final Trace trace;
    private final Map<Node, Supplier<Optional<Span>>> made = new HashMap<>();

    private final List<Name> names = new ArrayList<>();
    private final List<String> ids = new ArrayList<>();
    private final IdentityHashMap<String, Spelling> destinations = new IdentityHashMap<>(0);
    private @Nullable Literals literals;

    public Positions(Text text, Trace trace) {
        this.text = text;
        this.trace = trace;
    }

    public boolean isOn() {
        return trace.isOn();
    }

    public Trace trace() {
        return trace;
    }

    /** Notes the strings of a tree that has just been parsed from a string of the trace. */
    public void place(Node document, String source) {
        if (!isOn()) return;
        Text parsed = text.derived(source, trace.originOf(source));
        Literals known = new Literals(parsed, trace);
        literals = known;
        Inlines.visit(document, node -> {
            known.note(node);
            Destinations.note(node, parsed, this);
        });
    }

    /** Gives a string its origin, if a parser has read it from the start of a node, or of the first line of a block. */
    public String readFrom(Node node, String read) {
        return literals == null ? read : literals.readFrom(node, read);
    }

    /** Gives lines their origin, if they are the ends of a block's lines. */
    public String linesOf(Node block, String lines) {
        return literals == null ? lines : literals.linesOf(block, 0, lines);
    }

    /** Gives a string its origin, if it is what a block ends with. */
    public String lastLineOf(Node block, String line) {
        if (literals == null) return line;
        Span whole = literals.span(block);
        return trace.note(line, whole.text().origin().from(Math.max(whole.start(), whole.end() - line.length())));
    }

    /** The literal of a text node, which stands for all of the node if a pass has made it up. */
    public String literalOf(org.commonmark.node.Text node) {
        String literal = node.getLiteral();
        if (!isOn() || trace.knows(literal)) return literal;
        return trace.note(literal, of(node).map(Origin::madeBy).orElse(Origin.UNKNOWN));
    }

    /** Notes a string of which every part is the node. */
    public String standingFor(Node node, String shown) {
        return isOn() ? trace.note(shown, (start, end) -> of(node).map(Span::inexact)) : shown;
    }

    /** Notes that a pass has made a node of a part of a string. */
    public <T extends Node> T madeOf(T node, String whole, int start, int end) {
        if (isOn()) made.put(node, () -> trace.originOf(whole).of(start, end));
        return node;
    }

    /** Notes that a pass has made a node of others, from the first to the last. */
    public <T extends Node> T madeOf(T node, Node first, Node last) {
        if (isOn()) made.put(node, () -> from(own(first), own(last)));
        return node;
    }

    /** Where a node was written. One that stands for nothing written is where its parent is. */
    public Optional<Span> of(Node node) {
        Optional<Span> own = own(node);
        return own.isPresent() || node.getParent() == null
                ? own
                : of(node.getParent()).map(Span::inexact);
    }

    /** Where all of a string was written. */
    public Optional<Span> of(String noted) {
        return trace.originOf(noted).of(0, noted.length());
    }

    /** The stretch from a node's first child to its last. */
    public Optional<Span> ofChildren(Node parent) {
        Optional<Span> head = Optional.empty();
        Node first = parent.getFirstChild();
        for (; first != null && head.isEmpty(); first = first.getNext())
            head = own(first).filter(Positions::hasLength);
        for (Node last = parent.getLastChild(); first != null && last != null; last = last.getPrevious()) {
            Optional<Span> tail = own(last).filter(Positions::hasLength);
            if (tail.isPresent()) return from(head, tail);
            if (last.equals(first)) break;
        }
        return head;
    }

    private static boolean hasLength(Span span) {
        return span.end() > span.start();
    }

    private Optional<Span> own(Node node) {
        if (literals == null) return Optional.empty();
        Supplier<Optional<Span>> noted = made.get(node);
        if (noted != null) return noted.get();
        String literal = Literals.of(node);
        // A pass may have cut the node's text, while the library's spans are still those of all of it.
        boolean isAllLiteral = !(node instanceof Code || node instanceof FencedCodeBlock);
        if (isAllLiteral && literal != null && trace.knows(literal)) return of(literal);
        return node.getSourceSpans().isEmpty() ? ofChildren(node) : Optional.of(literals.span(node));
    }

    private static Optional<Span> from(Optional<Span> first, Optional<Span> last) {
        if (first.isEmpty() || last.isEmpty()) return first.or(() -> last);
        Span head = first.get();
        Span tail = last.get();
        return head.text().file().equals(tail.text().file()) && head.start() <= tail.end()
                ? Optional.of(new Span(head.text(), head.start(), tail.end(), head.exact() && tail.exact()))
                : Optional.of(head.inexact());
    }

    /** Notes a link that is no destination of a node. */
    public void noteName(Link.Kind kind, String value, Spelling spelling) {
        if (trace.knows(value)) names.add(new Name(kind, value, spelling));
    }

    public List<Name> names() {
        return names;
    }

    /** Notes how a destination is spelled. The links that share a definition share this very string. */
    public String noteDestination(String url, Spelling spelling) {
        if (trace.knows(url)) destinations.put(url, spelling);
        return url;
    }

    /** The link that a destination is, unless a syntax has made it up. */
    public Optional<Name> destination(String url) {
        return Optional.ofNullable(destinations.get(url))
                .map(spelling -> new Name(Link.Kind.MARKDOWN_URL, url, spelling));
    }

    /** Notes an id that is in no list of attributes. */
    public void noteId(String id) {
        if (trace.knows(id)) ids.add(id);
    }

    public List<String> ids() {
        return ids;
    }
}
