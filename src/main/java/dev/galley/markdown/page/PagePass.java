package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Icons;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.TableParser;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** The walk over a parsed page that resolves its additions, and names what it holds that is not understood. */
public final class PagePass {
    private final MarkdownSite site;
    private final Set<Settings.Addition> off;
    private final Places places;
    private final Map<Node, String> typedHeadings = new HashMap<>();
    private int tabSets;
    private long includedCharacters;

    public PagePass(MarkdownSite site, Set<Settings.Addition> off, Places places) {
        this.site = site;
        this.off = off;
        this.places = places;
    }

    /** A heading's text with its emoji still as names, from which GitHub makes its id. */
    public Optional<String> typed(Node heading) {
        return Optional.ofNullable(typedHeadings.get(heading));
    }

    public void visit(Node parent) {
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNext();
            if (Inlines.areIn(node)) inlines(node);
            else if (node instanceof FencedCodeBlock fence) fence(fence);
            else if (node instanceof HtmlBlock html) ForeignMarkup.inHtml(html, places);
            else if (node instanceof Component component) visit(component.resolve(site, off, places));
            else if (node instanceof TableParser.DroppedCells) droppedCells(parent);
            else visit(node);
            if (node instanceof Tabs.Tab tab) tab(tab);
            node = next;
        }
    }

    private void tab(Tabs.Tab tab) {
        if (!off.contains(Settings.Addition.EMOJI)) tab.label = Emoji.within(tab.label);
        if (site.flavour().has(Flavour.Trait.MATERIAL)) tab.label = Icons.without(tab.label);
        Tabs.gather(tab, () -> "tabs-" + Integer.toHexString(site.name().hashCode()) + "-" + ++tabSets);
    }

    private void fence(FencedCodeBlock fence) {
        ForeignMarkup.inFence(fence, places);

        includedCharacters += CodeListing.resolve(fence, site, places);
        if (includedCharacters > Limits.PAGE_SIZE)
            throw new SiteException(
                    places.error(fence, 0, "file=", "with this file, the page is " + Limits.PAGE_TOO_LARGE));
    }

    private void droppedCells(Node row) {
        places.warn(
                Warning.TABLE,
                "cells",
                () -> places.error(
                        row,
                        0,
                        "",
                        "this row has more cells than the header, so the last are lost: write \\| for a bar in a cell, also in code"));
    }

    private void inlines(Node block) {
        CodeElements.protect(block);
        if (block instanceof Heading) takeAttributes(block);
        if (!site.flavour().has(Flavour.Trait.VAULT)) ForeignMarkup.inInlines(block, places);
        Inlines.visit(block, node -> {
            if (node instanceof BareUrl url) url.resolve(!off.contains(Settings.Addition.AUTOLINKS));
            else if (node instanceof Text text && !off.contains(Settings.Addition.WIKILINKS))
                WikiLinks.resolve(text, site, places);
            else if (node instanceof SoftLineBreak lineEnd) EastAsianText.joinLines(lineEnd);
        });
        List<Emoji> emoji = new ArrayList<>();
        Inlines.visit(block, node -> {
            if (node instanceof Emoji one) emoji.add(one);
        });
        if (block instanceof Heading && !emoji.isEmpty()) {
            emoji.forEach(one -> one.appendChild(new Verbatim(one.typed())));
            typedHeadings.put(block, HeadingIds.text(block, site.flavour()));
        }
        emoji.forEach(Emoji::resolve);
        if (block instanceof Paragraph && site.flavour().has(Flavour.Trait.VAULT)) EmbeddedNote.liftOutOf(block);
    }

    /** {@code ## Heading {#id .class}}, also with a colon after the brace. */
    private static void takeAttributes(Node heading) {
        if (!(heading.getLastChild() instanceof Text last) || !last.getLiteral().endsWith("}")) return;
        String text = last.getLiteral();
        int open = text.lastIndexOf('{');
        if (open < 0 || (open == 0 && last.getPrevious() == null)) return;
        String inside = text.substring(text.startsWith(":", open + 1) ? open + 2 : open + 1, text.length() - 1);
        Optional<Map<String, String>> values = inside.strip().matches("#[\\p{L}\\p{N}_.:-]+")
                ? Optional.of(Map.of("id", inside.strip().substring(1)))
                : AttributeList.parse(inside, true);
        values.ifPresent(found -> {
            last.setLiteral(text.substring(0, open).stripTrailing());
            AttributeList.attach(heading, found);
        });
    }
}
