package dev.galley.html;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.galley.site.path.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** A Content Security Policy: what it allows, and the least that must be added for it to allow more. */
public final class Policy {
    /** Splits a source such as {@code https://*.a.org:443/js/} into its scheme, host, port and path. */
    private static final Pattern HOST_SOURCE = Pattern.compile(
            "(?:([a-z][a-z0-9+.-]*)://)?(\\*|(?:\\*\\.)?[a-z0-9.-]+)(?::(\\*|\\d+))?(/.*)?", Pattern.CASE_INSENSITIVE);

    /**
     * Splits a URL such as {@code https://me@a.org:8080/x?q} into its scheme, host, port and path. Each is optional.
     */
    private static final Pattern ABSOLUTE = Pattern.compile(
            "(?:([a-z][a-z0-9+.-]*):)?(?://(?:[^/?#@]*@)?(\\[[^\\]]*]|[^/?#:]*)(?::(\\d+))?)?([^?#]*)",
            Pattern.CASE_INSENSITIVE);

    private final Map<String, List<String>> directives = new LinkedHashMap<>();
    private final Map<String, Integer> offsets = new HashMap<>();

    public Policy(String text) {
        int start = 0;
        for (String directive : text.split(";")) {
            List<String> words = new ArrayList<>(List.of(directive.strip().split("\\s+")));
            String name = words.remove(0).toLowerCase(Locale.ROOT);
            if (!name.isEmpty()) directives.putIfAbsent(name, words);
            offsets.putIfAbsent(
                    name, start + directive.length() - directive.stripLeading().length());
            start += directive.length() + 1;
        }
    }

    /** Where the name of a directive stands in the text that the policy was read from. */
    public int offsetOf(String directive) {
        return offsets.getOrDefault(directive, 0);
    }

    /** Drops every hash, which leaves what an author would write for Galley to add them to. */
    public void dropHashes() {
        for (List<String> sources : directives.values()) {
            if (sources.removeIf(source -> source.matches("'sha\\d+-.*|'unsafe-hashes'")) && sources.isEmpty())
                sources.add("'none'");
        }
    }

    /**
     * Returns the source that allows every URL of the same origin: {@code https://a.org} for
     * {@code https://a.org/x.js}, and {@code 'self'} for a local URL.
     */
    public static String sourceFor(String url) {
        Matcher parts = parts(url);
        if (Urls.isLocal(url)) return "'self'";
        String scheme = parts.group(1) == null ? "https" : parts.group(1).toLowerCase(Locale.ROOT);
        if (parts.group(2) == null) return scheme + ":";
        return scheme + "://" + Urls.encode(parts.group(2).toLowerCase(Locale.ROOT), "[:]")
                + (parts.group(3) == null ? "" : ":" + parts.group(3));
    }

    public Set<String> directives() {
        return directives.keySet();
    }

    /**
     * Returns the directive that applies: the given one if the policy has it, or else its nearest fallback, such as
     * {@code default-src}. It is empty if the policy does not restrict this at all.
     */
    public Optional<String> governing(String directive) {
        return fallbacks(directive).stream().filter(directives::containsKey).findFirst();
    }

    /**
     * Adds a source to the governing directive. If that is {@code default-src}, a more specific directive is first made
     * from its sources, so that nothing else is loosened. If no directive governs, everything is allowed already.
     */
    public void allow(String directive, String source) {
        if (governing(directive).isEmpty()) return;
        String name = governing(directive)
                .filter(found -> !found.equals("default-src") && (!isNarrow(directive) || found.equals(directive)))
                .orElse(directive.replace("-elem", ""));
        List<String> inherited = governing(directive).map(directives::get).orElse(List.of());
        // A new directive for attributes inherits only 'report-sample', so that the hash of an element cannot allow an
        // attribute.
        Predicate<String> applies = word -> !name.endsWith("-attr") || word.equalsIgnoreCase("'report-sample'");
        List<String> sources = directives.computeIfAbsent(
                name, key -> new ArrayList<>(inherited.stream().filter(applies).toList()));
        sources.removeIf("'none'"::equalsIgnoreCase);
        if (!sources.contains(source)) sources.add(source);
    }

    /** Puts the directives that {@link #allow} has added in alphabetical order, after those that were written. */
    public void sortAddedDirectives() {
        for (String name : new TreeSet<>(directives.keySet())) {
            if (!offsets.containsKey(name)) directives.put(name, directives.remove(name));
        }
    }

    /** Whether a directive is about so little that what it falls back on must not be loosened for its sake. */
    private static boolean isNarrow(String directive) {
        return directive.endsWith("-attr") || directive.equals("worker-src");
    }

    /** Whether a directive is in force, and does not list the site's own origin. */
    public boolean excludesSelf(String directive) {
        return governing(directive)
                .map(directives::get)
                .filter(sources -> !has(sources, "'self'"))
                .isPresent();
    }

    public boolean trustsWhatScriptsLoad() {
        return governing(Reference.Kind.SCRIPT.directive)
                .map(directives::get)
                .map(sources -> has(sources, "'strict-dynamic'")
                        || sources.stream().anyMatch(source -> source.startsWith("'nonce-")))
                .orElse(true);
    }

    /** Whether there is no need to {@link #allow} a source, since all that it stands for is allowed already. */
    public boolean covers(String directive, String source) {
        List<String> sources = governing(directive).map(directives::get).orElse(null);
        if (sources == null || has(sources, source)) return true;
        if (source.startsWith("'sha") || source.equals("'unsafe-hashes'"))
            return allowsAllInline(sources, directive.startsWith("script"));
        return !source.startsWith("'") && sources.stream().anyMatch(listed -> matches(listed, parts(source)));
    }

    /** A nonce or a hash turns {@code 'unsafe-inline'} off. */
    private static boolean allowsAllInline(List<String> sources, boolean ofScripts) {
        boolean exact = sources.stream().anyMatch(source -> source.matches("(?i)'(nonce|sha\\d+)-.*"))
                || (ofScripts && has(sources, "'strict-dynamic'"));
        return has(sources, "'unsafe-inline'") && !exact;
    }

    public boolean allows(InlineCode inline) {
        List<String> sources =
                governing(inline.directive()).map(directives::get).orElse(null);
        if (sources == null) return true;
        if (allowsAllInline(sources, inline.isScript())) return true;
        if (inline.isAttribute() && !has(sources, "'unsafe-hashes'")) return false;
        return (!inline.isAttribute() && hasNonce(sources, inline.element()))
                || Stream.of(256, 384, 512).anyMatch(bits -> hasHash(sources, inline.hash(bits)));
    }

    /**
     * Whether the browser may load a URL.
     *
     * @param origin the site's own origin, as {@link #sourceFor} gives it, or empty if it is not known
     */
    public boolean allows(Reference reference, String origin) {
        List<String> sources =
                governing(reference.kind().directive).map(directives::get).orElse(null);
        if (sources == null) return true;
        if (reference.takesIntegrity() && hasNonce(sources, requireNonNull(reference.element()))) return true;
        if (reference.kind() == Reference.Kind.SCRIPT) {
            String integrity = reference.integrity();
            if (!integrity.isEmpty()
                    && Stream.of(integrity.split("\\s+")).allMatch(hash -> hasHash(sources, "'" + hash + "'")))
                return true;
            if (has(sources, "'strict-dynamic'")) return false;
        }
        String url = reference.url();
        if ((Urls.isLocal(url) || sourceFor(url).equals(origin)) && has(sources, "'self'")) return true;
        if (Urls.isLocal(url) && origin.isEmpty())
            return sources.stream().anyMatch(source -> !source.startsWith("'") && !source.matches("(data|blob):"));
        Matcher parts = parts(Urls.isLocal(url) ? origin + url : url);
        return sources.stream().anyMatch(source -> matches(source, parts));
    }

    private static boolean matches(String source, Matcher url) {
        String scheme = requireNonNullElse(url.group(1), "https").toLowerCase(Locale.ROOT);
        if (source.equals("*")) return url.group(2) != null;
        if (source.endsWith(":")) return isSameOrSecure(source.substring(0, source.length() - 1), scheme);
        Matcher host = HOST_SOURCE.matcher(source);
        if (!host.matches()
                || url.group(2) == null
                || !isSameOrSecure(requireNonNullElse(host.group(1), "https"), scheme)) return false;
        String name = url.group(2).toLowerCase(Locale.ROOT);
        String wanted = host.group(2).toLowerCase(Locale.ROOT);
        String usual = scheme.endsWith("s") ? "443" : "80";
        String path = requireNonNullElse(host.group(4), "/");
        return (wanted.startsWith("*") ? name.endsWith(wanted.substring(1)) : name.equals(wanted))
                && ("*".equals(host.group(3))
                        || requireNonNullElse(host.group(3), usual).equals(requireNonNullElse(url.group(3), usual)))
                && (path.endsWith("/")
                        ? (url.group(4) + "/").startsWith(path)
                        : url.group(4).equals(path));
    }

    private static boolean isSameOrSecure(String wanted, String scheme) {
        return scheme.equalsIgnoreCase(wanted) || scheme.equalsIgnoreCase(wanted + "s");
    }

    private static Matcher parts(String url) {
        Matcher parts = ABSOLUTE.matcher(url);
        if (!parts.lookingAt()) throw new IllegalStateException("every part of a URL is optional");
        return parts;
    }

    private static boolean has(List<String> sources, String keyword) {
        return sources.stream().anyMatch(keyword::equalsIgnoreCase);
    }

    private static boolean hasHash(List<String> sources, String hash) {
        return sources.stream().anyMatch(source -> plainHash(source).equals(plainHash(hash)));
    }

    private static String plainHash(String hash) {
        return hash.replace('-', '+').replace('_', '/').replace("=", "");
    }

    private static boolean hasNonce(List<String> sources, Element element) {
        return element.hasAttr("nonce") && sources.contains("'nonce-" + element.attr("nonce") + "'");
    }

    private static List<String> fallbacks(String directive) {
        if (directive.endsWith("-elem") || directive.endsWith("-attr"))
            return List.of(directive, directive.substring(0, directive.lastIndexOf('-')), "default-src");
        if (directive.equals("frame-src")) return List.of(directive, "child-src", "default-src");
        if (directive.equals("worker-src")) return List.of(directive, "child-src", "script-src", "default-src");
        return directive.endsWith("-src") ? List.of(directive, "default-src") : List.of(directive);
    }

    /** One directive with its sources, as a policy spells it. */
    public String written(String directive) {
        return (directive + " " + String.join(" ", directives.getOrDefault(directive, List.of()))).strip();
    }

    @Override
    public String toString() {
        return directives.keySet().stream().map(this::written).collect(joining("; "));
    }
}
