package dev.galley.site.path;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path below a site's root: slash-separated, with no empty, "." or ".." segment. The root itself is "". */
public record SitePath(String value) implements Comparable<SitePath> {
    public static final SitePath ROOT = new SitePath("");
    public static final SitePath INDEX = new SitePath("index.html");
    public static final SitePath PDF = new SitePath("manual.pdf");
    public static final SitePath NOT_FOUND = new SitePath("404.html");
    private static final Set<String> MARKDOWN = Set.of(".md", ".markdown", ".mdown", ".mkdn", ".mkd");

    private static final int MOST_NAME_BYTES = 255;

    /** Well below what macOS allows, which counts the path of the export's folder too. */
    private static final int MOST_PATH_BYTES = 700;

    /** Matches the names that Windows keeps for devices, such as {@code nul}, {@code COM1} and {@code aux.txt}. */
    private static final Pattern DEVICE = Pattern.compile("(?i)(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\\..*)?");

    /** Follows a path from this folder, or from the root if it starts with a slash. Empty if it leads out. */
    public Optional<SitePath> resolve(String path) {
        StringBuilder result = new StringBuilder(path.startsWith("/") ? "" : value);
        for (String segment : path.split("/")) {
            if (segment.equals("..")) {
                if (result.isEmpty()) return Optional.empty();
                result.setLength(Math.max(0, result.lastIndexOf("/")));
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                result.append(result.isEmpty() ? "" : "/").append(segment);
            }
        }
        return Optional.of(new SitePath(result.toString()));
    }

    /** The files that GitHub Pages tries for a decoded path from the site's root: {@code a}, {@code a.html} and {@code a/index.html} for {@code /a}. */
    public static List<SitePath> servingUrl(String path) {
        String name = path.startsWith("/") ? path.substring(1) : path;
        return name.isEmpty() || name.endsWith("/")
                ? List.of(new SitePath(name + INDEX))
                : List.of(new SitePath(name), new SitePath(name + ".html"), new SitePath(name + "/" + INDEX));
    }

    public SitePath child(String name) {
        return new SitePath(isRoot() ? name : value + "/" + name);
    }

    public SitePath parent() {
        return new SitePath(value.substring(0, Math.max(0, value.lastIndexOf('/'))));
    }

    public boolean isRoot() {
        return value.isEmpty();
    }

    public List<String> segments() {
        return isRoot() ? List.of() : List.of(value.split("/"));
    }

    public String name() {
        return value.substring(value.lastIndexOf('/') + 1);
    }

    /** The name without its extension. */
    public String stem() {
        String name = name();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** Returns the extension in lower case with its dot, such as {@code .md}, or an empty string if there is none. */
    public String extension() {
        int dot = value.lastIndexOf('.');
        return dot > value.lastIndexOf('/') + 1 ? value.substring(dot).toLowerCase(Locale.ROOT) : "";
    }

    public boolean isHtml() {
        String extension = extension();
        return extension.equals(".html") || extension.equals(".htm");
    }

    public boolean isCss() {
        return extension().equals(".css");
    }

    public boolean isScript() {
        String extension = extension();
        return extension.equals(".js") || extension.equals(".mjs");
    }

    public boolean isMarkdown() {
        return extension().equals(".md");
    }

    /** Whether the file has any of the extensions that other tools take for Markdown, such as {@code .markdown}. */
    public boolean isAnyMarkdown() {
        return MARKDOWN.contains(extension());
    }

    /** Whether this path is one of the given paths, or lies in a folder that is. */
    public boolean isUnder(Set<SitePath> places) {
        return places.contains(this) || (!isRoot() && parent().isUnder(places));
    }

    public boolean isReadme() {
        return name().equalsIgnoreCase("README.md");
    }

    public boolean isIndex() {
        return name().equals(INDEX.value);
    }

    /** Whether a path that an author made up is safe to write on any system. */
    public boolean canBePublished() {
        return !Ignored.path(this) && value.chars().noneMatch(c -> c < ' ' || c == '\\' || c == ':');
    }

    /** Whether each name is one that disks can hold: whole characters, and not too many. */
    public boolean fitsOnDisk() {
        return value.indexOf('\uFFFD') < 0
                && UTF_8.newEncoder().canEncode(value)
                && value.getBytes(UTF_8).length <= MOST_PATH_BYTES
                && segments().stream().allMatch(name -> name.getBytes(UTF_8).length <= MOST_NAME_BYTES);
    }

    /**
     * Returns a key that is equal for two paths that are one file on macOS or Windows, such as {@code A.md} and
     * {@code a.md}.
     */
    public String folded() {
        return composed().toLowerCase(Locale.ROOT);
    }

    /** Returns the path in Unicode's composed form (NFC), in which {@code é} is one character. */
    public String composed() {
        return Urls.isAscii(value) ? value : Normalizer.normalize(value, Normalizer.Form.NFC);
    }

    /**
     * Returns this path, then its composed and decomposed forms if they differ from it. macOS may save {@code é} as a
     * letter and an accent, while people type it as one character.
     */
    public List<SitePath> spellings() {
        if (Urls.isAscii(value)) return List.of(this);
        return Stream.of(
                        value,
                        Normalizer.normalize(value, Normalizer.Form.NFC),
                        Normalizer.normalize(value, Normalizer.Form.NFD))
                .distinct()
                .map(SitePath::new)
                .toList();
    }

    /**
     * Whether Windows forbids any name in this path: a device's name, a name with a reserved character, or one that
     * ends in a dot or a space.
     */
    public boolean isReservedOnWindows() {
        int start = 0;
        for (int i = 0; i <= value.length(); i++) {
            char c = i < value.length() ? value.charAt(i) : '/';
            if (c < ' ' || "<>:\"\\|?*".indexOf(c) >= 0) return true;
            if (c != '/') continue;
            // Only a name that starts with one of these letters can be a device's, so few need the pattern.
            if (i > start
                    && (". ".indexOf(value.charAt(i - 1)) >= 0
                            || ("acnlpACNLP".indexOf(value.charAt(start)) >= 0
                                    && DEVICE.matcher(value).region(start, i).matches()))) return true;
            start = i + 1;
        }
        return false;
    }

    /** Returns the rest of this path if it lies in the folder: {@code a/b/c.md} below {@code a} is {@code b/c.md}. */
    public Optional<SitePath> below(String folder) {
        return value.startsWith(folder + "/")
                ? Optional.of(new SitePath(value.substring(folder.length() + 1)))
                : Optional.empty();
    }

    /** The percent-encoded, root-relative URL, less a final {@code index.html}. */
    public String url() {
        return "/" + Urls.encodePath(isIndex() ? value.substring(0, value.length() - INDEX.value.length()) : value);
    }

    /** As {@link #url}, but with the letters of any script left readable. It needs no quotes in front matter. */
    public String typedUrl() {
        StringBuilder typed = new StringBuilder();
        Urls.decode(url()).codePoints().forEach(point -> {
            String character = Character.toString(point);
            boolean isOfWord = Character.isLetterOrDigit(point)
                    || Character.getType(point) == Character.NON_SPACING_MARK
                    || Character.getType(point) == Character.COMBINING_SPACING_MARK;
            typed.append(isOfWord ? character : Urls.encodePath(character));
        });
        return typed.toString();
    }

    @Override
    public int compareTo(SitePath other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SitePath path && value.equals(path.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return value;
    }
}
