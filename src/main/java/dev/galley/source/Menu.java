package dev.galley.source;

import dev.galley.site.Ignored;
import dev.galley.site.Outline;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.site.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code articles/menu}: topics on unindented lines, their articles on indented ones. */
final class Menu {
    static final SourceRef FILE = SourceRef.content("articles/menu");
    static final String ARTICLES = "articles";
    static final String STATIC = "lit";
    static final String OMITTED = "omit";
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{Nd}.-]");

    private final Text text;
    private final Set<SitePath> files;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Outline.Entry> outline = new ArrayList<>();
    private final List<Map.Entry<SitePath, Recipe>> outputs;
    private final Set<SitePath> taken = new HashSet<>();

    private Menu(Text text, List<SitePath> listing) {
        this.text = text;
        files = new HashSet<>(listing);
        outputs = Manual.asIs(listing, STATIC);
    }

    static Manual read(Text text, List<SitePath> listing) {
        return new Menu(text, listing).read();
    }

    /** Where the file at this path below {@code articles/} is published, if the menu lists it. */
    static SitePath outputOf(SitePath article) {
        return article.isMarkdown() || article.isIndex()
                ? article.parent().child(article.stem() + ".html")
                : new SitePath(article + ".html");
    }

    private Manual read() {
        String topic = null;
        boolean draftTopic = false;
        for (Line line : Line.split(text)) {
            if (line.isBlank()) continue;
            String item = line.text().strip();
            boolean starred = item.startsWith("*");
            String title = starred ? item.substring(1).strip() : item;
            String name = nameOnDisk(title);
            // The star may stand before or after an article's indent.
            boolean article =
                    Character.isWhitespace(line.text().charAt(0)) || line.text().matches("\\*(\\t|\\s\\s).*");
            if (name.isEmpty() || Ignored.name(name)) {
                line.report(text, problems, "'" + title + "' gives no usable file name");
            } else if (!article) {
                topic = name;
                draftTopic = starred;
                add(line, 0, title, starred, name + "/index.html", name + "/index.md");
            } else if (topic == null) {
                line.report(
                        text,
                        problems,
                        "this article comes before any topic: remove its indent, or put a topic above it");
            } else {
                add(line, 1, title, starred || draftTopic, topic + "/" + name, topic + "/" + name + ".md");
            }
        }
        SiteException.throwIfAny(problems);
        Recipe home = Stream.of("index.html", "index.md")
                .map(name -> SourceRef.content(ARTICLES + "/" + name))
                .filter(ref -> files.contains(ref.path()))
                .<Recipe>map(Recipe.Markdown::new)
                .findFirst()
                .orElse(new Recipe.Contents(FILE));
        return new Manual(outline, outputs, home);
    }

    private void add(Line line, int depth, String title, boolean draft, String plain, String markdown) {
        List<SourceRef> found = Stream.of(plain, markdown)
                .map(name -> SourceRef.content(ARTICLES + "/" + name))
                .filter(ref -> files.contains(ref.path()))
                .toList();
        SitePath path = outputOf(new SitePath(markdown));
        if (found.size() != 1) {
            String both = ARTICLES + "/" + plain + (found.isEmpty() ? " or " : " and ") + ARTICLES + "/" + markdown;
            line.report(
                    text,
                    problems,
                    "'" + title + (found.isEmpty() ? "' has no file: expected " : "' has two files: ") + both);
        } else if (!taken.add(path)) {
            line.report(
                    text,
                    problems,
                    "'" + title + "' is listed twice: an earlier line names "
                            + found.get(0).path() + " too");
        } else {
            Table fields = depth == 0 ? Table.EMPTY : Table.of("url", new SitePath(plain).url());
            Page page = new Page(path, found.get(0), title, draft, fields);
            outline.add(new Outline.Entry(depth, title, page));
            outputs.add(Map.entry(path, new Recipe.Article(page)));
        }
    }

    private static String nameOnDisk(String title) {
        String name = UNSAFE.matcher(title).replaceAll("_");
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) == '_') end--;
        return name.substring(0, end);
    }
}
