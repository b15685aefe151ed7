package dev.galley.status;

import dev.galley.html.FormulaElement;
import dev.galley.html.HtmlPage;
import dev.galley.html.HtmlTokenizer;
import dev.galley.search.PassageReader;
import dev.galley.site.path.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;

/**
 * A page cut down to what is read: runs of text, and the tags of the blocks between them. Each of these parts has a hash of its
 * details, such as its inline markup and where its links lead. Hashes and {@code nav} elements make no difference to either.
 */
final class PageText {
    /** What starts a part that is a tag. No text holds it, since white space is made into spaces. */
    private static final String START = "\n";

    private static final String END = "\n/";
    private static final int MOST_NAMES = 1000;
    private static final Map<String, Boolean> IS_BLOCK = new ConcurrentHashMap<>();

    private static final List<String> URL_ATTRIBUTES = List.of("href", "src", "data");

    private final String html;
    private final List<String> parts = new ArrayList<>();
    private final List<Integer> details = new ArrayList<>();
    private int detail;
    private boolean isPreformatted;
    private String description = "";
    private final StringBuilder run = new StringBuilder();
    private String title = "";
    private boolean refreshes;
    private boolean isUnlisted;

    PageText(String html) {
        this.html = html;
        HtmlTokenizer tokens = new HtmlTokenizer(html);
        while (tokens.next()) {
            switch (tokens.kind()) {
                case TEXT, RAW_TEXT -> append(html, tokens.start(), tokens.end());
                case REFERENCE -> append(tokens.characters());
                case START_TAG -> open(tokens);
                case END_TAG -> tag(END, tokens.name());
                case COMMENT -> {}
            }
        }
        endRun();
    }

    List<String> parts() {
        return parts;
    }

    static boolean isText(String part) {
        return !part.startsWith(START);
    }

    static boolean isEndTag(String part) {
        return part.startsWith(END);
    }

    /** Whether a part is a tag of an element that layouts have, and the text of a page seldom does. */
    static boolean isOfLayout(String part) {
        return part.matches("\n/?(?:section|article|header|footer|aside|form)");
    }

    /** Whether a part is an {@code hr}, the one block that has no end tag. */
    static boolean isRule(String part) {
        return part.equals(START + "hr");
    }

    static List<String> textsOf(List<String> parts) {
        return parts.stream().filter(PageText::isText).toList();
    }

    /** The text of the {@code title} element. */
    String title() {
        return title;
    }

    String description() {
        return description;
    }

    /** Whether a text is written anywhere in the page, in an attribute too. */
    boolean mentions(String text) {
        return html.contains(HtmlPage.escape(text));
    }

    /** The details of a stretch. A tag carries those of any markup with no words before it, so the first is not its own. */
    List<Integer> details(Stretch stretch) {
        if (stretch.start == stretch.end) return List.of();
        boolean endsAtTag = stretch.end < parts.size() && !isText(parts.get(stretch.end));
        return details.subList(
                isText(parts.get(stretch.start)) ? stretch.start : stretch.start + 1,
                endsAtTag ? stretch.end + 1 : stretch.end);
    }

    /** The text of the first {@code h1}. */
    String heading() {
        int at = parts.indexOf(START + "h1") + 1;
        return at > 0 && at < parts.size() && isText(parts.get(at)) ? parts.get(at) : "";
    }

    /** Whether it asks search engines to pass it over, as a draft does in the default layout. */
    boolean isUnlisted() {
        return isUnlisted;
    }

    /** Whether it sends the reader on to another address at once. */
    boolean isRedirect() {
        return refreshes;
    }

    /** The parts from one index up to another. */
    record Stretch(int start, int end) {}

    /** Where a page has its own words, if nothing else is known: in its one article, else in {@code main}, else anywhere. */
    Stretch mainPart() {
        Stretch main = inside("main").orElse(new Stretch(0, parts.size()));
        boolean hasOneArticle = parts.indexOf(START + "article") == parts.lastIndexOf(START + "article");
        return inside("article")
                .filter(article -> hasOneArticle && article.start >= main.start && article.end <= main.end)
                .orElse(main);
    }

    List<String> parts(Stretch stretch) {
        return parts.subList(stretch.start, stretch.end);
    }

    private Optional<Stretch> inside(String element) {
        int start = parts.indexOf(START + element);
        int end = parts.lastIndexOf(END + element);
        return start < 0 || end < start ? Optional.empty() : Optional.of(new Stretch(start + 1, end));
    }

    private void open(HtmlTokenizer tokens) {
        if (FormulaElement.isAt(tokens)) {
            readFormula(tokens);
            return;
        }
        String name = tokens.name();
        if (!name.equals("link") && !name.equals("script") && !name.equals("span")) noteUrls(tokens);
        switch (name) {
            case "title" -> readTitle(tokens);
            case "br" -> append(" ");
            case "img" ->
                append(tokens.attribute("alt")
                        .filter(alt -> !alt.isBlank())
                        .map(alt -> " [" + alt + "] ")
                        .orElse(" [picture] "));
            case "meta" -> readMeta(tokens);
            case "input" -> note(tokens.attribute("checked").isPresent() ? "checked" : "input");
            case "link" -> {}
            default -> {
                if (PassageReader.SKIPPED.contains(name)) skip(tokens);
                else tag(START, name);
            }
        }
    }

    /** A formula reads as its TeX, whether or not it is typeset, and whatever its number. */
    private void readFormula(HtmlTokenizer tokens) {
        String name = tokens.name();
        tag(START, name);
        FormulaElement.read(tokens, false, Optional.empty()).ifPresent(formula -> append(formula.tex()));
        tag(END, name);
    }

    /** A query on a URL of the site's own is most often a hash. */
    private void noteUrls(HtmlTokenizer tokens) {
        for (String attribute : URL_ATTRIBUTES) {
            String url = tokens.attribute(attribute).orElse(null);
            if (url != null) note(Urls.isLocal(url) ? Urls.path(url) + Urls.fragment(url) : url);
        }
    }

    private void note(String text) {
        detail = detail * 31 + text.hashCode();
    }

    private void readMeta(HtmlTokenizer tokens) {
        String content = tokens.attribute("content").orElse("");
        if (tokens.attribute("name").equals(Optional.of("description"))) description = content;
        isUnlisted |= content.contains("noindex") && tokens.attribute("name").equals(Optional.of("robots"));
        refreshes |= tokens.attribute("http-equiv")
                        .filter("refresh"::equalsIgnoreCase)
                        .isPresent()
                && content.matches("(?s)\\s*0\\s*[;,].+");
    }

    private void readTitle(HtmlTokenizer tokens) {
        if (tokens.next() && tokens.kind() == HtmlTokenizer.Kind.RAW_TEXT && title.isEmpty())
            title = Parser.unescapeEntities(tokens.written(), false).strip().replaceAll("\\s+", " ");
    }

    private void skip(HtmlTokenizer tokens) {
        String name = tokens.name();
        int depth = 0;
        do {
            if (tokens.opens(name) && !(name.equals("svg") && tokens.isSelfClosing())) depth++;
            else if (tokens.closes(name)) depth--;
            else if (!name.equals("nav")) note(tokens.written().strip());
        } while (depth > 0 && tokens.next());
    }

    private void tag(String mark, String name) {
        if (name.equals("pre")) isPreformatted = mark.equals(START);
        if (isBlock(name)) {
            endRun();
            add(mark.concat(name));
        } else if (!name.equals("span")) {
            note(name);
        }
    }

    private void add(String part) {
        parts.add(part);
        details.add(detail);
        detail = 0;
    }

    private static boolean isBlock(String name) {
        Boolean known = IS_BLOCK.get(name);
        if (known != null) return known;
        boolean block = Tag.valueOf(name).isBlock();
        if (IS_BLOCK.size() < MOST_NAMES) IS_BLOCK.put(name, block);
        return block;
    }

    private void append(String text) {
        append(text, 0, text.length());
    }

    private void append(String text, int start, int end) {
        boolean afterSpace = run.isEmpty() || run.charAt(run.length() - 1) == ' ';
        int copied = start;
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (isPreformatted) detail = detail * 31 + c;
            if (c < ' ' || (c == ' ' && afterSpace)) {
                run.append(text, copied, at);
                if (!afterSpace) run.append(' ');
                copied = at + 1;
            }
            afterSpace = c <= ' ';
        }
        run.append(text, copied, end);
    }

    private void endRun() {
        if (!run.isEmpty()) add(run.toString().stripTrailing());
        run.setLength(0);
    }
}
