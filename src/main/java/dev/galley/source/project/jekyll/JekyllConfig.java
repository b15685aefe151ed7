package dev.galley.source.project.jekyll;

import dev.galley.graph.Reads;
import dev.galley.site.page.Author;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import dev.galley.source.project.ProjectTree;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the configuration, the {@code Gemfile} and {@code CNAME} say of a Jekyll site as a whole. */
record JekyllConfig(Reads reads, Sources sources, ConfigFile file) {
    /**
     * Matches the plugins that need no warning, such as {@code jekyll-feed}, whose work Galley does or does not need.
     */
    private static final Pattern HARMLESS = Pattern.compile(
            "github-pages|jemoji|jekyll-(?:feed|sitemap|seo-tag|redirect-from|remote-theme|relative-links|optional-front-matter|readme-index|default-layout|titles-from-headings|include-cache|commonmark.*)");

    private static final Pattern FEED = Pattern.compile("<(?:rss|feed)[\\s>]");

    /** The folder that holds the site. */
    SitePath root() {
        return file.folder("source", ".");
    }

    private List<String> plugins() {
        return Stream.of("plugins", "gems")
                .flatMap(key -> file.texts(key).stream())
                .toList();
    }

    /**
     * Whether the site seems to be built by GitHub Pages, judging by its theme, plugins and {@code Gemfile}. Such a
     * site relies on the plugins that GitHub adds.
     */
    boolean isOnGitHub() {
        return file.has("remote_theme")
                || file.text("theme", "").startsWith("jekyll-theme-")
                || plugins().contains("jekyll-optional-front-matter")
                || Pattern.compile("(?m)^\\s*gem ['\"]github-pages")
                        .matcher(sources.textOrEmpty(reads, SourceRef.content("Gemfile"))
                                .content())
                        .find();
    }

    Map<String, KeyPath> notRun() {
        Map<String, KeyPath> all = new LinkedHashMap<>(file.writtenTexts("plugins"));
        file.writtenTexts("gems").forEach(all::putIfAbsent);
        all.keySet().removeIf(name -> HARMLESS.matcher(name).matches());
        for (String name : sources.entries(reads, root().child("_plugins")).files()) {
            Text plugin = new Text(sources.display(SourceRef.content(root().child("_plugins/" + name))), "");
            all.put("_plugins/" + name, new KeyPath(KeySpans.of(plugin)));
        }
        return all;
    }

    Optional<KeyPath> written(String setting) {
        return switch (setting) {
            case "title" -> Optional.of(file.written(file.has("title") ? "title" : "name"));
            case "author" ->
                Optional.of(
                        file.table("author").has("name")
                                ? file.table("author").written("name")
                                : file.written(file.has("author") ? "author" : "authors"));
            case "lang" -> Optional.of(file.written("lang"));
            case "base_url" -> Optional.of(file.written("url"));
            default -> Optional.empty();
        };
    }

    /** The files that the common themes are told of. */
    List<Link> links() {
        return Stream.of("logo", "header_pages")
                .flatMap(key -> file.paths(key, root()).stream())
                .toList();
    }

    String title() {
        return file.text("title", file.text("name", ""));
    }

    String baseUrl() {
        String host = sources.textOrEmpty(reads, SourceRef.content(root().child("CNAME")))
                .content()
                .strip();
        String origin = Settings.isBaseUrl(file.text("url", ""))
                ? file.text("url", "").replaceFirst("/+$", "")
                : host.isEmpty() ? "" : "https://" + host;
        return origin.isEmpty() ? "" : origin + file.text("baseurl", "").replaceFirst("^/?", "/");
    }

    String language() {
        return file.text("lang", "").replace('_', '-');
    }

    List<Author> authors(Table known) {
        List<Author> authors = Author.allOf(file.values().get("author"), known);
        return authors.isEmpty() ? Author.allOf(file.values().get("authors"), known) : authors;
    }

    /** Themes keep their authors under {@code authors} in the configuration, and {@code jekyll-feed} in a data file. */
    Table knownAuthors(ProjectTree tree) {
        Map<String, Object> known = new LinkedHashMap<>(file.table("authors").values());
        for (String name : List.of("authors.yaml", "authors.yml")) {
            SitePath data = root().child("_data/" + name);
            // Addresses in a file that Git ignores may be private.
            if (!tree.withExcluded().isVisible(reads, data, false)) continue;
            try {
                known.putAll(ConfigFile.yaml(sources.text(reads, SourceRef.content(data)))
                        .values());
            } catch (SiteException notATable) {
                // A theme may give this file any shape. Pages then keep the names that they give.
            }
        }
        return new Table(known);
    }

    /** Adds Galley's feeds and sitemap in place of those that a plugin or a template would make. */
    Table withFeeds(Table table, JekyllFiles files) {
        Set<String> feeds = new LinkedHashSet<>();
        boolean sitemap = plugins().contains("jekyll-sitemap");
        for (JekyllFile page : files.rendered()) {
            if (isFeed(page)) page.output().ifPresent(path -> feeds.add(path.value()));
            sitemap |= page.url().equals("/sitemap.xml");
        }
        if (plugins().contains("jekyll-feed"))
            feeds.add(file.table("feed").text("path", "feed.xml").replaceFirst("^/", ""));
        feeds.removeIf(path -> files.copied().contains(root().child(path)));
        return table.with("sitemap", sitemap && table.containsKey("base_url"))
                .with(
                        "feeds",
                        feeds.stream()
                                .map(path -> Table.of("path", path, "pages", List.of("**/_posts/**"), "limit", 20L))
                                .toList());
    }

    boolean isFeed(JekyllFile page) {
        return !page.source().isAnyMarkdown()
                && !page.source().isHtml()
                && FEED.matcher(sources.text(reads, SourceRef.content(page.source()))
                                .content())
                        .find();
    }
}
