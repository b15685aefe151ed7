package dev.galley.render.producer;

import dev.galley.html.HtmlPage;
import dev.galley.html.HtmlTokenizer;
import dev.galley.site.page.Page;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;

/**
 * Says with plain elements what a body leaves to the layout's styles and scripts. It edits only tags, so the text and the links
 * between them keep their origins.
 */
record UnstyledBody(HtmlPage html) {
    private static final Set<String> PERMALINK_SIGNS = Set.of("¶", "#", "🔗");
    private static final Pattern DARK_PICTURE = Pattern.compile("#(?:only-dark|gh-dark-mode-only)$");
    private static final Pattern CLASSES = Pattern.compile("(?i)callout|embed|tab|listing|footnote|mermaid|line");

    /** Spares most bodies a parse: false only if {@link #edit} would change nothing. */
    static boolean mayChange(String html) {
        for (HtmlTokenizer tag = new HtmlTokenizer(html); tag.next(); ) {
            if (tag.kind() != HtmlTokenizer.Kind.START_TAG) continue;
            boolean matters = switch (tag.name()) {
                case "h1", "input" -> true;
                case "a" -> tag.attribute("href").orElse("").startsWith("#");
                case "img", "image" ->
                    DARK_PICTURE.matcher(tag.attribute("src").orElse("")).find();
                case "code" -> tag.attribute("data-file").isPresent();
                default -> false;
            };
            if (matters || tag.attribute("class").filter(CLASSES.asPredicate()).isPresent()) return true;
        }
        return false;
    }

    /** @param seeDiagram the words of the link that stands before a diagram's source */
    void edit(Page page, String seeDiagram) {
        Element body = html.document().body();
        OpeningTitle.in(body, page).ifPresent(title -> replace(title, ""));
        for (Element element : body.getAllElements()) {
            switch (element.normalName()) {
                case "a" -> link(element);
                case "input" -> input(element);
                case "img" -> {
                    if (DARK_PICTURE.matcher(element.attr("src")).find()) replace(element, "");
                }
                case "div" -> {
                    if (element.hasClass("callout") || element.hasClass("embed")) rename(element, "blockquote");
                    else if (element.hasClass("tabs")) tabs(element);
                }
                // A fold stays one, since it may hide an answer.
                case "details" -> {
                    if (element.hasClass("callout")) wrap(element, "blockquote");
                }
                case "p", "summary" -> {
                    if (element.hasClass("callout-title") || element.hasClass("listing-title")) embolden(element);
                }
                case "pre" -> code(element, page, seeDiagram);
                default -> {}
            }
        }
    }

    /** In a feed these would lead out of the entry, to the same place on the site. */
    private void link(Element link) {
        if (link.hasClass("footnote-backref")
                || (link.attr("href").startsWith("#") && PERMALINK_SIGNS.contains(link.text()))) replace(link, "");
    }

    /** Feed readers drop controls, so a task's state is written as a character. */
    private void input(Element input) {
        if (input.attr("type").equalsIgnoreCase("radio")) replace(input, "");
        else if (input.attr("type").equalsIgnoreCase("checkbox")) replace(input, input.hasAttr("checked") ? "☑" : "☐");
    }

    /** A list of descriptions shows each label above its part, and by its indent where that part ends. */
    private void tabs(Element set) {
        if (!set.children().stream().allMatch(part -> part.is("label.tab-label, div.tab") && isClosed(part))) return;
        if (!isClosed(set)) return;
        rename(set, "dl");
        for (Element part : set.children()) {
            rename(part, part.nameIs("label") ? "dt" : "dd");
            if (part.nameIs("label")) embolden(part);
        }
    }

    private void code(Element block, Page page, String seeDiagram) {
        if (block.selectFirst("> code.language-mermaid") != null)
            insertBefore(
                    block,
                    "<p><a href=\"" + HtmlPage.escape(page.url()) + "\">" + HtmlPage.escape(seeDiagram) + "</a></p>");
        for (Element named : block.select("> code[data-file]"))
            insertBefore(block, "<p><strong>" + HtmlPage.escape(named.attr("data-file")) + "</strong></p>");
        List<Element> lines = block.select(".line[data-line]");
        int width = lines.stream()
                .mapToInt(line -> line.attr("data-line").length())
                .max()
                .orElse(0);
        for (Element line : lines) {
            String number = line.attr("data-line");
            if (isClosed(line))
                insert(
                        line.sourceRange().endPos(),
                        " ".repeat(width - number.length()) + HtmlPage.escape(number) + "  ");
        }
    }

    private void replace(Element element, String text) {
        Range last = element.tag().isEmpty() ? element.sourceRange() : element.endSourceRange();
        if (isWritten(element.sourceRange()) && isWritten(last))
            html.replace(element.sourceRange().startPos(), last.endPos(), text);
    }

    private void rename(Element element, String name) {
        if (!isClosed(element)) return;
        int start = element.sourceRange().startPos() + "<".length();
        html.replace(start, start + element.normalName().length(), name);
        html.replace(
                element.endSourceRange().startPos(), element.endSourceRange().endPos(), "</" + name + ">");
    }

    private void wrap(Element element, String name) {
        if (!isClosed(element)) return;
        insertBefore(element, "<" + name + ">");
        insert(element.endSourceRange().endPos(), "</" + name + ">");
    }

    private void embolden(Element element) {
        if (!isClosed(element)) return;
        insert(element.sourceRange().endPos(), "<strong>");
        insert(element.endSourceRange().startPos(), "</strong>");
    }

    private void insertBefore(Element element, String text) {
        if (isWritten(element.sourceRange())) insert(element.sourceRange().startPos(), text);
    }

    private void insert(int at, String text) {
        html.replace(at, at, text);
    }

    /** The parser supplies the tags that an author leaves out, and those have no text to edit. */
    private static boolean isClosed(Element element) {
        return isWritten(element.sourceRange())
                && isWritten(element.endSourceRange())
                && element.endSourceRange().startPos() >= element.sourceRange().endPos();
    }

    private static boolean isWritten(Range tag) {
        return tag.isTracked() && !tag.isImplicit();
    }
}
