package dev.galley.render.page;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.jinja.python.Html;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.render.core.Links;
import dev.galley.render.core.ListPlan;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.render.core.SearchFiles;
import dev.galley.render.core.ShownFields;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import dev.galley.site.words.LayoutWords;
import dev.galley.source.Catalog;
import dev.galley.source.kind.Layouts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The computed values that the default layout needs. Templates find them under {@code galley}. URLs of the site's files
 * are root-relative, except for {@code canonical_url} and {@code image_url}.
 */
public final class LayoutValues {
    static final List<String> NAMES = List.of(
            "common_style",
            "extra_styles",
            "lang",
            "dir",
            "words",
            "description",
            "date",
            "updated",
            "logo",
            "footer",
            "edit_url",
            "canonical_url",
            "image_url",
            "feeds",
            "search_index",
            "diagram_frame");

    private final Catalog catalog;
    private final Pages pages;
    private final Routes routes;
    private final Links links;
    private final Cell<String> editUrl;

    public LayoutValues(Graph graph, SiteOptions options, Catalog catalog, Pages pages, Routes routes, Links links) {
        this.pages = pages;
        this.catalog = catalog;
        this.routes = routes;
        this.links = links;
        editUrl = graph.cell(
                "edit url",
                reads -> editTemplate(catalog.settings(reads).repository(), catalog.layouts(reads), options.content()));
    }

    @Nullable
    Object get(OutputRender render, Page page, String name) {
        Reads reads = render.reads;
        Settings settings = catalog.settings(reads);
        return switch (name) {
            case "common_style" ->
                orNone(catalog.layouts(reads)
                        .commonStyle()
                        .filter(path -> routes.isListed(reads, path))
                        .map(SitePath::url));
            case "extra_styles" ->
                catalog.layouts(reads).extraStyles(reads).stream()
                        .filter(path -> routes.exists(reads, path))
                        .map(path -> used(render, path))
                        .toList();
            case "lang" -> lang(settings, page);
            case "dir" ->
                page.text("dir")
                        .filter(dir -> dir.equals("ltr") || dir.equals("rtl"))
                        .orElse(LayoutWords.isRightToLeft(lang(settings, page)) ? "rtl" : "ltr");
            case "words" -> words(settings, page);
            case "description" ->
                orNone(new ShownFields(catalog)
                        .text(render, page, name)
                        .map(text -> render.trace.note(text, (start, end) -> pages.placeOf(reads, page, name))));
            case "date" -> orNone(page.moment("date").map(date -> written(date.toLocalDate(), lang(settings, page))));
            case "updated" -> orNone(shownUpdate(settings, page).map(day -> written(day, lang(settings, page))));
            case "logo" -> logo(render, settings.logo());
            case "footer" -> settings.footer().isEmpty() ? NONE : footer(render, settings);
            case "edit_url" ->
                settings.repository().isEmpty() || !page.hasSource() || page.generated()
                        ? NONE
                        : editUrl.get(reads)
                                .replace(
                                        "{path}",
                                        Urls.encodePath(page.source().path().value()));
            case "canonical_url" ->
                settings.baseUrl().isEmpty() || page.path().equals(SitePath.NOT_FOUND)
                        ? NONE
                        : settings.absolute(page.url());
            case "image_url" ->
                orNone(
                        page.fields().get("image") instanceof String written
                                ? image(render, page, written)
                                        .map(url -> render.trace.note(
                                                url, (start, end) -> pages.placeOf(reads, page, "image")))
                                : Optional.empty());
            case "feeds" ->
                Stream.concat(
                                settings.feeds().stream().map(Settings.Feed::path),
                                settings.lists().stream()
                                        .filter(list -> list.feed() && list.by().isEmpty())
                                        .map(list -> ListPlan.feedIn(list.folder())))
                        .map(SitePath::url)
                        .toList();
            case "search_index" -> settings.search().orElse(true) ? used(render, SearchFiles.INDEX) : NONE;
            case "diagram_frame" ->
                settings.markdownOff().contains(Settings.Addition.DIAGRAMS)
                        ? NONE
                        : used(render, Templates.DIAGRAM_FRAME);
            default -> null;
        };
    }

    /** Returns the layout's words in a page's language, with the overrides from the settings applied. */
    public static Table words(Settings settings, Page page) {
        Table words = LayoutWords.of(lang(settings, page));
        for (Map.Entry<String, String> own : settings.words().entrySet())
            words = words.with(own.getKey(), own.getValue());
        return words;
    }

    static String lang(Settings settings, Page page) {
        return page.fields().get("lang") instanceof String own
                ? own
                : settings.lang().isEmpty() ? "en" : settings.lang();
    }

    /** A site that takes its dates from Git shows when a page last changed, if that was after the day that it is dated. */
    private static Optional<LocalDate> shownUpdate(Settings settings, Page page) {
        if (settings.updated() != Settings.Updated.GIT) return Optional.empty();
        LocalDate dated = page.moment("date").map(OffsetDateTime::toLocalDate).orElse(LocalDate.MIN);
        return page.moment("updated").map(OffsetDateTime::toLocalDate).filter(day -> day.isAfter(dated));
    }

    static String written(LocalDate date, String lang) {
        if (!lang.startsWith("en"))
            return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                    .withLocale(Locale.forLanguageTag(lang.replace('_', '-')))
                    .format(date);
        // English is formatted here, because Java's locale data takes a tenth of a second to load.
        String month = date.getMonth().name();
        return date.getDayOfMonth() + " " + month.charAt(0) + month.substring(1).toLowerCase(Locale.ROOT) + " "
                + date.getYear();
    }

    /** Returns a file's URL and marks its output as used, or returns empty if the file is not published. */
    Optional<String> urlOf(OutputRender render, SourceRef file) {
        return catalog.outputOf(render.reads, file.path()).map(output -> used(render, output));
    }

    private String used(OutputRender render, SitePath path) {
        links.use(render, path);
        return path.url();
    }

    private String logo(OutputRender render, String written) {
        String rooted = written.isEmpty() || !Urls.isLocal(written)
                ? written
                : Urls.wellFormed(written.replaceFirst("^\\.?/?", "/"));
        String url = links.follow(render, SourceRef.SITE, rooted);
        return render.trace.note(
                url, (start, end) -> catalog.settingText(render.reads, "logo").map(Text::span));
    }

    /** Only a traced render asks where the footer is written, so that other pages do not depend on the lines above it. */
    private Text footerText(OutputRender render, Settings settings) {
        Optional<Text> written = render.trace.isOn() ? catalog.settingText(render.reads, "footer") : Optional.empty();
        if (written.isEmpty()) return new Text(Settings.FILE.toString(), settings.footer());
        Text text = written.get();
        return text.content().equals(settings.footer())
                ? text
                : text.derived(settings.footer(), Origin.madeBy(text.span()));
    }

    /** Renders the footer's Markdown. Its relative links are read as starting from the site's root. */
    private Html footer(OutputRender render, Settings settings) {
        render.note(Settings.FILE);
        return new Html(Markdown.page(
                        footerText(render, settings), 0, false, settings.markdownOff(), new MarkdownSite() {
                            @Override
                            public Trace trace() {
                                return render.trace;
                            }

                            @Override
                            public String follow(String url) {
                                String rooted = url.startsWith(Links.NAMED) || url.startsWith("#")
                                        ? url
                                        : links.follow(render, SourceRef.SITE, Urls.fromRoot(SitePath.INDEX, url));
                                return render.path.equals(SitePath.NOT_FOUND)
                                        ? rooted
                                        : Urls.relative(render.path, rooted);
                            }
                        })
                .html());
    }

    /**
     * Returns the full URL of a page's {@code image}, if one can be made. A value that names no file is not an error,
     * since a site may use this key for something else.
     */
    private Optional<String> image(OutputRender render, Page page, String written) {
        if (!Urls.isLocal(written)) return Optional.of(written).filter(url -> url.startsWith("http"));
        Settings settings = catalog.settings(render.reads);
        Optional<SitePath> output = page.source()
                .named(written)
                .flatMap(source -> catalog.outputOf(render.reads, source.path()).stream())
                .findFirst();
        String rooted = Urls.fromRoot(page.path(), written);
        if (output.isEmpty() && Urls.isRootRelative(rooted) && settings.isOutside(Urls.decode(Urls.path(rooted))))
            return Optional.of(settings.absolute(rooted))
                    .filter(url -> !settings.baseUrl().isEmpty());
        if (output.isEmpty()
                && catalog.layouts(render.reads).runsOwnTheme()
                && MediaTypes.of(new SitePath(written)).startsWith("image/")
                && links.target(render.reads, page.path(), written).isEmpty())
            render.warn(Warning.MISSING_FILE.apply(render.error(
                    pages.placeOf(render.reads, page, "image"),
                    "there is no picture '" + written + "', so this page has no cover")));
        return output.filter(path -> !settings.baseUrl().isEmpty()).map(path -> settings.absolute(used(render, path)));
    }

    /**
     * Returns the URL for editing a source, with {@code {path}} in place of the source's path. For example,
     * {@code https://github.com/me/site} may give {@code https://github.com/me/site/edit/main/content/{path}}.
     */
    private static String editTemplate(String repository, Layouts layouts, Path content) {
        if (repository.contains("{path}")) return repository;
        String url = repository.replaceFirst("(?:\\.git)?/*$", "");
        if (url.matches(".*/(?:edit|tree|blob)/[^/]+/.+"))
            return url.replaceFirst("/(?:tree|blob)/", "/edit/") + "/{path}";
        Path folder = FileNames.real(content);
        Path root = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(above -> Files.exists(above.resolve(".git")))
                .findFirst()
                .orElse(layouts.repositoryRoot(folder));
        String branch = url.matches(".*/(?:edit|tree|blob)/[^/]+")
                ? url.replaceFirst("/(?:tree|blob)/", "/edit/")
                : url + (url.contains("://gitlab.") ? "/-/edit/main" : "/edit/main");
        return branch + "/"
                + Urls.encodePath(FileNames.relativize(root, folder).child("").value()) + "{path}";
    }

    private static Object orNone(Optional<String> value) {
        return value.isPresent() ? value.get() : NONE;
    }
}
