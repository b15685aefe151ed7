package dev.galley.editor;

import dev.galley.markdown.CodeRanges;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.platform.Groups;
import dev.galley.render.EditorQueries;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A place in a source that names something else.
 *
 * @param start of the name, as it is written
 * @param fragment after {@code #}, as it is written; empty for none
 * @param fragmentStart where that is written
 */
record Mention(Kind kind, SourceRef from, int start, String name, String fragment, int fragmentStart) {
    enum Kind {
        URL,
        /** A URL in angle brackets, or a path in front matter: it has spaces as they are. */
        PATH,
        WIKI,
        /** A file that is found as templates are. */
        TEMPLATE,
        VARIABLE
    }

    private static final Pattern MARKDOWN = Pattern.compile(
            "(?m)(?:]\\(\\s*+|^ {0,3}\\[[^\\]^\\n]++]:[ \\t]*+)(?:<([^<>\\n]++)>|((?:[^\\s()<>]|\\([^\\s()]*+\\))++))");
    private static final Pattern WIKI = Pattern.compile("\\[\\[((?:[^\\[\\]|\\\\\\n])++)");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "(?i)(?:\\s(?:href|src|poster)\\s*+=\\s*+|\\burl\\(\\s*+|@import\\s++)(?:\"([^\"{\\n]++)\"|'([^'{\\n]++)'|([^\\s\"'(){<>]++)(?=[\\s)>]))");
    private static final Pattern FILE = Pattern.compile("(?m)^[ \\t>]*+(?:```|~~~).*?\\bfile=\"?([^\"\\s]++)");
    private static final Pattern FIELD =
            Pattern.compile("(?m)^(\\w++) *+[:=] *+[\"']?([^\"'\\n]*?[^\"'\\s])[\"']? *+$");
    private static final Pattern JINJA = Pattern.compile("(?s)\\{[{%].{0,4000}?[}%]}");
    private static final Pattern IN_JINJA = Pattern.compile(
            "(\\b(?:extends|include|import|from)\\s++)?(?:\"([^\"]*+)\"|'([^']*+)')(\\s*+\\|\\s*+(?:(markdown|data|sha|image|asset)|relative_url|rel_to_abs_path)\\b)?|[.|]\\s*+\\w++|([\\p{L}_]\\w*+)");

    int end() {
        return fragment.isEmpty() ? start + name.length() : fragmentStart + fragment.length();
    }

    /** Whether a source of this name can hold any. */
    static boolean mayBeIn(SitePath path) {
        return path.isAnyMarkdown()
                || path.isHtml()
                || path.isCss()
                || path.extension().matches("\\.(?:xml|txt|j2|jinja)")
                || path.name().matches("_galley\\.toml|mkdocs\\.ya?ml");
    }

    static List<Mention> in(EditorQueries names, SourceRef file) {
        Text text = names.text(file);
        String content = text.content();
        List<Mention> found = new ArrayList<>();
        if (file.path().isAnyMarkdown()) {
            int body = names.bodyStart(text);
            fields(file, content, body, found);
            BitSet code = CodeRanges.of(content.substring(body));
            IntPredicate prose = offset -> offset >= body && !code.get(offset - body);
            add(MARKDOWN, content, prose, group -> group == 1 ? Kind.PATH : Kind.URL, file, found);
            add(WIKI, content, prose, group -> Kind.WIKI, file, found);
            add(ATTRIBUTE, content, prose, group -> Kind.URL, file, found);
            add(FILE, content, offset -> true, group -> Kind.PATH, file, found);
        } else if (file.equals(Settings.FILE)) {
            fields(file, content, content.length(), found);
        } else if (file.path().name().startsWith("mkdocs.y")) {
            add(
                    Pattern.compile("(?m)(?:^\\s*+- |: )[\"']?([^\\s\"':][^\"':\\n]*?\\.md)[\"']?$"),
                    content,
                    offset -> true,
                    group -> Kind.PATH,
                    file,
                    found);
        } else {
            add(ATTRIBUTE, content, offset -> true, group -> Kind.URL, file, found);
            for (Matcher tag = JINJA.matcher(content); tag.find(); )
                jinja(file, IN_JINJA.matcher(content).region(tag.start(), tag.end()), found);
        }
        return found;
    }

    private static void fields(SourceRef file, String content, int end, List<Mention> found) {
        for (Matcher field = FIELD.matcher(content).region(0, end); field.find(); ) {
            boolean template = field.group(1).matches("layout|template");
            if (template || field.group(2).matches("[^:]*\\.\\w{2,8}"))
                found.add(
                        new Mention(template ? Kind.TEMPLATE : Kind.PATH, file, field.start(2), field.group(2), "", 0));
        }
    }

    private static void jinja(SourceRef file, Matcher part, List<Mention> found) {
        while (part.find()) {
            int text = part.group(2) != null ? 2 : 3;
            if (part.group(6) != null) found.add(new Mention(Kind.VARIABLE, file, part.start(), part.group(), "", 0));
            else if (part.group(1) != null || part.group(5) != null)
                found.add(new Mention(Kind.TEMPLATE, file, part.start(text), part.group(text), "", 0));
            else if (part.group(4) != null) found.add(split(Kind.URL, file, part.start(text), part.group(text)));
        }
    }

    private static void add(
            Pattern pattern,
            String content,
            IntPredicate counts,
            IntFunction<Kind> kind,
            SourceRef file,
            List<Mention> found) {
        for (Matcher match = pattern.matcher(content); match.find(); ) {
            int group = Groups.first(match, 1);
            if (counts.test(match.start(group)))
                found.add(split(kind.apply(group), file, match.start(group), match.group(group)));
        }
    }

    private static Mention split(Kind kind, SourceRef file, int start, String written) {
        int mark = kind == Kind.WIKI ? written.lastIndexOf('#') : written.indexOf('#');
        return new Mention(
                kind,
                file,
                start,
                kind == Kind.WIKI ? written.replaceFirst("#.*", "") : Urls.path(written),
                mark < 0 ? "" : written.substring(mark + 1),
                start + mark + 1);
    }

    /** The file that it names. */
    Optional<SourceRef> target(EditorQueries names) {
        if (kind == Kind.VARIABLE || (kind != Kind.WIKI && !Urls.isLocal(name))) return Optional.empty();
        if (name.isEmpty()) return Optional.of(from).filter(own -> !fragment.isEmpty());
        if (name.startsWith("@@"))
            return names.allPages().stream()
                    .filter(page -> page.text("link").equals(Optional.of(Urls.decode(name.substring(2)))))
                    .map(Page::source)
                    .findFirst();
        return switch (kind) {
            case WIKI -> names.wikiTarget(from, name.strip());
            case TEMPLATE -> names.template(from, name).or(() -> names.template(from, name + ".html"));
            default -> names.linked(from, (isInNav() ? "/" : "") + Urls.decode(name));
        };
    }

    /** MkDocs's navigation names pages from the root of the docs. */
    boolean isInNav() {
        return from.path().name().startsWith("mkdocs.y");
    }

    /** The id that its fragment means. */
    String id(EditorQueries names) {
        return kind == Kind.WIKI ? HeadingIds.slug(fragment.strip(), names.flavour()) : Urls.decode(fragment);
    }

    /** All that the site's sources have. One that cannot be read has none. */
    static Stream<Mention> everywhere(EditorQueries names) {
        return Stream.concat(
                        names.files().stream(),
                        Stream.of("mkdocs.yml", "_galley.toml")
                                .map(SourceRef::content)
                                .filter(names::exists))
                .distinct()
                .filter(file -> mayBeIn(file.path()))
                .flatMap(file -> {
                    try {
                        return in(names, file).stream();
                    } catch (SiteException unreadable) {
                        return Stream.empty();
                    }
                });
    }
}
