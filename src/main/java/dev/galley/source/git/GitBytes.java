package dev.galley.source.git;

import java.nio.charset.StandardCharsets;

/** Git compares names and patterns byte by byte, so this package holds them as strings with a character for each byte. */
final class GitBytes {
    private static final String UTF_8_MARK = of("\uFEFF");

    private GitBytes() {}

    static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static String of(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    static String toText(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    /** Returns a file's contents without a byte order mark, and with a line feed alone at the end of every line. */
    static String asLines(String file) {
        String lines = file.startsWith(UTF_8_MARK) ? file.substring(UTF_8_MARK.length()) : file;
        // Git cannot read the UTF-16 that Windows PowerShell writes, but the author still meant what it says.
        if (file.startsWith("\u00FF\u00FE") || file.startsWith("\u00FE\u00FF"))
            lines = of(new String(file.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_16));
        return (lines + "\n").replace("\r\n", "\n");
    }

    /** Lowers the letters of ASCII, which are the only ones that have a case for Git. */
    static String lowerCase(String bytes) {
        char[] lowered = bytes.toCharArray();
        for (int i = 0; i < lowered.length; i++) lowered[i] = lowerCase(lowered[i]);
        return new String(lowered);
    }

    static char lowerCase(char c) {
        return c >= 'A' && c <= 'Z' ? (char) (c - 'A' + 'a') : c;
    }
}
