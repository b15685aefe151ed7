package dev.galley.site.text;

import java.util.Optional;
import java.util.regex.Matcher;

/** The origin of a value that a parser has taken out of a text. See {@link Text#unescaped}. */
record Unescaped(Text outer, int start, int end, String value, Escaping escaping) implements Origin {
    @Override
    public Optional<Span> of(int from, int to) {
        Origin written = outer.origin().from(start);
        if (from == 0 && to == value.length()) return written.of(0, end - start);
        return offsets()
                .map(known -> known.of(from, to))
                .orElseGet(() -> written.of(0, end - start).map(Span::inexact));
    }

    @Override
    public Optional<Edit> edit(int from, int to, String replacement) {
        Replaced known = offsets().orElse(null);
        if (known == null || known.cutsChange(from) || known.cutsChange(to))
            return write(start, end, value.substring(0, from) + replacement + value.substring(to));
        int first = known.oldStart(from);
        return write(start + first, start + (from == to ? first : known.oldEnd(to)), replacement);
    }

    private Optional<Edit> write(int from, int to, String text) {
        return escaping.encode().apply(text).flatMap(spelled -> outer.edit(from, to, spelled));
    }

    /** Where each character of the value is written. It is empty if the escapes do not add up to what the parser read. */
    private Optional<Replaced> offsets() {
        String written = outer.content().substring(start, end);
        Replaced offsets = new Replaced(outer.origin().from(start));
        if (written.equals(value)) return Optional.of(offsets);
        String decoded = escaping.escapes().matcher(written).replaceAll(escape -> {
            String meaning = escaping.decode().apply(escape.group());
            if (!meaning.equals(escape.group())) offsets.replace(escape.start(), escape.end(), meaning.length());
            return Matcher.quoteReplacement(meaning);
        });
        return decoded.equals(value) ? Optional.of(offsets) : Optional.empty();
    }
}
