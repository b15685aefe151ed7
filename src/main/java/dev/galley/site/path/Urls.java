package dev.galley.site.path;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Percent-encoding, and the few questions that Galley asks of a URL as an author wrote it. */
public final class Urls {
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:");

    /** Matches a scheme and a host that is not all ASCII, such as {@code https://bücher.example}. */
    private static final Pattern NON_ASCII_HOST = Pattern.compile("(\\w+://)([^/:?#@]*[^\\p{ASCII}][^/:?#@]*)");

    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Urls() {}

    public static String encodePath(String path) {
        return encode(path, "/");
    }

    /** Escapes all but letters, digits, {@code -._~} and the given characters. */
    public static String encode(String text, String safe) {
        int plain = 0;
        while (plain < text.length() && isKept(text.charAt(plain), safe)) plain++;
        if (plain == text.length()) return text;
        StringBuilder out = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && isKept((char) b, safe)) out.append((char) b);
            else out.append('%').append(HEX.toHexDigits(b));
        }
        return out.toString();
    }

    /**
     * Escapes what a URL cannot hold, as a browser would before asking for it. Existing escapes and delimiters such as
     * {@code /}, {@code ?} and {@code #} are kept.
     */
    public static String wellFormed(String url) {
        return encode(url.replaceAll("%(?!\\p{XDigit}{2})", "%25"), ":/?#@!$&'()*+,;=%[]");
    }

    /** A full URL as a browser sends it: its host in Punycode, and the rest escaped. */
    public static String inAscii(String url) {
        Matcher host = NON_ASCII_HOST.matcher(url);
        try {
            if (host.lookingAt())
                return host.group(1)
                        + IDN.toASCII(host.group(2), IDN.ALLOW_UNASSIGNED)
                        + wellFormed(url.substring(host.end()));
        } catch (IllegalArgumentException notAHostName) {
            // The host has no Punycode form, so it is percent-encoded with the rest.
        }
        return wellFormed(url);
    }

    private static boolean isKept(char c, String safe) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '-'
                || c == '.'
                || c == '_'
                || c == '~'
                || safe.indexOf(c) >= 0;
    }

    /** Decodes percent-escapes as UTF-8. A percent sign that starts no escape stays as it is, as in a browser. */
    public static String decode(String text) {
        if (text.indexOf('%') < 0) return text;
        return ESCAPES.matcher(text).replaceAll(escapes -> {
            byte[] bytes = HEX.parseHex(escapes.group().replace("%", ""));
            return Matcher.quoteReplacement(new String(bytes, UTF_8));
        });
    }

    /** Whether the URL names no scheme and no host. */
    public static boolean isLocal(String url) {
        return !url.startsWith("//")
                && (url.indexOf(':') < 0 || !SCHEME.matcher(url).lookingAt());
    }

    public static boolean isRootRelative(String url) {
        return url.startsWith("/") && !url.startsWith("//");
    }

    /** The URL up to its query or fragment. */
    public static String path(String url) {
        for (int i = 0; i < url.length(); i++) {
            if (url.charAt(i) == '?' || url.charAt(i) == '#') return url.substring(0, i);
        }
        return url;
    }

    /** Returns the query and the fragment: {@code ?b#c} for {@code a?b#c}. */
    public static String suffix(String url) {
        return url.substring(path(url).length());
    }

    /** Returns the decoded text after the {@code #}, or an empty string if there is none. */
    public static String fragment(String url) {
        int mark = url.indexOf('#');
        return mark < 0 ? "" : decode(url.substring(mark + 1));
    }

    /**
     * Returns the root-relative form of a URL that is written in the given file: {@code ../c} in {@code a/b.html} is
     * {@code /c}. Other sites' URLs are unchanged.
     */
    public static String fromRoot(SitePath file, String url) {
        if (!isLocal(url) || url.startsWith("/")) return url;
        String path = path(url);
        if (path.isEmpty()) return file.url() + url;
        boolean folder = path.endsWith("/")
                || path.equals(".")
                || path.equals("..")
                || path.endsWith("/.")
                || path.endsWith("/..");
        return file.parent()
                .resolve(decode(path))
                .map(to -> "/" + encodePath(to.value()) + (folder && !to.isRoot() ? "/" : "") + suffix(url))
                .orElse(url);
    }

    /**
     * Makes a root-relative URL relative to the given file: {@code /c} in {@code a/b.html} is {@code ../c}. Any other
     * URL is unchanged.
     */
    public static String relative(SitePath file, String url) {
        if (!isRootRelative(url)) return url;
        String from = "/" + encodePath(file.value());
        int shared = 1;
        for (int i = 1; i < from.length() && i < url.length() && from.charAt(i) == url.charAt(i); i++) {
            if (from.charAt(i) == '/') shared = i + 1;
        }
        StringBuilder result = new StringBuilder();
        for (int i = shared; i < from.length(); i++) {
            if (from.charAt(i) == '/') result.append("../");
        }
        String rest = url.substring(shared);
        boolean ambiguous = result.isEmpty() && (path(rest).isEmpty() || !isLocal(rest));
        return result.append(ambiguous ? "./" : "").append(rest).toString();
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) return false;
        }
        return true;
    }
}
