package dev.galley.site.text;

import java.util.Optional;

/** The origin of a value that was worked out from another. Nothing is known of its parts. */
record Respelled(Origin origin, String before, String after) implements Origin {
    @Override
    public Optional<Span> of(int start, int end) {
        Optional<Span> whole = origin.of(0, before.length());
        return start == 0 && end == after.length() ? whole : whole.map(Span::inexact);
    }
}
