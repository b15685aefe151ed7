package dev.galley.markdown.core;

import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.AttributeProvider;
import org.jspecify.annotations.Nullable;

/**
 * Takes the HTML of a traced render, and notes what each piece of it comes from. The library's writer hands over a tag
 * piece by piece, and a text or a value whole. A piece is its node's unless it is a string that the trace knows.
 */
final class HtmlOrigin implements Appendable, AttributeProvider {
    private static final Pattern ESCAPED = Pattern.compile("[&<>\"]");

    private final Positions positions;
    private final Trace trace;
    private final StringBuilder html = new StringBuilder();
    private final Pieces pieces = new Pieces();
    /** The traced values of the tag that is about to be written, by the names of their attributes. */
    private final Map<String, String> values = new HashMap<>();

    private @Nullable Node node;
    /** The traced string that is about to be written as text. */
    private @Nullable String text;

    private boolean inTag;
    private String previous = "";
    private String beforePrevious = "";
    private int placed;

    HtmlOrigin(Positions positions) {
        this.positions = positions;
        trace = positions.trace();
    }

    /** Makes what follows belong to a node. Returns the node that it belonged to. */
    @Nullable
    Node enter(@Nullable Node next) {
        Node outer = node;
        giveRestToNode();
        node = next;
        expect(next == null ? null : Literals.of(next));
        return outer;
    }

    void expect(@Nullable String coming) {
        text = coming != null && !coming.isEmpty() && trace.knows(coming) ? coming : null;
    }

    @Override
    public void setAttributes(Node owner, String tag, Map<String, String> attributes) {
        String url = Destinations.of(owner);
        if (url != null) values.put(owner instanceof Image ? "src" : "href", url);
        values.putAll(AttributeList.of(owner));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public HtmlOrigin append(CharSequence characters) {
        String piece = characters.toString();
        if (inTag) {
            if (previous.equals("=\"")) placeValue(values.get(beforePrevious), piece);
            inTag = !piece.equals(">");
            if (!inTag) values.clear();
            beforePrevious = previous;
            previous = piece;
        } else if (text != null && (piece == text || piece.length() > text.length())) {
            place(piece, piece == text ? trace.originOf(text) : escaped(text));
            text = null;
        } else inTag = piece.equals("<");
        html.append(piece);
        return this;
    }

    private void placeValue(@Nullable String value, String piece) {
        if (value != null && trace.knows(value))
            place(piece, trace.originOf(value.equals(piece) ? value : trace.respelled(value, piece)));
    }

    private Origin escaped(String unescaped) {
        return Origin.lazy(() -> {
            Replaced origin = new Replaced(trace.originOf(unescaped));
            for (Matcher found = ESCAPED.matcher(unescaped); found.find(); ) {
                String entity = org.commonmark.internal.util.Escaping.escapeHtml(found.group());
                origin.replace(found.start(), found.end(), entity.length());
            }
            return origin;
        });
    }

    private void place(String piece, Origin origin) {
        giveRestToNode();
        pieces.add(piece.length(), origin);
        placed += piece.length();
    }

    private void giveRestToNode() {
        if (placed == html.length()) return;
        pieces.add(html.length() - placed, node == null ? Origin.UNKNOWN : new OfNode(node, positions));
        placed = html.length();
    }

    private record OfNode(Node node, Positions positions) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return positions.of(node).map(Span::inexact);
        }
    }

    @Override
    public HtmlOrigin append(CharSequence characters, int start, int end) {
        return append(characters.subSequence(start, end));
    }

    @Override
    public HtmlOrigin append(char c) {
        return append(String.valueOf(c));
    }

    /** All that was written, as a string that the trace knows. */
    String result() {
        giveRestToNode();
        return trace.note(html.toString(), pieces);
    }
}
