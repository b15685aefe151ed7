package dev.galley.move;

import dev.galley.site.path.SitePath;
import dev.galley.site.text.Edit;
import dev.galley.source.format.TextDecoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes edits to a file's text in its bytes. Every byte outside an edit is copied, so a byte-order mark, bytes that are not
 * valid, and line ends of any mix all stay. A new line ends as the file's first does.
 */
final class EditedBytes {

    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    private final byte[] bytes;
    private final CharsetDecoder decoder;
    private final ByteBuffer in;
    private final CharBuffer character = CharBuffer.allocate(2);

    /** How far the text has been read. A line end counts as one character there, and the byte-order mark as none. */
    private int offset;

    private EditedBytes(byte[] bytes, Charset charset) {
        this.bytes = bytes;
        decoder = charset.newDecoder();
        in = ByteBuffer.wrap(bytes);
        skip('\uFEFF');
    }

    /** The new bytes, which are sure to be read as the edited text. There are none if the encoding lacks a character. */
    static Optional<byte[]> of(byte[] bytes, MovePlan.Rewrite rewrite) {
        SitePath path = rewrite.old().source().path();
        Charset charset = TextDecoder.charsetOf(path, bytes);
        byte[] made = new EditedBytes(bytes, charset).with(rewrite.edits(), charset);
        boolean isReadAsMeant = TextDecoder.decode("", path, made).content().equals(rewrite.result());
        return isReadAsMeant ? Optional.of(made) : Optional.empty();
    }

    private byte[] with(List<Edit> edits, Charset charset) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Matcher first = LINE_END.matcher(new String(bytes, charset));
        String lineEnd = first.find() ? first.group() : "\n";
        int copied = 0;
        for (Edit edit : edits) {
            out.write(bytes, copied, readUpTo(edit.at().start()) - copied);
            out.writeBytes(edit.replacement().replace("\n", lineEnd).getBytes(charset));
            copied = readUpTo(edit.at().end());
        }
        out.write(bytes, copied, bytes.length - copied);
        return out.toByteArray();
    }

    /** Returns the position in the bytes of an offset in the text. */
    private int readUpTo(int end) {
        while (offset < end && in.hasRemaining()) {
            boolean isReturn = next() == '\r';
            offset += Math.max(1, character.position());
            if (isReturn) skip('\n');
        }
        return in.position();
    }

    private void skip(char wanted) {
        int position = in.position();
        if (in.hasRemaining() && next() != wanted) in.position(position);
    }

    /** Reads one character, which may take two chars. A byte that is not valid stands for one. */
    private char next() {
        for (int room = 1; room <= character.capacity(); room++) {
            CoderResult result = decoder.decode(in, character.clear().limit(room), false);
            if (character.position() > 0) return character.get(0);
            if (!result.isOverflow()) break;
        }
        if (in.hasRemaining()) in.get();
        return '\uFFFD';
    }
}
