package dev.galley.site.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The origin of a text that is joined from pieces, each with an origin of its own. */
public final class Pieces implements Origin {
    private record Piece(
            int start, int end, Origin origin, @Nullable Span maker) {
        Optional<Span> of(int from, int to) {
            return origin.of(Math.max(start, from) - start, Math.min(end, to) - start);
        }

        /** Its place when it is only a part of what is asked about. */
        Optional<Span> asPart(int from, int to) {
            return maker != null ? Optional.of(maker.inexact()) : of(from, to);
        }
    }

    private final List<Piece> pieces = new ArrayList<>();
    private int length;

    public Pieces add(int characters, Origin origin) {
        return add(characters, origin, null);
    }

    /**
     * Adds a piece that something in a file has put there. That thing is the answer where the piece's origin has none, and
     * for a stretch that goes beyond the piece: the URL in {@code href="{{ base }}/a"} is in the template, wherever
     * {@code base} was set.
     */
    public Pieces add(int characters, Origin origin, @Nullable Span maker) {
        if (characters > 0) pieces.add(new Piece(length, length + characters, origin, maker));
        length += characters;
        return this;
    }

    @Override
    public Optional<Span> of(int start, int end) {
        if (pieces.isEmpty()) return Optional.empty();
        int from = Math.min(start, length);
        int first = indexAt(from);
        int last = indexAt(Math.max(from, end - 1));
        Piece piece = pieces.get(first);
        if (first == last) {
            Optional<Span> own = piece.of(from, Math.max(from, end));
            return own.isPresent() || piece.maker == null ? own : Optional.of(piece.maker.inexact());
        }
        Optional<Span> head = piece.asPart(from, end);
        Optional<Span> tail = pieces.get(last).asPart(from, end);
        if (head.isEmpty() || tail.isEmpty()) return head.or(() -> tail).map(Span::inexact);
        return Optional.of(joined(head.get(), tail.get(), end - from));
    }

    private static Span joined(Span head, Span tail, int asked) {
        if (!head.text().file().equals(tail.text().file()) || tail.start() < head.start()) return head.inexact();
        boolean exact = head.exact() && tail.exact() && tail.end() - head.start() == asked;
        return new Span(head.text(), head.start(), Math.max(head.end(), tail.end()), exact);
    }

    @Override
    public Optional<Edit> edit(int start, int end, String replacement) {
        if (pieces.isEmpty()) return Optional.empty();
        Piece piece = pieces.get(indexAt(start));
        return end <= piece.end
                ? piece.origin.edit(start - piece.start, end - piece.start, replacement)
                : Optional.empty();
    }

    /** The last piece that starts at or before an offset. */
    private int indexAt(int offset) {
        int low = 0;
        for (int high = pieces.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (pieces.get(middle).start <= offset) low = middle;
            else high = middle - 1;
        }
        return low;
    }
}
