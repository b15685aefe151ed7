package dev.galley.source.kind;

import dev.galley.site.page.Table;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.format.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code articles/menu}: topics on unindented lines, their articles on indented ones. */
final class Menu {
    static final SourceRef FILE = SourceRef.content("articles/menu");
    static final String ARTICLES = "articles";
    static final String STATIC = "lit";

    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{Nd}.-]");

    private final Text text;
    private final Set<SitePath> files;
    private final List<Problem> problems = new ArrayList<>();
    private final ListedPages manual = new ListedPages();
    private final Set<SitePath> taken = new HashSet<>();
    private final List<Link> links = new ArrayList<>();

    private Menu(Text text, List<SitePath> listing) {
        this.text = text;
        files = new HashSet<>(listing);
        manual.plan().addAsIs(listing, STATIC);
    }

    static ListedPages read(Text text, List<SitePath> listing) {
        return new Menu(text, listing).read();
    }

    /** The file of each line. A line gives a title and no path, so to name another file it gets another title. */
    static List<Link> links(Text text, List<SitePath> listing) {
        Menu menu = new Menu(text, listing);
        menu.read();
        return menu.links;
    }

    /**
     * Returns where a file below {@code articles/} would be published. It does not check that the menu lists the file.
     */
    static SitePath outputOf(SitePath article) {
        return article.isMarkdown() || article.isIndex()
                ? article.parent().child(article.stem() + ".html")
                : new SitePath(article + ".html");
    }

    private ListedPages read() {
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
        if (!manual.plan().hasHome()) addHome(manual.plan());
        return manual;
    }

    private void addHome(FolderPlan plan) {
        Stream.of("index.html", "index.md")
                .map(name -> SourceRef.content(ARTICLES + "/" + name))
                .filter(ref -> files.contains(ref.path()))
                .findFirst()
                .ifPresentOrElse(
                        ref -> plan.pages().add(new PlacedPage(SitePath.INDEX, ref, PlacedPage.Syntax.MARKDOWN)),
                        () -> plan.contents().put(SitePath.INDEX, FILE));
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
            String name = found.get(0).path().below(ARTICLES).orElseThrow().value();
            Text item = line.stripped(text);
            Text written = item.part(
                    item.content().length() - title.length(), item.content().length());
            links.add(new ShortName(written, name, other -> titleFor(new SitePath(other), depth, title))
                    .asLink(new SitePath(ARTICLES)));
            Map<String, Object> fields = new LinkedHashMap<>();
            if (depth > 0) fields.put("url", new SitePath(plain).url());
            if (draft) fields.put("draft", true);
            manual.add(
                    depth,
                    title,
                    new PlacedPage(path, found.get(0), PlacedPage.Syntax.MARKDOWN, title, new Table(fields)));
        }
    }

    /** The title by which a topic or an article names a file below {@code articles/}. It is the old one if that will do. */
    private static Optional<String> titleFor(SitePath file, int depth, String old) {
        if (file.segments().size() != 2) return Optional.empty();
        String name = depth == 0 ? file.parent().name() : file.isMarkdown() ? file.stem() : file.name();
        return Optional.of(nameOnDisk(old).equals(name) ? old : name.replace('_', ' '));
    }

    private static String nameOnDisk(String title) {
        String name = UNSAFE.matcher(title).replaceAll("_");
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) == '_') end--;
        return name.substring(0, end);
    }
}
