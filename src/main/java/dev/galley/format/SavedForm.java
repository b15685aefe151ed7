package dev.galley.format;

import dev.galley.site.path.SitePath;
import dev.galley.source.format.TextDecoder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The encoding, byte-order mark and line ends of a file, so that a new text can be saved in the same way. */
record SavedForm(Charset charset, boolean hasByteOrderMark, String lineEnd) {
    /**
     * Finds the form in which the text gives exactly these bytes. There is none if, for example, the line ends are
     * mixed.
     */
    static Optional<SavedForm> of(SitePath path, byte[] bytes, String text) {
        return Stream.of(TextDecoder.sniff(path, bytes), Charset.forName("windows-1252"))
                .flatMap(charset -> Stream.of("\n", "\r\n", "\r")
                        .flatMap(end ->
                                Stream.of(new SavedForm(charset, false, end), new SavedForm(charset, true, end))))
                .filter(form -> Arrays.equals(form.save(text), bytes))
                .findFirst();
    }

    byte[] save(String text) {
        return ((hasByteOrderMark ? "\uFEFF" : "") + text.replace("\n", lineEnd)).getBytes(charset);
    }
}
