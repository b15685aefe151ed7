package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Escaped;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.Delimited;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** {@code [[Page#Heading|label]]} and {@code ![[photo.jpg|300]]}. One that names no file stays as it was typed. */
final class WikiLinks {
    private static final Pattern LINK =
            Pattern.compile("(?<![A-Za-z0-9])(!?)\\[\\[([^\\[\\]|#]*+)(?:#([^\\[\\]|]++))?(?:\\|([^\\[\\]]++))?]]");
    private static final Pattern VAULT_LINK =
            Pattern.compile(LINK.pattern().substring(LINK.pattern().indexOf("(!?)")));
    private static final Pattern SIZE = Pattern.compile("(?:(.*)\\|)?\\s*(\\d{1,5})(?:x(\\d{1,5}))?\\s*");

    private static final int MOST_PIECES = 16;

    private WikiLinks() {}

    static void resolve(Text text, MarkdownSite site, Places places) {
        if (!text.getLiteral().contains("]]") || Inlines.isInLink(text)) return;
        boolean vault = site.flavour().has(Flavour.Trait.VAULT);
        rejoin(text, site, vault);
        String literal = text.getLiteral();
        int copied = 0;
        for (Matcher link = (vault ? VAULT_LINK : LINK).matcher(literal); link.find(); ) {
            String name = link.group(2).strip();
            Optional<String> url =
                    name.isEmpty() ? Optional.ofNullable(link.group(3)).map(heading -> "") : site.wikiTarget(name);
            if (url.isEmpty() && (!vault || name.isEmpty())) continue;
            text.insertBefore(new Text(literal.substring(copied, link.start())));
            copied = link.end();
            String part = requireNonNullElse(link.group(3), "");
            if (url.isEmpty()) {
                places.warn(
                        Warning.WIKI_LINK,
                        "note " + name,
                        () -> places.error(
                                text,
                                0,
                                "[[" + name,
                                "no published file is named '" + name + "', so this is shown as text"));
                text.insertBefore(new Tagged(
                        "span",
                        Map.of("class", "unresolved"),
                        new Verbatim(label(name, link.group(3), link.group(4)))));
                continue;
            }
            String type = link.group(1).isEmpty()
                    ? ""
                    : MediaTypes.of(new SitePath(name)).replaceFirst("/.*", "");
            Optional<String> note = vault && !type.isEmpty() ? site.embed(name, part) : Optional.empty();
            if (note.isPresent()) text.insertBefore(new EmbeddedNote(note.get()));
            else if (type.equals("image")) text.insertBefore(image(url.get(), requireNonNullElse(link.group(4), "")));
            else if (vault && (type.equals("audio") || type.equals("video")))
                text.insertBefore(new Tagged(type, Map.of("src", url.get(), "controls", "")));
            else text.insertBefore(link(url.get(), name, link.group(3), link.group(4), site.flavour()));
        }
        text.setLiteral(literal.substring(copied));
    }

    /** A name or label that looks like markup has been parsed as such. If it ends in this text, it becomes text again. */
    private static void rejoin(Text last, MarkdownSite site, boolean vault) {
        String joined = last.getLiteral();
        if (joined.lastIndexOf("[[", joined.indexOf("]]")) >= 0) return;
        List<Node> pieces = new ArrayList<>();
        for (Node node = last.getPrevious(); node != null && pieces.size() < MOST_PIECES; node = node.getPrevious()) {
            String piece = typed(node);
            if (piece == null) return;
            pieces.add(node);
            joined = piece + joined;
            if (!(node instanceof Text) || !piece.contains("[[")) continue;
            Matcher link = LINK.matcher(joined).region(piece.lastIndexOf("[["), joined.length());
            if (link.lookingAt()
                    && link.end() > piece.length()
                    && (vault || site.wikiTarget(link.group(2).strip()).isPresent())) {
                pieces.forEach(Node::unlink);
                last.setLiteral(joined);
            }
            return;
        }
    }

    private static @Nullable String typed(Node node) {
        if (node instanceof Text text) return text.getLiteral();
        if (node instanceof Escaped && Inlines.plainText(node).equals("|")) return "|";
        if (node instanceof HtmlInline html) return html.getLiteral();
        if (node instanceof Code code) return code.getLiteral();
        if (node instanceof Verbatim.Rewritten rewritten) return rewritten.typed();
        return node instanceof Delimited marks && node.getFirstChild() instanceof Text only && only.getNext() == null
                ? marks.getOpeningDelimiter() + only.getLiteral() + marks.getClosingDelimiter()
                : null;
    }

    private static Node link(
            String url, String name, @Nullable String heading, @Nullable String label, Flavour flavour) {
        String last = heading == null ? "" : heading.substring(heading.lastIndexOf('#') + 1);
        String id = flavour.has(Flavour.Trait.VAULT) && last.startsWith("^")
                ? "block-" + last.substring(1)
                : url.endsWith(".pdf") ? last : HeadingIds.slug(last.strip(), flavour);
        Link link = new Link(heading == null ? url : url + "#" + id, null);
        link.appendChild(new Verbatim(label(name, heading, label)));
        return link;
    }

    private static String label(String name, @Nullable String heading, @Nullable String label) {
        if (label != null) return label.strip();
        if (heading == null) return name;
        return (name.isEmpty() ? "" : name + " › ") + heading.substring(heading.lastIndexOf('#') + 1);
    }

    private static Node image(String url, String label) {
        Image image = new Image(url, null);
        Matcher size = SIZE.matcher(label);
        image.appendChild(new Text(size.matches() ? requireNonNullElse(size.group(1), "") : label));
        if (size.matches()) AttributeList.attach(image, Map.of("width", size.group(2)));
        if (size.matches() && size.group(3) != null) AttributeList.attach(image, Map.of("height", size.group(3)));
        return image;
    }
}
