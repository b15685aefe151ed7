package dev.galley.source;

import static java.util.Objects.requireNonNull;

import dev.galley.site.Glob;
import dev.galley.site.NearMiss;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.site.Text;
import dev.galley.site.Urls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code _galley.toml}. It reports every mistake, each at its key. */
final class SettingsParser {
    private static final List<String> KEYS = List.of(
            "title",
            "author",
            "lang",
            "base_url",
            "drafts",
            "html",
            "minify",
            "copy",
            "integrity",
            "csp",
            "sitemap",
            "order_prefixes",
            "one_page",
            "silence",
            "feeds",
            "bundles",
            "redirects");
    private static final List<String> FEED_KEYS = List.of("path", "pages", "title", "author", "limit");

    private final Text text;
    private final @Nullable TomlDocument toml;
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    SettingsParser(Text text, Map<String, String> overrides) {
        this.text = text;
        // Most sites have no settings, and need not wait for the TOML parser to load.
        toml = text.content().isBlank() ? null : new TomlDocument(text);
        if (toml != null) values.putAll(toml.table());
        values.putAll(new TreeMap<>(overrides));
    }

    Settings parse() {
        Keys top = new Keys(values, key -> toml == null ? 0 : toml.offsetOf(key));
        top.allowOnly(KEYS);
        List.of("title", "author", "lang").forEach(top::text);
        String baseUrl = baseUrl(top);
        Settings.Drafts drafts = choice(top, "drafts", Settings.Drafts.values());
        Settings.Html html = choice(top, "html", Settings.Html.values());
        boolean sitemap = top.flag("sitemap");
        List<Settings.Feed> feeds = feeds(top);
        if (!values.containsKey("base_url")) {
            if (sitemap) top.refuse("sitemap", "a sitemap needs full URLs: set base_url, or pass --base-url");
            if (!feeds.isEmpty()) top.refuse("feeds", "a feed needs full URLs: set base_url, or pass --base-url");
        }
        Optional<SitePath> onePage =
                values.containsKey("one_page") ? top.path("one_page", top.text("one_page")) : Optional.empty();
        if (onePage.isPresent() && !onePage.get().isHtml()) top.refuse("one_page", "'one_page' must end with .html");
        Settings settings = new Settings(
                baseUrl,
                drafts,
                html,
                top.flag("minify"),
                top.globs("copy"),
                top.flag("integrity"),
                csp(top),
                sitemap,
                top.flag("order_prefixes"),
                onePage,
                feeds,
                bundles(top),
                redirects(top),
                Set.copyOf(top.texts("silence")),
                new Table(values));
        SiteException.throwIfAny(problems);
        return settings;
    }

    private static String baseUrl(Keys top) {
        String url = top.text("base_url");
        if (url.isEmpty() && !top.table.containsKey("base_url")) return "";
        if (!Settings.isBaseUrl(url))
            top.refuse("base_url", "'base_url' must be a full URL, such as https://me.github.io/notes/");
        return url.replaceFirst("/*$", "/");
    }

    private <E extends Enum<E>> E choice(Keys top, String key, E[] choices) {
        List<String> spellings = Stream.of(choices).map(Settings::spelling).toList();
        values.putIfAbsent(key, spellings.get(0));
        int chosen = spellings.indexOf(top.text(key));
        if (chosen < 0) top.refuse(key, "'" + key + "' must be one of: " + String.join(", ", spellings));
        return choices[Math.max(0, chosen)];
    }

    private Optional<String> csp(Keys top) {
        Object value = values.getOrDefault("csp", false);
        if (value instanceof Boolean on) return on ? Optional.of("") : Optional.empty();
        if (!(value instanceof String policy)) {
            top.refuse("csp", "'csp' must be true, false or a policy in quotes");
            return Optional.empty();
        }
        if (policy.toLowerCase(Locale.ROOT).contains("'unsafe-inline'")) {
            top.refuse("csp", "remove 'unsafe-inline': Galley allows each inline script and style by its hash");
        }
        return Optional.of(policy);
    }

    private List<Settings.Feed> feeds(Keys top) {
        if (!(values.getOrDefault("feeds", List.of()) instanceof List<?> tables)
                || !tables.stream().allMatch(Table.class::isInstance)) {
            top.refuse("feeds", "write each feed under [[feeds]]");
            return List.of();
        }
        List<Settings.Feed> feeds = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            int index = i;
            Keys feed =
                    new Keys((Table) tables.get(i), key -> requireNonNull(toml).offsetOf("feeds", index, key));
            feed.allowOnly(FEED_KEYS);
            long limit = feed.table.getOrDefault("limit", Long.MAX_VALUE) instanceof Long given ? given : 0;
            if (limit < 1) feed.refuse("limit", "'limit' must be a whole number above 0");
            if (!feed.table.containsKey("path") || !feed.table.containsKey("pages")) {
                feed.refuse("path", "a feed needs 'path' and 'pages'");
                continue;
            }
            feed.path("path", feed.text("path"))
                    .ifPresent(path -> feeds.add(new Settings.Feed(
                            path, feed.globs("pages"), feed.text("title"), feed.text("author"), limit)));
        }
        return feeds;
    }

    private List<Settings.Bundle> bundles(Keys top) {
        Keys section = section(top, "bundles");
        List<Settings.Bundle> bundles = new ArrayList<>();
        for (String name : section.table.keySet()) {
            section.path(name, name).ifPresent(path -> {
                if (path.isCss() || path.isScript()) bundles.add(new Settings.Bundle(path, section.globs(name)));
                else section.refuse(name, "a bundle's name must end with .css or .js, and be in quotes");
            });
        }
        return bundles;
    }

    private List<Settings.Redirect> redirects(Keys top) {
        Keys section = section(top, "redirects");
        List<Settings.Redirect> redirects = new ArrayList<>();
        for (String from : section.table.keySet()) {
            String target = section.text(from);
            if (!RedirectList.isTarget(target)) section.refuse(from, RedirectList.BAD_TARGET);
            if (!Urls.suffix(from).isEmpty())
                section.refuse(
                        from, "'" + from + "' is not a path inside the site: a query or fragment cannot be redirected");
            section.path(from, Urls.decode(from))
                    .flatMap(path -> Settings.Redirect.fileFor(from))
                    .ifPresent(path -> redirects.add(new Settings.Redirect(path, target)));
        }
        return redirects;
    }

    private Keys section(Keys top, String name) {
        if (values.getOrDefault(name, Table.EMPTY) instanceof Table table)
            return new Keys(table, key -> requireNonNull(toml).offsetOf(name, key));
        top.refuse(name, "'" + name + "' must be a table, written under [" + name + "]");
        return new Keys(Table.EMPTY, key -> 0);
    }

    /** Typed access to one table. A wrong value is noted, and read as absent. */
    private final class Keys {
        private final Map<String, Object> table;
        private final ToIntFunction<String> offsetOf;
        private final Set<String> refused = new HashSet<>();

        Keys(Map<String, Object> table, ToIntFunction<String> offsetOf) {
            this.table = table;
            this.offsetOf = offsetOf;
        }

        void refuse(String key, String message) {
            if (refused.add(key)) problems.add(text.error(offsetOf.applyAsInt(key), message));
        }

        void allowOnly(List<String> known) {
            for (String key : table.keySet()) {
                if (known.contains(key)) continue;
                String hint = KEYS.contains(key) ? " here: move it above the first [table]" : NearMiss.hint(key, known);
                refuse(
                        key,
                        "unknown setting '" + key + "'"
                                + (hint.isEmpty() ? "; the settings are " + String.join(", ", known) : hint));
            }
        }

        String text(String key) {
            if (table.getOrDefault(key, "") instanceof String value) return value;
            refuse(key, "'" + key + "' must be text in quotes");
            return "";
        }

        boolean flag(String key) {
            if (table.getOrDefault(key, false) instanceof Boolean value) return value;
            refuse(key, "'" + key + "' must be true or false");
            return false;
        }

        List<String> texts(String key) {
            Object value = table.getOrDefault(key, List.of());
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            if (items.stream().allMatch(String.class::isInstance))
                return items.stream().map(String::valueOf).toList();
            refuse(key, "'" + key + "' must be a list of texts in quotes");
            return List.of();
        }

        List<Glob> globs(String key) {
            return texts(key).stream().map(Glob::new).toList();
        }

        Optional<SitePath> path(String key, String written) {
            Optional<SitePath> path = SitePath.ROOT
                    .resolve(written)
                    .filter(Routes::canPublish)
                    .filter(p -> !p.isRoot() || written.equals("/"));
            if (path.isEmpty()) refuse(key, "'" + written + "' is not a path inside the site");
            return path;
        }
    }
}
