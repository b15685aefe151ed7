package dev.galley.source.format;

import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Text;
import dev.galley.site.words.LayoutWords;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads {@code _galley.toml}. It reports every mistake, each at its key. */
public final class SettingsParser {
    /** One for each component of {@link Settings}, in the same order, and {@code from}, which is read ahead of them. */
    private static final List<String> KEYS = List.of(
            "title",
            "author",
            "lang",
            "from",
            "base_url",
            "repository",
            "footer",
            "logo",
            "search",
            "mermaid",
            "words",
            "drafts",
            "future",
            "html",
            "minify",
            "copy",
            "integrity",
            "csp",
            "sitemap",
            "updated",
            "order_prefixes",
            "clean_urls",
            "outside",
            "pdf",
            "one_page",
            "silence",
            "markdown_off",
            "jinja",
            "macros",
            "images",
            "lists",
            "records",
            "feeds",
            "bundles",
            "redirects");

    private static final Settings.Library MERMAID = new Settings.Library(
            "https://cdn.jsdelivr.net/npm/mermaid@13.0.0/dist/mermaid.min.js",
            "sha384-TxQHtmX41zT7+Usuq2Lc2q3Scx8O5jnvSSzQp9Gc4i6ikEsihcZ8gi3eLehP3b5F");
    private static final List<String> FEED_KEYS = List.of("path", "pages", "title", "author", "limit");

    /** Every directive but one has a hyphen in its name. */
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?i)(?:^|;)\\s*+(?:sandbox|[a-z]++(?:-[a-z]++)++)\\s*+(?:$|;|(?<=\\s))");

    private SettingsParser() {}

    /** The text counts for more than the defaults, and the overrides for more than the text. */
    public static Settings parse(Table defaults, Text text, Map<String, String> overrides) {
        Map<String, Object> values = new LinkedHashMap<>(defaults);
        // Most sites have no settings, and need not wait for the TOML parser to load.
        if (!text.content().isBlank()) values.putAll(new TomlDocument(text).table());
        values.putAll(new TreeMap<>(overrides));

        List<Problem> problems = new ArrayList<>();
        SettingsTable top = new SettingsTable(values, new KeySpans(text, KeySpans.Format.TOML), problems);
        top.allowOnly(KEYS, KEYS);
        if (top.has("from")) top.choice("from", Tool.values());
        Settings settings = read(top);
        SiteException.throwIfAny(problems);
        return settings;
    }

    private static Settings read(SettingsTable top) {
        return new Settings(
                top.text("title"),
                top.text("author"),
                top.text("lang"),
                baseUrl(top, "base_url"),
                repository(top, "repository"),
                top.text("footer"),
                top.text("logo"),
                top.has("search") ? Optional.of(top.flag("search")) : Optional.empty(),
                mermaid(top, "mermaid"),
                words(top, "words"),
                top.choice("drafts", Settings.Drafts.values()),
                top.has("future") ? top.choice("future", Settings.Future.values()) : Settings.Future.WARN,
                top.choice("html", Settings.Html.values()),
                top.flag("minify"),
                top.globs("copy"),
                top.flag("integrity"),
                csp(top, "csp"),
                sitemap(top, "sitemap"),
                top.choice("updated", Settings.Updated.values()),
                top.flag("order_prefixes"),
                pageUrls(top, "clean_urls"),
                outside(top, "outside"),
                top.flag("pdf"),
                onePage(top, "one_page"),
                Set.copyOf(top.texts("silence")),
                top.choices("markdown_off", Settings.Addition.values()),
                top.flag("jinja"),
                macros(top, "macros"),
                GeneratorSettings.images(top, "images"),
                GeneratorSettings.lists(top, "lists"),
                GeneratorSettings.records(top, "records"),
                feeds(top, "feeds"),
                bundles(top, "bundles"),
                redirects(top, "redirects"),
                // The table comes last, since reading a choice writes its default there.
                new Table(top.values));
    }

    private static Settings.PageUrls pageUrls(SettingsTable top, String key) {
        Object value = top.values.getOrDefault(key, false);
        if (value.equals("keep")) return Settings.PageUrls.CLEAN_KEEPING_PLAIN;
        if (!(value instanceof Boolean)) top.refuse(key, "'" + key + "' must be true or false, or \"keep\"");
        return value.equals(true) ? Settings.PageUrls.CLEAN : Settings.PageUrls.PLAIN;
    }

    /** A name such as {@code v2} may be a folder's, and then stands for all that is in it. */
    private static List<Glob> outside(SettingsTable top, String key) {
        List<Glob> globs = new ArrayList<>();
        for (String pattern : top.texts(key)) {
            globs.add(new Glob(pattern));
            boolean endsInName =
                    !pattern.substring(pattern.lastIndexOf('/') + 1).matches("\\**");
            if (endsInName) globs.add(new Glob(pattern + "/"));
        }
        return List.copyOf(globs);
    }

    private static String baseUrl(SettingsTable top, String key) {
        if (!top.has(key)) return "";
        String url = top.text(key);
        if (!Settings.isBaseUrl(url))
            top.refuse(key, "'base_url' must be a full URL, such as https://me.github.io/notes/");
        return Urls.inAscii(url.replaceFirst("/*$", "/"));
    }

    private static String repository(SettingsTable top, String key) {
        String url = top.text(key);
        if (!url.isEmpty() && !url.matches("https?://\\S+"))
            top.refuse(key, "'repository' must be a full URL, such as https://github.com/me/notes");
        return url;
    }

    private static Settings.Library mermaid(SettingsTable top, String key) {
        if (!top.has(key)) return MERMAID;
        String written = top.values.get(key) instanceof Table table
                ? table.get("url") + " " + table.get("integrity")
                : top.text(key);
        if (Urls.isLocal(written))
            return new Settings.Library(
                    top.path(key, written).map(SitePath::value).orElse(""), "");
        String[] parts = written.split("[\\s#]+");
        if (parts.length == 2
                && parts[0].matches("https?://.+")
                && parts[1].matches("sha(?:256|384|512)-[A-Za-z0-9+/=]+"))
            return new Settings.Library(parts[0], parts[1]);
        top.refuse(
                key,
                "'mermaid' must be a file of the site, or a URL and its hash, as in \"https://example.org/mermaid.min.js sha384-...\"");
        return MERMAID;
    }

    private static Map<String, String> words(SettingsTable top, String key) {
        SettingsTable table = top.table(key);
        if (!table.values.isEmpty()) table.allowOnly(LayoutWords.of("en").keySet(), KEYS);
        return table.values.keySet().stream().collect(Collectors.toMap(name -> name, table::text));
    }

    private static Map<String, String> macros(SettingsTable top, String key) {
        SettingsTable table = top.table(key);
        Map<String, String> macros = new TreeMap<>();
        for (String name : table.values.keySet()) {
            String tex = table.text(name);
            if (!name.matches("\\\\?[a-zA-Z]+|\\\\[^a-zA-Z]"))
                table.refuse(name, "a macro's name is made of the letters a to z, as in R = '\\mathbb{R}'");
            else if (tex.matches("(?s).*(?:[\\x08\\f\\r\\e]|\\t[a-z]).*"))
                table.refuse(name, "in double quotes a backslash starts an escape: put this TeX in single quotes");
            else macros.put(name.startsWith("\\") ? name : "\\" + name, tex);
        }
        return macros;
    }

    static List<String> keys() {
        return KEYS;
    }

    /** The keys that can be written under a heading; under an empty one, those at the top. */
    public static Collection<String> keysUnder(String heading) {
        return switch (heading) {
            case "" -> KEYS;
            case "feeds" -> FEED_KEYS;
            case "words" -> LayoutWords.of("en").keySet();
            default -> GeneratorSettings.KEYS.getOrDefault(heading, List.of());
        };
    }

    static void needsBaseUrl(SettingsTable top, String key, String noun) {
        if (!top.has("base_url")) top.refuse(key, "a " + noun + " needs full URLs: set base_url, or pass --base-url");
    }

    private static Optional<String> csp(SettingsTable top, String key) {
        Object value = top.values.getOrDefault(key, false);
        if (value instanceof Boolean on) return on ? Optional.of("") : Optional.empty();
        if (!(value instanceof String policy)) {
            top.refuse(key, "'csp' must be true, false or a policy in quotes");
            return Optional.empty();
        }
        if (!policy.isBlank() && !DIRECTIVE.matcher(policy).find())
            top.refuse(
                    key,
                    "this is no policy, since it has no directive such as default-src: write true or false without quotes, or a policy in quotes");
        if (policy.toLowerCase(Locale.ROOT).contains("'unsafe-inline'"))
            top.refuse(key, "remove 'unsafe-inline': Galley allows each inline script and style by its hash");
        return Optional.of(policy);
    }

    private static boolean sitemap(SettingsTable top, String key) {
        boolean wanted = top.flag(key);
        if (wanted) needsBaseUrl(top, key, "sitemap");
        return wanted;
    }

    private static Optional<SitePath> onePage(SettingsTable top, String key) {
        Optional<SitePath> path = top.has(key) ? top.path(key, top.text(key)) : Optional.empty();
        if (path.isPresent() && !path.get().isHtml()) top.refuse(key, "'one_page' must end with .html");
        return path;
    }

    private static List<Settings.Feed> feeds(SettingsTable top, String key) {
        List<Settings.Feed> feeds = new ArrayList<>();
        for (SettingsTable feed : top.tables(key, "feed")) {
            feed.allowOnly(FEED_KEYS, KEYS);
            long limit = feed.values.getOrDefault("limit", Long.MAX_VALUE) instanceof Long given ? given : 0;
            if (limit < 1) feed.refuse("limit", "'limit' must be a whole number above 0");
            if (!feed.has("path") || !feed.has("pages")) {
                feed.refuse("path", "a feed needs 'path' and 'pages'");
                continue;
            }
            feed.path("path", feed.text("path"))
                    .ifPresent(path -> feeds.add(new Settings.Feed(
                            path, feed.globs("pages"), feed.text("title"), feed.text("author"), limit)));
        }
        // Another tool's project must open as it is. Its feed warns instead.
        if (!feeds.isEmpty() && !top.has("from")) needsBaseUrl(top, key, "feed");
        return feeds;
    }

    private static List<Settings.Bundle> bundles(SettingsTable top, String key) {
        SettingsTable table = top.table(key);
        List<Settings.Bundle> bundles = new ArrayList<>();
        for (String name : table.values.keySet()) {
            table.path(name, name).ifPresent(path -> {
                if (path.isCss() || path.isScript()) bundles.add(new Settings.Bundle(path, table.globs(name)));
                else table.refuse(name, "a bundle's name must end with .css or .js, and be in quotes");
            });
        }
        return bundles;
    }

    private static List<Settings.Redirect> redirects(SettingsTable top, String key) {
        SettingsTable table = top.table(key);
        List<Settings.Redirect> redirects = new ArrayList<>();
        for (String from : table.values.keySet()) {
            String target = table.text(from);
            if (!RedirectList.isTarget(target)) table.refuse(from, RedirectList.BAD_TARGET);
            if (!Urls.suffix(from).isEmpty())
                table.refuse(
                        from, "'" + from + "' is not a path inside the site: a query or fragment cannot be redirected");
            table.path(from, Urls.decode(from))
                    .flatMap(path -> Settings.Redirect.fileFor(from))
                    .ifPresent(path -> redirects.add(new Settings.Redirect(path, target, Settings.FILE)));
        }
        return redirects;
    }
}
