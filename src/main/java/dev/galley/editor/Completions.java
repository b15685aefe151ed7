package dev.galley.editor;

import dev.galley.render.EditorQueries;
import dev.galley.render.index.FileIndex;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.page.Table;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.format.SettingsParser;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * Suggests what may be typed at the cursor. It matches patterns against the text before the cursor, since text that is
 * being typed can seldom be parsed.
 */
final class Completions {
    private static final int MOST = 500;
    private static final List<String> FIELDS = List.of(
            "title",
            "date",
            "updated",
            "draft",
            "layout",
            "link",
            "weight",
            "menu_title",
            "redirect_from",
            "slug",
            "description",
            "summary",
            "author",
            "tags",
            "image",
            "excerpt",
            "lang",
            "toc",
            "sitemap",
            "search",
            "jinja");

    /** Matches an unfinished URL at the cursor, as in {@code [a](gui}, {@code href="gui} or {@code url(gui}. */
    private static final Pattern URL =
            Pattern.compile("(?:]\\(<?|]: ++|(?:href|src)=[\"']|url\\([\"']?)([^\\s()\"'<>]*+)$");

    private static final Pattern IMAGE = Pattern.compile("!\\[[^\\[\\]]*+]\\([^()]*+$");
    private static final Pattern WIKI = Pattern.compile("\\[\\[([^\\[\\]|]*+)$");

    /** Matches an unfinished name of a template, as in {@code extends "pa}. */
    private static final Pattern TEMPLATE = Pattern.compile("\\b(?:extends|include|import|from)\\s++[\"']([^\"']*+)$");

    /**
     * Matches an unfinished filter, as in {@code | up}, or a variable, as in {@code page.ti}. Group 3 is the last name.
     */
    private static final Pattern NAME = Pattern.compile("(?:(\\|\\s*+)|((?:\\w++\\.)*+))(\\w*+)$");

    /** Matches whole lines that open front matter with {@code ---} or {@code +++} and have not closed it yet. */
    private static final Pattern OPEN_FRONT_MATTER =
            Pattern.compile("(?s)\\s*+(---|\\+\\+\\+)\\n(?:(?!\\1)[^\\n]*+\\n)*+");

    private final EditorQueries names;
    private final SourceRef file;
    private final Text source;
    private final String text;
    private final int lineStart;
    private final int offset;
    private final String line;

    Completions(EditorQueries names, SourceRef file, Position position) {
        this.names = names;
        this.file = file;
        source = names.text(file);
        text = source.content();
        offset = Positions.offset(source, position);
        lineStart = source.lineStart(source.lineOf(offset));
        line = text.substring(Math.max(offset - 500, lineStart), offset);
    }

    CompletionList list() {
        String above = text.substring(0, lineStart);
        if (file.equals(Settings.FILE)) return setting(above);
        if (file.path().isAnyMarkdown() && OPEN_FRONT_MATTER.matcher(above).matches()) return frontMatter(above);
        int tag = Math.max(text.lastIndexOf("{{", offset - 2), text.lastIndexOf("{%", offset - 2));
        boolean isInTag = tag > Math.max(text.lastIndexOf("}}", offset - 2), text.lastIndexOf("%}", offset - 2));
        // In Markdown, braces that are open since an earlier line are more likely TeX's.
        if (isInTag && (!file.path().isAnyMarkdown() || (tag >= lineStart && names.isReadByJinja(file))))
            return jinja();
        Matcher wiki = WIKI.matcher(line);
        if (file.path().isAnyMarkdown() && wiki.find()) return link(Link.Kind.WIKI, wiki.group(1));
        Matcher url = URL.matcher(line);
        return url.find() && Urls.isLocal(url.group(1))
                ? link(Link.Kind.MARKDOWN_URL, url.group(1))
                : new CompletionList(List.of());
    }

    private CompletionList link(Link.Kind kind, String typed) {
        boolean wiki = kind == Link.Kind.WIKI;
        int mark = typed.indexOf('#');
        if (mark >= 0) {
            Link unfinished = new Link(kind, new Text(source.file(), typed.substring(0, mark + 1)));
            Lookup lookup = wiki ? Lookup.WIKI : file.path().isAnyMarkdown() ? Lookup.MARKDOWN : Lookup.MARKUP;
            SitePath shownAt = names.outputOf(file).orElse(file.path());
            Optional<SourceRef> target = names.sourceOf(new LinkUse(unfinished, lookup, file, file, shownAt));
            return offer(
                    typed.substring(mark + 1),
                    CompletionItemKind.Reference,
                    target.stream().flatMap(found -> anchors(found, wiki)));
        }
        if (typed.startsWith("@"))
            return offer(
                    typed,
                    CompletionItemKind.Reference,
                    names.allPages().stream()
                            .flatMap(page -> page.text("link").stream())
                            .map(name -> "@@" + name));
        Stream<SourceRef> published = names.files().stream()
                .filter(other ->
                        !other.equals(file) && names.site().outputOf(other).isPresent());
        if (kind == Link.Kind.PATH || IMAGE.matcher(line).find())
            published = published.filter(other -> MediaTypes.of(other.path()).startsWith("image/"));
        if (wiki)
            return offer(
                    typed,
                    CompletionItemKind.File,
                    published.map(other -> other.path().isMarkdown()
                            ? other.path().stem()
                            : other.path().name()));
        // Links to sources are rewritten only in Markdown, so other files are offered the published paths.
        return offer(
                typed,
                CompletionItemKind.File,
                published
                        .map(other -> "/"
                                + Urls.encodePath((file.path().isAnyMarkdown()
                                                ? other.path()
                                                : names.site().outputOf(other).orElseThrow())
                                        .value()))
                        .map(rooted -> typed.startsWith("/") || !file.isContent()
                                ? rooted
                                : (typed.startsWith("./") ? "./" : "") + Urls.relative(file.path(), rooted)));
    }

    private Stream<String> anchors(SourceRef target, boolean byTitle) {
        if (!names.isText(target)) return Stream.empty();
        FileIndex index = names.index(target);
        return byTitle
                ? index.headings().stream().map(heading -> heading.section().title())
                : index.anchors().keySet().stream();
    }

    private CompletionList frontMatter(String above) {
        if (line.matches("\\w*+"))
            return offer(
                    line,
                    CompletionItemKind.Property,
                    Stream.concat(
                            FIELDS.stream(),
                            names.allPages().stream()
                                    .filter(page -> !page.generated())
                                    .flatMap(page -> page.fields().keySet().stream())));
        String key = Pattern.compile("(?m)^(\\w++) *+[:=]")
                .matcher(above + line)
                .results()
                .map(found -> found.group(1))
                .reduce("", (earlier, later) -> later);
        String typed = line.replaceFirst("^(?:\\w++ *+[:=]|\\s*+-)", "")
                .replaceFirst("^.*[\\[,]", "")
                .replaceFirst("^[\\s\"']*+", "");
        if (key.equals("layout")) return templates(typed, false);
        if (key.equals("image")) return link(Link.Kind.PATH, typed);
        return offer(
                typed,
                CompletionItemKind.Value,
                names.allPages().stream()
                        .filter(page -> !page.source().equals(file))
                        .map(page -> page.fields().get(key))
                        .flatMap(value -> value instanceof List<?> list
                                ? list.stream()
                                : value instanceof String words
                                                && !key.matches("title|description|summary|excerpt|link")
                                        ? Stream.of(words.split(", *"))
                                        : Stream.empty())
                        .map(String::valueOf));
    }

    private CompletionList jinja() {
        Matcher template = TEMPLATE.matcher(line);
        if (template.find()) return templates(template.group(1), file.path().isAnyMarkdown());
        MatchResult name = NAME.matcher(line).results().findFirst().orElseThrow();
        if (name.group(1) != null)
            return offer(name.group(3), CompletionItemKind.Function, EditorQueries.filters().stream());
        List<String> path =
                name.group(2).isEmpty() ? List.of() : List.of(name.group(2).split("\\."));
        if (path.isEmpty())
            return offer(
                    name.group(3),
                    CompletionItemKind.Variable,
                    Stream.concat(EditorQueries.variables("").stream(), names.dataKeys().stream()));
        Object value = path.get(0).equals("site")
                ? names.site().settings().table()
                : names.dataValue(path.get(0)).orElse(Table.EMPTY);
        for (String key : path.subList(1, path.size()))
            value = value instanceof Table table ? table.getOrDefault(key, Table.EMPTY) : Table.EMPTY;
        String last = path.get(path.size() - 1);
        return offer(
                name.group(3),
                CompletionItemKind.Field,
                Stream.of(
                                value instanceof Table table ? table.keySet().stream() : Stream.<String>empty(),
                                EditorQueries.variables(last).stream(),
                                last.equals("page")
                                        ? names.allPages().stream().flatMap(page -> page.fields().keySet().stream())
                                        : Stream.<String>empty())
                        .flatMap(keys -> keys));
    }

    private CompletionList templates(String typed, boolean withMarkdown) {
        return offer(
                typed,
                CompletionItemKind.File,
                Stream.concat(
                        Stream.of("page.html", "search.html"),
                        names.files().stream()
                                .filter(other -> !other.equals(file) && mayBeTemplate(other.path(), withMarkdown))
                                .map(other -> !other.isContent()
                                        ? other.path().value()
                                        : typed.startsWith("/") || !file.isContent()
                                                ? "/" + other.path()
                                                : Urls.decode(Urls.relative(
                                                        file.path(),
                                                        "/"
                                                                + Urls.encodePath(other.path()
                                                                        .value()))))));
    }

    private static boolean mayBeTemplate(SitePath path, boolean withMarkdown) {
        if (path.isAnyMarkdown()) return withMarkdown;
        return path.isHtml() || path.isCss() || path.extension().matches("\\.(?:xml|txt|j2|jinja)");
    }

    private CompletionList setting(String above) {
        if (!line.matches("\\s*+\\[*+\\w*+")) return new CompletionList(List.of());
        String heading = Pattern.compile("(?m)^\\[++(\\w++)")
                .matcher(above)
                .results()
                .map(found -> found.group(1))
                .reduce("", (earlier, later) -> later);
        return offer(
                line.replaceAll("\\W", ""),
                CompletionItemKind.Property,
                SettingsParser.keysUnder(line.contains("[") ? "" : heading).stream());
    }

    /**
     * Editors filter a list themselves, with fuzzy matching, so it is filtered here only when it is too long to send.
     */
    private CompletionList offer(String typed, CompletionItemKind kind, Stream<String> candidates) {
        List<String> all = candidates.distinct().toList();
        Range range = Positions.range(source, offset - typed.length(), offset);
        return new CompletionList(
                all.size() > MOST,
                all.stream()
                        .filter(name -> all.size() <= MOST
                                || name.toLowerCase(Locale.ROOT).contains(typed.toLowerCase(Locale.ROOT)))
                        .limit(MOST)
                        .map(name -> {
                            CompletionItem item = new CompletionItem(name);
                            item.setKind(kind);
                            item.setTextEdit(Either.forLeft(new TextEdit(range, name)));
                            return item;
                        })
                        .toList());
    }
}
