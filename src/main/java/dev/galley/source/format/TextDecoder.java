package dev.galley.source.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns bytes into text, however an editor saved them. */
public final class TextDecoder {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** A file still counts as UTF-8 with this many invalid bytes for each valid character outside ASCII. */
    private static final int STRAYS_PER_SEQUENCE = 3;
    /** A browser looks for a declaration of the character set in this many bytes. */
    private static final int PROLOGUE = 1024;

    /**
     * Captures the name in {@code <?xml encoding="x"}, {@code <meta charset="x"},
     * {@code <meta content="text/html; charset=x"} and a stylesheet's charset rule. It matches an HTML comment too,
     * with no name, so that a declaration inside one is skipped.
     */
    private static final Pattern DECLARATION = Pattern.compile(
            "<!--.*?(?:-->|$)|(?:^<\\?xml[^>]*?encoding|<meta\\s[^>]*?(?:(?<=[\\s\"'])charset(?=\\s*=)|/html\\s*;\\s*charset)|^@charset)"
                    + "\\s*=?\\s*[\"']?([\\w:.-]+)",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    /** In HTML, an XML declaration or a tag such as {@code <meta name="description">} counts only if nothing else does. */
    private static final Pattern WEAK_IN_HTML = Pattern.compile("(?i)<\\?xml|<meta\\s++(?:name|property)\\b");

    private TextDecoder() {}

    public static Text decode(String file, SitePath path, byte[] bytes) {
        Charset charset = sniff(path, bytes);
        if (!charset.equals(UTF_8))
            return new Text(file, lineFeeds(new String(bytes, charset).replaceFirst("^\\uFEFF", "")));
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        String text = new String(bytes, start, bytes.length - start, UTF_8);
        // Java decodes each invalid sequence as U+FFFD, so a text without that character is valid.
        int invalid = text.indexOf('\uFFFD') < 0 ? -1 : firstInvalid(bytes, start);
        if (invalid < 0) return refuseIfNotText(new Text(file, lineFeeds(text)));
        String before = new String(bytes, start, invalid - start, UTF_8);
        Optional<String> mended = withStrayBytes(bytes, start);
        Text guessed = new Text(
                file, lineFeeds(mended.orElseGet(() -> new String(bytes, start, bytes.length - start, WINDOWS_1252))));
        int offset = lineFeeds(mended.isPresent() ? before : new String(bytes, start, invalid - start, WINDOWS_1252))
                .length();
        Problem warning = guessed.error(
                        offset,
                        mended.isPresent()
                                ? "this byte is not UTF-8, as the rest of the file is, so it and any like it are read as Windows-1252"
                                : "this file is not UTF-8, so it is read as Windows-1252")
                .asWarning();
        return refuseIfNotText(new Text(file, guessed.content(), List.of(warning)));
    }

    /** The character set in which {@link #decode} reads a file, apart from any stray bytes. */
    public static Charset charsetOf(SitePath path, byte[] bytes) {
        Charset charset = sniff(path, bytes);
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        return charset.equals(UTF_8) && withStrayBytes(bytes, start).isEmpty() ? WINDOWS_1252 : charset;
    }

    /** The character set in which a browser would read a file that is published as it is. */
    public static Charset sniff(SitePath path, byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE)) return StandardCharsets.UTF_16LE;
        if (startsWith(bytes, 0xFE, 0xFF)) return StandardCharsets.UTF_16BE;
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) return UTF_8;
        Charset declared = declared(path, new String(bytes, 0, Math.min(bytes.length, PROLOGUE), ISO_8859_1));
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        return declared.name().startsWith("UTF-") ? UTF_8 : declared;
    }

    /** The character set that an HTML, XML or CSS text declares for itself, else UTF-8. */
    public static Charset declared(SitePath path, String text) {
        if (!canDeclare(path)) return UTF_8;
        Optional<String> name = declaredName(path, text.substring(0, Math.min(text.length(), PROLOGUE)));
        if (name.isEmpty()) return UTF_8;
        try {
            Charset charset = Charset.forName(name.get());
            if (!path.isHtml()) return charset.canEncode() ? charset : UTF_8;
            // A browser takes Latin-1 and ASCII to mean Windows-1252, and UTF-16 to mean UTF-8.
            if (charset.equals(ISO_8859_1) || charset.equals(US_ASCII)) return WINDOWS_1252;
            return charset.name().startsWith("UTF-") || !charset.canEncode() ? UTF_8 : charset;
        } catch (IllegalArgumentException unknownName) {
            return UTF_8;
        }
    }

    private static Optional<String> declaredName(SitePath path, String prologue) {
        String weak = null;
        for (Matcher declaration = DECLARATION.matcher(prologue); declaration.find(); ) {
            String name = declaration.group(1);
            if (name == null) continue;
            if (!path.isHtml() || !WEAK_IN_HTML.matcher(declaration.group()).lookingAt()) return Optional.of(name);
            if (weak == null) weak = name;
        }
        return Optional.ofNullable(weak);
    }

    private static boolean canDeclare(SitePath path) {
        return path.isHtml() || path.isCss() || MediaTypes.of(path).endsWith("xml");
    }

    private static Text refuseIfNotText(Text text) {
        int nul = text.content()
                .substring(0, Math.min(4, text.content().length()))
                .indexOf('\0');
        if (nul < 0) return text;
        throw text.failure(nul, "this looks like UTF-16 without a byte-order mark, or is not text: save it as UTF-8");
    }

    /**
     * Decodes UTF-8, reading each invalid byte as Windows-1252. Returns nothing unless the file is mostly UTF-8, which
     * is safe to assume because text in a code page hardly ever has a valid sequence of several bytes.
     */
    private static Optional<String> withStrayBytes(byte[] bytes, int start) {
        ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        int strays = 0;
        for (; decoder.decode(in, out, true).isError(); strays++)
            out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
        long sequences = out.flip().chars().filter(c -> c > 127).count() - strays;
        return start > 0 || sequences * STRAYS_PER_SEQUENCE >= strays ? Optional.of(out.toString()) : Optional.empty();
    }

    private static int firstInvalid(byte[] bytes, int start) {
        ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
        return UTF_8.newDecoder()
                        .decode(in, CharBuffer.allocate(bytes.length), true)
                        .isError()
                ? in.position()
                : -1;
    }

    private static String lineFeeds(String text) {
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) return false;
        }
        return true;
    }
}
