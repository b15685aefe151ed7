package dev.galley.source.kind;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import dev.galley.source.format.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.parser.Parser;

/** {@code master-doc.txt}: a header for each page, followed by its HTML unless that is in {@code include/}. */
public record MasterDocument(Text text, Map<SitePath, Section> sections) {
    public static final SourceRef FILE = SourceRef.content("master-doc.txt");
    static final String STATIC = "source";
    static final String INCLUDES = "include";
    private static final SitePath CONTENTS = new SitePath("toc/index.html");
    private static final List<String> PARTS = List.of("part", "chapter", "subchapter", "section", "subsection");
    private static final Pattern ABOVE_FIRST_HEADER = Pattern.compile("(?s)(?:\\s++|<!--.*?-->)*+");
    // "file" records which file an imploded page came from, so that exploding can put it back.
    private static final List<String> KEYS =
            List.of("title", "menu_title", "part", "link", "include", "exclude", "pdf-exclude", "style", "uri", "file");

    /** One page: its header's lines by key, and the range of the text that follows the header. */
    record Section(Line opening, Map<String, Line> header, int bodyStart, int bodyEnd) {
        Optional<String> value(String key) {
            return Optional.ofNullable(header.get(key))
                    .map(line ->
                            line.text().substring(line.text().indexOf(':') + 1).strip());
        }

        /** The value of a key that is set. */
        Text written(Text file, String key) {
            Line line = line(key);
            return line.part(file, line.text().indexOf(':') + 1, line.text().length());
        }

        boolean isSet(String key) {
            return value(key).filter(value -> !value.matches("(?i)no|false")).isPresent();
        }

        Line line(String key) {
            return header.getOrDefault(key, opening);
        }

        int depth() {
            return PARTS.indexOf(value("part").orElse(""));
        }

        /**
         * Returns the file in {@code include/} that a key names, or empty if the key is unset or leads outside that
         * folder.
         */
        Optional<SitePath> file(String key) {
            return value(key).flatMap(MasterDocument::included);
        }
    }

    static Optional<SitePath> included(String name) {
        return new SitePath(INCLUDES)
                .resolve(name)
                .filter(path -> path.below(INCLUDES).isPresent());
    }

    static MasterDocument parse(Text text) {
        List<Problem> problems = new ArrayList<>();
        Map<SitePath, Section> sections = new LinkedHashMap<>();
        Set<String> links = new HashSet<>();
        List<String> slugs = new ArrayList<>();
        for (Section section : split(text, problems)) {
            if (section.value("title").orElse("").isEmpty())
                section.opening.report(text, problems, "this header has no 'title'");
            if (section.depth() < 0) {
                Line.report(problems, wrongPart(text, section));
                continue;
            }
            section.value("link")
                    .filter(link -> !links.add(link))
                    .ifPresent(link -> section.line("link")
                            .report(text, problems, "the link '" + link + "' is already used by an earlier page"));
            while (slugs.size() > section.depth()) slugs.remove(slugs.size() - 1);
            while (slugs.size() < section.depth()) slugs.add("");
            slugs.add(slug(section.value("title").orElse("")));
            String title = section.value("title").orElse("");
            if (!title.isEmpty()
                    && section.value("uri").isEmpty()
                    && slug(title).matches("[-.]*")) {
                section.line("title")
                        .report(
                                text,
                                problems,
                                "no address can be made from this title, which has no letter from a to z: add a 'uri'");
                continue;
            }
            String uri = section.value("uri").orElse(String.join("/", slugs));
            Optional<SitePath> path = SitePath.ROOT
                    .resolve(uri)
                    .filter(SitePath::canBePublished)
                    .map(folder -> folder.child(SitePath.INDEX.value()));
            if (path.isEmpty())
                section.line("uri")
                        .report(
                                text,
                                problems,
                                "the uri '" + uri + "' leads out of the site, or has a name that cannot be published");
            else if (sections.putIfAbsent(path.get(), section) != null)
                section.line("uri").report(text, problems, "the uri '" + uri + "' is already used by an earlier page");
        }
        SiteException.throwIfAny(problems);
        return new MasterDocument(text, sections);
    }

    private static Problem wrongPart(Text text, Section section) {
        String advice = ": use one of " + String.join(", ", PARTS);
        if (section.value("part").isEmpty())
            return section.opening.stripped(text).span().error("this header has no 'part'" + advice);
        Text part = section.written(text, "part");
        String message = "unknown part '" + part.content() + "'" + advice;
        return NearMiss.closest(part.content(), PARTS)
                .map(meant -> part.correction(0, part.content().length(), message, meant))
                .orElseGet(() -> part.span().error(message));
    }

    private static List<Section> split(Text text, List<Problem> problems) {
        List<Line> lines = Line.split(text);
        List<Integer> fences = IntStream.range(0, lines.size())
                .filter(i -> isFence(lines.get(i).text()))
                .boxed()
                .toList();
        int first = fences.isEmpty()
                ? text.content().length()
                : lines.get(fences.get(0)).start();
        Matcher stray = ABOVE_FIRST_HEADER.matcher(text.content()).region(0, first);
        if (stray.lookingAt() && stray.end() < first)
            problems.add(text.error(
                    stray.end(),
                    text.lineEnd(text.lineOf(stray.end())),
                    "this text is above the first header, so it belongs to no page"));
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < fences.size(); i += 2) {
            Line opening = lines.get(fences.get(i));
            if (i + 1 == fences.size()) {
                opening.report(text, problems, "this header is never closed by a line of ---");
                break;
            }
            Map<String, Line> header = new LinkedHashMap<>();
            for (Line line : lines.subList(fences.get(i) + 1, fences.get(i + 1))) {
                if (line.isBlank()) continue;
                String key = line.text()
                        .substring(0, Math.max(0, line.text().indexOf(':')))
                        .strip();
                if (!key.matches("[\\w-]+")) {
                    // With one fence missing, every later body is read as a header, so further errors would be
                    // misleading.
                    line.report(text, problems, "expected 'key: value', or a line of --- to close the header");
                    return sections;
                }
                if (!KEYS.contains(key))
                    Line.report(
                            problems,
                            line.stripped(text).misspelled(0, key.length(), "unknown key '" + key + "'", KEYS));
                else if (header.putIfAbsent(key, line) != null)
                    line.report(text, problems, "'" + key + "' is set twice in this header");
            }
            int end = i + 2 < fences.size()
                    ? lines.get(fences.get(i + 2)).start()
                    : text.content().length();
            sections.add(new Section(
                    opening, header, Math.min(end, lines.get(fences.get(i + 1)).next()), end));
        }
        return sections;
    }

    static boolean isFence(String line) {
        return line.startsWith("---") && line.strip().chars().allMatch(c -> c == '-');
    }

    private static String slug(String title) {
        return title.replaceAll("[^a-zA-Z0-9 ._-]", "")
                .toLowerCase(Locale.ROOT)
                .replace(' ', '-')
                .replace("--", "-");
    }

    String inlineBody(SitePath path) {
        Section section = sections.get(path);
        return section == null ? "" : text.content().substring(section.bodyStart, section.bodyEnd);
    }

    /** Where the text under a page's header is written. */
    Origin bodyOrigin(SitePath path) {
        Section section = sections.get(path);
        return section == null ? Origin.UNKNOWN : text.origin().from(section.bodyStart);
    }

    /** The files that the headers name. */
    List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (Section section : sections.values()) {
            if (section.header.containsKey("include"))
                links.add(new Link(
                        Link.Kind.PATH, section.written(text, "include"), Optional.of(new SitePath(INCLUDES))));
            if (section.header.containsKey("style")) links.add(styleLink(section.written(text, "style")));
        }
        return links;
    }

    private static Link styleLink(Text style) {
        String left = style.content().endsWith(".css") ? "" : ".css";
        Function<String, Optional<String>> shorten = name -> name.endsWith(".css") && !name.startsWith("../")
                ? Optional.of(name.substring(0, name.length() - left.length()))
                : Optional.empty();
        return new ShortName(style, style.content() + left, shorten).asLink(new SitePath(STATIC + "/css"));
    }

    ListedPages manual(List<SitePath> listing, List<Settings.Redirect> redirects) {
        Set<SitePath> files = new HashSet<>(listing);
        List<Problem> problems = new ArrayList<>();
        ListedPages manual = new ListedPages();
        manual.plan().addAsIs(listing, STATIC);
        List<SitePath> missing = new ArrayList<>();
        sections.forEach((path, section) -> {
            SourceRef source = FILE;
            if (section.header.containsKey("include")) {
                Optional<SitePath> file = section.file("include").filter(files::contains);
                if (file.isEmpty()) missing.add(path);
                source = SourceRef.content(file.orElse(FILE.path()));
                if (!inlineBody(path).replaceAll("(?s)<!--.*?-->", "").isBlank()) {
                    section.line("include")
                            .report(
                                    text,
                                    problems,
                                    "this page has both an include and text of its own, which would be lost");
                }
            }
            if (section.header.containsKey("style")) {
                String written = section.value("style").orElseThrow();
                if (!files.contains(new SitePath(STATIC + "/" + stylesheet(written)))) {
                    section.line("style")
                            .report(text, problems, "no such stylesheet: " + STATIC + "/" + stylesheet(written));
                }
            }
            PlacedPage page = page(path, section, source);
            manual.add(section.depth(), (String) page.fields().getOrDefault("menu_title", page.title()), page);
        });
        if (!missing.isEmpty()) reportMissingIncludes(missing, listing, problems);
        SiteException.throwIfAny(problems);
        FolderPlan plan = manual.plan();
        plan.contents().put(CONTENTS, FILE);
        plan.redirects().addAll(redirects);
        if (!plan.hasHome()) plan.redirects().add(new Settings.Redirect(SitePath.INDEX, CONTENTS.url(), FILE));
        return manual;
    }

    private void reportMissingIncludes(List<SitePath> pages, List<SitePath> listing, List<Problem> problems) {
        NameIndex names = new NameIndex(listing.stream().map(SitePath::value).collect(Collectors.toSet()));
        for (SitePath page : pages) {
            Text written = requireNonNull(sections.get(page)).written(text, "include");
            String name = INCLUDES + "/" + written.content();
            Optional<String> meant = names.closest(name);
            String message = "no such file: " + name + meant.map(NearMiss::hint).orElse("");
            Line.report(
                    problems,
                    meant.flatMap(other -> new SitePath(other).below(INCLUDES))
                            .map(other ->
                                    written.correction(0, written.content().length(), message, other.value()))
                            .orElseGet(() -> written.span().error(message)));
        }
    }

    private static String stylesheet(String style) {
        return "css/" + style + (style.endsWith(".css") ? "" : ".css");
    }

    /** The {@code include} and {@code file} keys are left out of the fields, so that imploding changes no page. */
    private static PlacedPage page(SitePath path, Section section, SourceRef source) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String key : List.of("title", "menu_title")) {
            section.value(key)
                    .ifPresent(
                            html -> fields.put(key, html.contains("&") ? Parser.unescapeEntities(html, true) : html));
        }
        for (String key : List.of("part", "link", "uri")) section.value(key).ifPresent(value -> fields.put(key, value));
        section.value("style").ifPresent(style -> fields.put("style", new SitePath(stylesheet(style)).url()));
        if (section.isSet("pdf-exclude")) fields.put("pdf-exclude", true);
        return new PlacedPage(
                path, source, PlacedPage.Syntax.HTML, String.valueOf(fields.get("title")), new Table(fields));
    }
}
