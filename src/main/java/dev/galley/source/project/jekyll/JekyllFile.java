package dev.galley.source.project.jekyll;

import static java.util.stream.Collectors.joining;

import dev.galley.site.page.FieldText;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.kind.FolderOutline;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file that Jekyll renders, and its address.
 *
 * @param collection {@code posts}, another collection's name, or empty for a page
 * @param fields its front matter over the defaults, with a post's date and categories
 */
record JekyllFile(SitePath source, String collection, Table fields, String url) {
    /** Matches the name of a post without its extension, such as {@code 2026-03-01-hello}. */
    private static final Pattern DATED = Pattern.compile("(\\d{2,4})-(\\d\\d?)-(\\d\\d?)-(.+)");

    /** Matches a placeholder in a permalink, such as {@code :title}, {@code :i_month} or {@code :output_ext}. */
    private static final Pattern PLACEHOLDER = Pattern.compile(
            ":(output_ext|short_year|short_month|long_month|slugified_categories|[iy]_[a-z]++|[a-z]++)");

    private static final Map<String, String> STYLES = Map.of(
            "date", "/:categories/:year/:month/:day/:title:output_ext",
            "pretty", "/:categories/:year/:month/:day/:title/",
            "ordinal", "/:categories/:year/:y_day/:title:output_ext",
            "weekdate", "/:categories/:year/W:week/:weekday/:title:output_ext",
            "none", "/:categories/:title:output_ext");
    private static final Map<String, String> DATE_PARTS = Map.ofEntries(
            Map.entry("year", "yyyy"),
            Map.entry("short_year", "yy"),
            Map.entry("month", "MM"),
            Map.entry("i_month", "M"),
            Map.entry("short_month", "MMM"),
            Map.entry("long_month", "MMMM"),
            Map.entry("day", "dd"),
            Map.entry("i_day", "d"),
            Map.entry("y_day", "DDD"),
            Map.entry("week", "ww"),
            Map.entry("weekday", "EEE"),
            Map.entry("hour", "HH"),
            Map.entry("minute", "mm"),
            Map.entry("second", "ss"));

    /**
     * Returns the name of the outermost folder that starts with an underscore, without it: {@code _posts/a.md} gives
     * {@code posts}.
     */
    static Optional<String> collectionOf(SitePath source) {
        return source.parent().segments().stream()
                .filter(name -> name.startsWith("_"))
                .findFirst()
                .map(name -> name.substring(1));
    }

    /** A path of the project as Jekyll sees it, from the folder that {@code source} names. */
    static SitePath inSite(SitePath root, SitePath file) {
        return root.isRoot() ? file : file.below(root.value()).orElseThrow();
    }

    /** Works out a file's fields and URL. Returns empty for a post whose name has no date, which Jekyll skips. */
    static Optional<JekyllFile> of(ConfigFile config, SitePath root, SitePath file, String folder, Table front) {
        SitePath source = inSite(root, file);
        String collection = folder.equals("drafts") ? "posts" : folder;
        Map<String, Object> fields = defaults(config, source, collection);
        fields.putAll(front);
        Matcher dated = DATED.matcher(source.stem());
        Optional<LocalDate> named = dated.matches() && !collection.isEmpty() ? day(dated) : Optional.empty();
        if (folder.equals("posts") && named.isEmpty()) return Optional.empty();
        named.ifPresent(day -> fields.putIfAbsent("date", day));
        if (fields.get("date") instanceof OffsetDateTime moment)
            fields.put("date", moment.atZoneSameInstant(zone(config)).toOffsetDateTime());
        if (folder.equals("drafts") || String.valueOf(fields.get("published")).matches("(?i)false|no|off"))
            fields.put("draft", true);
        String slug =
                fields.get("slug") instanceof String own ? own : named.isPresent() ? dated.group(4) : source.stem();
        if (!collection.isEmpty()) {
            fields.putIfAbsent(
                    "title",
                    Stream.of(slug.split("-")).map(FolderOutline::titleOf).collect(joining(" ")));
            fields.put("categories", categories(config, source, fields));
        }
        ConfigFile own = config.holding(new Table(fields));
        String template = own.values().get("permalink") instanceof String written
                ? written
                : template(config, source, collection);
        String url = PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(part(found.group(1), source, collection, slug, own)
                        .map(name -> name.replace("%", "%25"))
                        .orElse(found.group())));
        return Optional.of(new JekyllFile(file, collection, own.values(), ("/" + url).replaceAll("/{2,}", "/")));
    }

    boolean isPost() {
        return collection.equals("posts");
    }

    /** Returns the output path for the URL, or empty if it leads out of the site or cannot be published. */
    Optional<SitePath> output() {
        String extension = extension(source);
        return SitePath.ROOT
                .resolve(Urls.decode(url))
                .map(path -> url.endsWith("/")
                        ? path.child("index" + extension)
                        : path.value().endsWith(extension) ? path : new SitePath(path + extension))
                .filter(SitePath::canBePublished);
    }

    Page page() {
        return new Page(
                output().orElse(source),
                SourceRef.content(source),
                FieldText.of(fields.get("title")).orElseGet(() -> FolderOutline.titleOf(source.stem())),
                Boolean.TRUE.equals(fields.get("draft")),
                fields);
    }

    private static String extension(SitePath source) {
        return source.isAnyMarkdown() ? ".html" : source.extension();
    }

    private static Optional<LocalDate> day(Matcher dated) {
        try {
            int year = Integer.parseInt(dated.group(1));
            return Optional.of(LocalDate.of(
                    year < 100 ? 2000 + year : year,
                    Integer.parseInt(dated.group(2)),
                    Integer.parseInt(dated.group(3))));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** Returns the site's time zone. Jekyll's default is the machine's, which is UTC on GitHub, so UTC is used here. */
    private static ZoneId zone(ConfigFile config) {
        try {
            return ZoneId.of(config.text("timezone", "UTC"));
        } catch (DateTimeException e) {
            throw config.failure("timezone", "this is no time zone, such as Europe/Paris");
        }
    }

    /** Merges the {@code defaults} whose scope covers a file. The one with the longer path wins. */
    private static Map<String, Object> defaults(ConfigFile config, SitePath source, String collection) {
        Map<String, Object> fields = new LinkedHashMap<>();
        config.tables("defaults").stream()
                .sorted(Comparator.comparingInt(
                        item -> item.table("scope").text("path", "").length()))
                .forEach(item -> {
                    String path = item.table("scope").text("path", "").replaceAll("^\\.?/|/$|^\\.$", "");
                    String type = item.table("scope").text("type", "");
                    boolean within =
                            path.isEmpty() || new Glob(path).matches(source) || new Glob(path + "/").matches(source);
                    if (within && (type.isEmpty() || type.equals(collection.isEmpty() ? "pages" : collection)))
                        fields.putAll(item.table("values").values());
                });
        return fields;
    }

    private static List<String> categories(ConfigFile config, SitePath source, Map<String, Object> fields) {
        ConfigFile own = config.holding(new Table(fields));
        return Stream.of(
                        source.parent().segments().stream()
                                .takeWhile(name -> !name.startsWith("_"))
                                .filter(name -> !name.equals(config.text("collections_dir", ""))),
                        own.texts("category").stream(),
                        fields.get("categories") instanceof String words
                                ? Stream.of(words.strip().split("\\s+"))
                                : own.texts("categories").stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private static String template(ConfigFile config, SitePath source, String collection) {
        String style = config.text("permalink", "date");
        String posts = STYLES.getOrDefault(style, style);
        String ending = posts.endsWith("/") ? "/" : ":output_ext";
        if (!collection.isEmpty())
            return config.table("collections")
                    .table(collection)
                    .text("permalink", collection.equals("posts") ? posts : "/:collection/:path" + ending);
        if (!extension(source).equals(".html")) return "/:path/:basename:output_ext";
        return source.stem().equals("index") ? "/:path/" : "/:path/:basename" + ending;
    }

    private static Optional<String> part(String name, SitePath source, String collection, String slug, ConfigFile own) {
        String format = DATE_PARTS.get(name);
        // A draft may have no date yet.
        if (format != null)
            return Optional.of(new Page(source, SourceRef.content(source), "", false, own.values())
                    .moment("date")
                    .map(DateTimeFormatter.ofPattern(format, Locale.ENGLISH)::format)
                    .orElse(""));
        return Optional.ofNullable(
                switch (name) {
                    case "output_ext" -> extension(source);
                    case "basename" -> source.stem();
                    case "collection" -> collection;
                    case "path" ->
                        collection.isEmpty()
                                ? source.parent().value()
                                : source.parent().child(source.stem()).value().replaceFirst(".*?(?<=^|/)_[^/]*/", "");
                    case "title" ->
                        slug.replaceAll("[^\\p{M}\\p{L}\\p{Nd}._~!$&'()+,;=@]+", "-")
                                .replaceAll("^-|-$", "");
                    case "slug" -> slugify(slug);
                    case "name" -> slugify(source.stem());
                    case "categories" ->
                        own.texts("categories").stream()
                                .map(category -> category.toLowerCase(Locale.ROOT))
                                .distinct()
                                .collect(joining("/"));
                    case "slugified_categories" ->
                        own.texts("categories").stream()
                                .map(JekyllFile::slugify)
                                .distinct()
                                .collect(joining("/"));
                    default -> null;
                });
    }

    private static String slugify(String text) {
        return text.replaceAll("[^\\p{M}\\p{L}\\p{Nd}]+", "-")
                .replaceAll("^-|-$", "")
                .toLowerCase(Locale.ROOT);
    }
}
