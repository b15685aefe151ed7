package dev.galley.move;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.TestSite;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small site of one kind of folder, whose pages link to each other and to pictures in every style that the kind has. Each
 * page and picture holds an id of its own, such as {@code ID-3}, by which its output is known wherever it is published.
 */
final class RandomSite {
    enum Kind {
        PLAIN("", ""),
        ORDER_PREFIXES("", "order_prefixes = true"),
        CLEAN_URLS("", "clean_urls = true"),
        MENU("articles/", ""),
        MASTER_DOCUMENT("include/", ""),
        MKDOCS("docs/", "from = 'mkdocs'"),
        MDBOOK("src/", "from = 'mdbook'"),
        JEKYLL("", "from = 'jekyll'"),
        OBSIDIAN("", "from = 'obsidian'"),
        GITHUB("", "from = 'github'");

        final String pages;
        final String setting;

        Kind(String pages, String setting) {
            this.pages = pages;
            this.setting = setting;
        }

        String pictures() {
            return this == MENU ? "lit/" : this == MASTER_DOCUMENT ? "source/" : pages;
        }
    }

    /** These stand around the path of each link while a file is put together. */
    private static final String OPEN = "\uE000";

    private static final String CLOSE = "\uE001";

    private static final List<String> NAMES = List.of("fern", "moss", "old oak", "café", "a&b", "x(1)", "No#5", "50%");
    private static final List<String> LINE_ENDS = List.of("\n", "\n", "\r\n", "\r");

    final Kind kind;
    final Map<String, String> ids = new LinkedHashMap<>();
    private final Random random;
    private final List<String> pages = new ArrayList<>();
    private final List<String> pictures = new ArrayList<>();
    private final Map<String, String> marked = new LinkedHashMap<>();

    RandomSite(Kind kind, Random random) {
        this.kind = kind;
        this.random = random;
        while (pages.size() < 5) add(pages, newPage());
        while (pictures.size() < 3) add(pictures, newPicture());
        for (String page : pages) marked.put(page, body(page));
        for (String picture : pictures) marked.put(picture, "<svg><title>" + ids.get(picture) + "</title></svg>");
        marked.put("_layout.html", "{{ content }}");
        marked.put("_galley.toml", kind.setting + "\n");
        addOutline();
    }

    private void add(List<String> files, String file) {
        files.add(file);
        ids.put(file, "ID-" + ids.size());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String folder() {
        if (kind == Kind.MENU) return "Care/";
        return any(
                kind == Kind.ORDER_PREFIXES
                        ? List.of("", "01_a/", "01_a/02_b/", "03_c/")
                        : List.of("", "a/", "a/b/", "c d/"));
    }

    /** A number keeps the names of one site apart. */
    private String name() {
        String name = kind == Kind.MENU || kind == Kind.MASTER_DOCUMENT ? any(NAMES.subList(0, 2)) : any(NAMES);
        return name + random.nextInt(100_000);
    }

    private String newPage() {
        String folder = kind.pages + folder();
        if (kind == Kind.MASTER_DOCUMENT) return folder + name() + ".html";
        boolean isIndex = kind != Kind.MENU && random.nextInt(5) == 0 && !pages.contains(folder + "index.md");
        return folder + (isIndex ? "index" : (kind == Kind.ORDER_PREFIXES ? "05_" : "") + name()) + ".md";
    }

    private String newPicture() {
        return kind.pictures() + folder() + name() + ".svg";
    }

    /** A page, a picture or a folder, and a new path for it. Neither a wiki link nor a nav can name a file with a number sign. */
    List<String> move() {
        List<String> move = anyMove();
        return move.get(1).contains("#") && (hasWikiLinks() || kind == Kind.MKDOCS) ? move() : move;
    }

    private List<String> anyMove() {
        int choice = random.nextInt(3);
        if (choice == 0) return List.of(any(pages), newPage());
        String file = any(choice == 1 || kind == Kind.MENU ? pictures : List.copyOf(ids.keySet()));
        String root = pictures.contains(file) ? kind.pictures() : kind.pages;
        String folder = new SitePath(file).parent().value();
        if (choice == 1 || !folder.startsWith(root) || folder.length() <= root.length())
            return List.of(any(pictures), newPicture());
        return List.of(folder, root + any(List.of("", "far/")) + name());
    }

    private boolean hasWikiLinks() {
        return kind == Kind.PLAIN || kind == Kind.CLEAN_URLS || kind == Kind.ORDER_PREFIXES || kind == Kind.OBSIDIAN;
    }

    private String body(String page) {
        boolean isHtml = kind == Kind.MASTER_DOCUMENT;
        List<String> blocks = new ArrayList<>(List.of((isHtml ? "<p>" : "# ") + ids.get(page)));
        for (int i = 0; i < 6; i++) blocks.add(isHtml ? htmlLink() : markdownLink(page, "r" + i));
        String decoy = new SitePath(any(pages)).name();
        blocks.add(
                isHtml
                        ? "<!-- <a href=\"" + decoy + "\"> -->"
                        : "    [code](" + decoy + ")\n\n`[b](" + decoy + ")` né " + decoy);
        String text = frontMatter() + String.join("\n\n", blocks) + "\n";
        return Pattern.compile("\n+")
                .matcher(text)
                .replaceAll(ends -> any(LINE_ENDS).repeat(ends.group().length()));
    }

    private String frontMatter() {
        if (kind == Kind.CLEAN_URLS && random.nextBoolean()) return "---\nslug: '" + name() + "'\n---\n";
        return kind == Kind.JEKYLL ? "---\ntitle: T\n---\n" : "";
    }

    private String htmlLink() {
        String url =
                "/" + Urls.encodePath(any(pictures).substring(kind.pictures().length()));
        return random.nextBoolean()
                ? "<img src=\"" + mark(url) + "\">"
                : "<a href=\"/" + any(List.copyOf(ids.values()).subList(0, 5)) + "/\">a</a>";
    }

    private String markdownLink(String page, String label) {
        String target = any(List.copyOf(ids.keySet()));
        boolean isPage = pages.contains(target);
        SitePath path = new SitePath(target);
        if (hasWikiLinks() && isPage && !target.contains("#") && random.nextInt(4) == 0)
            return "[[" + mark(path.stem().equals("index") ? target : path.stem()) + "|wiki]]";
        if (kind == Kind.JEKYLL && isPage && !target.contains("%") && random.nextInt(4) == 0)
            return "[tag]({% link " + mark(target) + " %})";
        String url = mark(url(page, target));
        if (!isPage) return "![picture](" + url + ")";
        return switch (random.nextInt(3)) {
            case 0 -> "[text][" + label + "]\n\n[" + label + "]: " + url;
            case 1 -> "> [text](<" + url + "?q=1#top> \"title\")";
            default -> "[text](" + url + ")";
        };
    }

    private String url(String page, String target) {
        String encoded = Urls.encodePath(target);
        if (kind == Kind.MENU && pictures.contains(target))
            return "/" + encoded.substring(kind.pictures().length());
        String relative = Urls.relative(new SitePath(page), "/" + encoded);
        return switch (random.nextInt(5)) {
            case 0 -> kind == Kind.MENU ? relative : "/" + encoded.substring(kind.pages.length());
            case 1 -> relative.startsWith(".") ? relative : "./" + relative;
            case 2 -> relative.replaceFirst("\\.md$", ".html");
            case 3 -> relative.replaceFirst("\\.md$", "");
            default -> relative;
        };
    }

    private static String mark(String path) {
        return OPEN + path + CLOSE;
    }

    private void addOutline() {
        StringBuilder out = new StringBuilder();
        for (String page : pages) {
            String path = page.substring(kind.pages.length());
            out.append(
                    switch (kind) {
                        case MENU -> "  " + mark(new SitePath(page).stem()) + "\n";
                        case MASTER_DOCUMENT ->
                            "---\ntitle: T\ninclude: " + mark(path) + "\nlink: " + ids.get(page) + "\nuri: "
                                    + ids.get(page) + "\npart: part\n---\n\n";
                        case MKDOCS -> "  - T: " + mark("'" + path.replace("#", "%23") + "'") + "\n";
                        case MDBOOK -> "- [T](" + mark(Urls.encodePath(path)) + ")\n";
                        default -> "";
                    });
        }
        switch (kind) {
            case MENU -> {
                marked.put("articles/menu", "Care\n" + out);
                marked.put("articles/Care/index.md", "# Care");
            }
            case MASTER_DOCUMENT -> marked.put("master-doc.txt", out.toString());
            case MKDOCS -> marked.put("mkdocs.yml", "site_name: S\nnav:\n" + out);
            case MDBOOK -> marked.put("src/SUMMARY.md", out.toString());
            case JEKYLL -> marked.put("_config.yml", "title: S\n");
            default -> {}
        }
    }

    void writeTo(TestSite site) {
        marked.forEach((file, text) ->
                site.write(file, text.replace(OPEN, "").replace(CLOSE, "").getBytes(UTF_8)));
    }

    /** For each file, a pattern that any path of a link matches, and otherwise only the file as it was written. */
    Map<String, String> patterns() {
        Map<String, String> patterns = new LinkedHashMap<>();
        marked.forEach((file, text) -> patterns.put(
                file,
                Stream.of(text.split(OPEN + ".*?" + CLOSE, -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("[^\\r\\n]+?"))));
        return patterns;
    }
}
