package dev.galley.source.format;

import dev.galley.site.text.Text;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.Constant;

/**
 * Gives SnakeYAML a part of a text. Its own reader copies a long word or line again for every 1,024 characters of it, and
 * counts code points. The index of a mark from this one is an offset in the text.
 */
final class YamlInput extends StreamReader {
    private final int[] codePoints;
    private final int length;
    private int index;
    private int offset;
    private int line;
    private int column;

    YamlInput(Text text, int start, int end) {
        super("");
        codePoints = new int[end - start];
        int count = 0;
        int at = start;
        while (at < end) {
            int c = text.content().codePointAt(at);
            if (!isPrintable(c)) throw text.failure(at, at + 1, "invalid YAML: special characters are not allowed");
            codePoints[count++] = c;
            at += Character.charCount(c);
        }
        length = count;
        offset = start;
    }

    @Override
    public Mark getMark() {
        return new Mark("", offset, line, column, codePoints, index);
    }

    @Override
    public void forward(int count) {
        for (int i = 0; i < count && index < length; i++) {
            int c = codePoints[index++];
            offset += Character.charCount(c);
            if (Constant.LINEBR.has(c) || (c == '\r' && peek() != '\n')) {
                line++;
                column = 0;
            } else if (c != 0xFEFF) column++;
        }
    }

    @Override
    public int peek() {
        return peek(0);
    }

    @Override
    public int peek(int ahead) {
        return index + ahead < length ? codePoints[index + ahead] : 0;
    }

    @Override
    public String prefix(int count) {
        return new String(codePoints, index, Math.min(count, length - index));
    }

    @Override
    public String prefixForward(int count) {
        String prefix = prefix(count);
        forward(count);
        return prefix;
    }

    @Override
    public int getColumn() {
        return column;
    }

    @Override
    public int getIndex() {
        return index;
    }

    @Override
    public int getLine() {
        return line;
    }
}
