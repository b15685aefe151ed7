package dev.galley.markdown.page;

import dev.galley.markdown.core.DialectRenderer;
import dev.galley.markdown.core.InlineBlock;
import dev.galley.site.page.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/**
 * Writes callouts, tabs, components and code listings. The body of one that the site has a template for is written between
 * markers, and given to the template afterwards, so that the whole page still shares one run of footnotes.
 */
public final class BlockRenderer implements NodeRenderer {
    private static final Set<Class<? extends Node>> TYPES =
            Set.of(Callout.class, Tabs.class, Component.class, Component.Plain.class, CodeListing.class);
    private static final Pattern CODE_SPAN = Pattern.compile("`([^`]++)`");

    private final HtmlNodeRendererContext context;
    private final HtmlWriter html;
    private final TemplateCalls calls;

    public BlockRenderer(HtmlNodeRendererContext context, TemplateCalls calls) {
        this.context = context;
        this.calls = calls;
        html = context.getWriter();
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
        return TYPES;
    }

    @Override
    public void render(Node node) {
        html.line();
        if (node instanceof Callout callout) callout(callout);
        else if (node instanceof Tabs tabs) tabs(tabs);
        else if (node instanceof CodeListing listing) listing(listing);
        else if (node instanceof Component component)
            call(component, calls.open(component.name, component.arguments()));
        else DialectRenderer.renderChildren(context, node);
        html.line();
    }

    private void call(Node body, String marker) {
        html.raw(marker);
        DialectRenderer.renderChildren(context, body);
        html.raw(TemplateCalls.CLOSE);
    }

    private void callout(Callout callout) {
        boolean folds = callout.fold != Callout.Fold.NONE;
        Node richTitle =
                !callout.title.isEmpty() && callout.getFirstChild() instanceof InlineBlock title ? title : null;
        if (richTitle != null) richTitle.unlink();
        if (calls.has("callout")) {
            call(
                    callout,
                    calls.open(
                            "callout",
                            Table.of(
                                    "kind",
                                    callout.kind,
                                    "title",
                                    EastAsianText.withoutFillers(callout.title),
                                    "folds",
                                    folds,
                                    "open",
                                    callout.fold != Callout.Fold.CLOSED)));
            return;
        }
        String tag = folds ? "details" : "div";
        Map<String, String> attributes = new LinkedHashMap<>(Map.of("class", "callout callout-" + callout.kind));
        if (callout.fold == Callout.Fold.OPEN) attributes.put("open", "");
        open(callout, tag, attributes);
        if (!callout.title.isEmpty()) {
            html.tag(folds ? "summary" : "p", Map.of("class", "callout-title"));
            if (richTitle != null) context.render(richTitle);
            else label(callout.title);
            html.raw(folds ? "</summary>\n" : "</p>\n");
        }
        DialectRenderer.renderChildren(context, callout);
        html.tag("/" + tag);
    }

    private void tabs(Tabs tabs) {
        List<Tabs.Tab> all = new ArrayList<>();
        for (Node child = tabs.getFirstChild(); child instanceof Tabs.Tab tab; child = child.getNext()) all.add(tab);
        Tabs.Tab shown =
                all.stream().filter(tab -> tab.marks.contains("+")).findFirst().orElse(all.get(0));
        if (calls.has("tabs")) {
            html.raw(calls.open("tabs", Table.of("group", tabs.group)));
            for (Tabs.Tab tab : all)
                call(
                        tab,
                        calls.openPart(
                                "tabs",
                                Table.of(
                                        "label", EastAsianText.withoutFillers(tab.label), "shown", tab.equals(shown))));
            html.raw(TemplateCalls.CLOSE);
            return;
        }
        open(tabs, "div", Map.of("class", "tabs"));
        for (Tabs.Tab tab : all) {
            html.raw("<label class=\"tab-label\"><input type=\"radio\" name=\"" + tabs.group + "\""
                    + (tab.equals(shown) ? " checked" : "") + ">");
            label(tab.label);
            html.raw("</label>\n<div class=\"tab\">\n");
            DialectRenderer.renderChildren(context, tab);
            html.raw("</div>\n");
        }
        html.tag("/div");
    }

    private void listing(CodeListing listing) {
        if (!listing.title.isEmpty()) {
            html.raw("<div class=\"listing\">\n<p class=\"listing-title\">");
            html.text(listing.title);
            html.raw("</p>\n");
        }
        html.tag("pre");
        html.tag(
                "code",
                context.extendAttributes(
                        listing,
                        "code",
                        listing.language.isEmpty() ? Map.of() : Map.of("class", "language-" + listing.language)));
        for (int i = 0; i < listing.lines.size(); i++) {
            String tag = listing.marked.get(i) ? "mark" : listing.firstNumber >= 0 ? "span" : "";
            if (!tag.isEmpty())
                html.raw("<" + tag + " class=\"line\""
                        + (listing.firstNumber < 0 ? "" : " data-line=\"" + (listing.firstNumber + i) + "\"") + ">");
            html.text(listing.lines.get(i) + "\n");
            if (!tag.isEmpty()) html.tag("/" + tag);
        }
        html.raw(listing.title.isEmpty() ? "</code></pre>" : "</code></pre>\n</div>");
    }

    private void open(Node node, String tag, Map<String, String> attributes) {
        html.tag(tag, context.extendAttributes(node, tag, attributes));
        html.line();
    }

    /** A title or label is text, in which only backticks mean anything. */
    private void label(String text) {
        int copied = 0;
        for (Matcher code = CODE_SPAN.matcher(text); code.find(); copied = code.end()) {
            html.text(text.substring(copied, code.start()));
            html.tag("code");
            html.text(code.group(1));
            html.tag("/code");
        }
        html.text(text.substring(copied));
    }
}
