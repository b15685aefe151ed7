package dev.galley.markdown;

import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import java.util.Optional;
import java.util.function.Function;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.jspecify.annotations.Nullable;

/** Finds the first-level heading that opens a page. */
final class PageTitle {
    /** On GitHub, prose may stand above the title if it starts before this offset. */
    private static final int LATEST_PROSE = 2000;

    private final Flavour flavour;
    private final Function<String, Node> parser;

    PageTitle(Flavour flavour, Function<String, Node> parser) {
        this.flavour = flavour;
        this.parser = parser;
    }

    /** Every page is asked for its title, so only the lines up to the first blank one are parsed where they settle it. */
    Optional<Markdown.Section> find(String source) {
        int start = 0;
        while (source.startsWith("\n", start)) start++;
        int end = source.indexOf("\n\n", start);
        if (end < 0 || !standsAlone(source.substring(start, end), source)) return findInWhole(source);
        Node first = parser.apply(source.substring(0, end)).getFirstChild();
        return first == null || mayStandAboveTitle(first) ? findInWhole(source) : titleOf(first);
    }

    Optional<Markdown.Section> findInWhole(String source) {
        Node first = parser.apply(source).getFirstChild();
        while (first != null && mayStandAboveTitle(first)) first = first.getNext();
        return titleOf(first);
    }

    /**
     * Whether the opening lines start with a heading or prose that the rest of the page cannot change. The rest may define
     * {@code [a label]} or an abbreviation, or hold the end tag that makes an element of {@code <svg>}.
     */
    private boolean standsAlone(String opening, String source) {
        return (opening.startsWith("#") || Character.isLetter(opening.codePointAt(0)))
                && !(opening.contains("[") && source.contains("]:"))
                && !(flavour.has(Trait.TRAILING_ATTRIBUTES) && source.contains("*["))
                && !(flavour.has(Trait.WHOLE_HTML_BLOCKS) && opening.contains("<"));
    }

    private Optional<Markdown.Section> titleOf(@Nullable Node block) {
        return block instanceof Heading heading && heading.getLevel() == 1
                ? Optional.of(new Markdown.Section(
                        1,
                        "",
                        EastAsianText.withoutFillers(HeadingIds.title(heading, flavour)),
                        TitleMaths.ofHeading(heading, flavour)))
                : Optional.empty();
    }

    private boolean mayStandAboveTitle(Node block) {
        if (holdsFence(block)) return false;
        if (block instanceof HtmlBlock
                || block instanceof LinkReferenceDefinition
                || block instanceof FootnoteDefinition) return true;
        // A README often starts with badges, a logo, or links to translations.
        if (flavour.has(Trait.GITHUB_HEADINGS) && offsetOf(block) < LATEST_PROSE) return !(block instanceof Heading);
        return flavour.has(Trait.FOREIGN)
                && block instanceof Paragraph
                && Inlines.words(block).isBlank();
    }

    /** A blank line ends HTML even inside a fence, so a heading below such HTML may be a {@code # comment} in code. */
    private static boolean holdsFence(Node block) {
        if (block instanceof HtmlBlock html)
            return html.getLiteral()
                    .lines()
                    .map(String::strip)
                    .anyMatch(line -> line.startsWith("```") || line.startsWith("~~~"));
        for (Node child = block.getFirstChild(); child != null; child = child.getNext()) {
            if (holdsFence(child)) return true;
        }
        return block instanceof FencedCodeBlock;
    }

    /** A block that a pass has made, such as a set of tabs, has no span of its own. */
    private static int offsetOf(Node block) {
        for (Node node = block; node != null; node = node.getFirstChild()) {
            if (!node.getSourceSpans().isEmpty())
                return node.getSourceSpans().get(0).getInputIndex();
        }
        return 0;
    }
}
