package dev.galley.site.text;

import java.util.Optional;
import java.util.function.Supplier;

/** Knows where each part of some text was written. Offsets count from the start of that text. */
public interface Origin {
    Origin UNKNOWN = (start, end) -> Optional.empty();

    /** Where the characters between two offsets were written. With equal offsets it is the place of the next one. */
    Optional<Span> of(int start, int end);

    /**
     * The change to a file that would put other characters between two offsets. It is empty if they were computed, or if
     * the new ones cannot be written there.
     */
    default Optional<Edit> edit(int start, int end, String replacement) {
        return Optional.empty();
    }

    /** The origin of what follows an offset. */
    default Origin from(int offset) {
        return offset == 0 ? this : new Shifted(this, offset);
    }

    /** The origin of text that something in a file has made, as a directive or an expression does. */
    static Origin madeBy(Span maker) {
        Optional<Span> span = Optional.of(maker.inexact());
        return (start, end) -> span;
    }

    /** An origin that is worked out when it is first asked, and then kept. One thread at a time may use it. */
    static Origin lazy(Supplier<Origin> work) {
        return new LazyOrigin(work);
    }

    record Shifted(Origin whole, int offset) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return whole.of(offset + start, offset + end);
        }

        @Override
        public Optional<Edit> edit(int start, int end, String replacement) {
            return whole.edit(offset + start, offset + end, replacement);
        }
    }
}
