package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Escaped;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Places;
import dev.galley.markdown.core.SiteQueries;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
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
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** {@code [[Page#Heading|label]]} and {@code ![[photo.jpg|300]]}. One that names no file stays as it was typed. */
public final class WikiLinks implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.WIKILINKS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("[["), Trigger.ENTITY);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(
                Stage.ADDITIONS,
                Text.class,
                text -> Resolver.resolve(text, context.site(), context.flavour(), context.places()));
        if (context.dialect().has(Trait.VAULT))
            passes.each(Stage.AFTER_ADDITIONS, Paragraph.class, EmbeddedNote::liftOutOf);
    }

    private static final class Resolver {
        private static final Pattern LINK =
                Pattern.compile("(?<![A-Za-z0-9])(!?)\\[\\[([^\\[\\]|#]*+)(?:#([^\\[\\]|]++))?(?:\\|([^\\[\\]]++))?]]");
        private static final Pattern VAULT_LINK =
                Pattern.compile(LINK.pattern().substring(LINK.pattern().indexOf("(!?)")));
        private static final Pattern SIZE = Pattern.compile("(?:(.*)\\|)?\\s*(\\d{1,5})(?:x(\\d{1,5}))?\\s*");

        private static final int MOST_PIECES = 16;

        private Resolver() {}

        static void resolve(Text text, SiteQueries site, Flavour flavour, Places places) {
            if (!text.getLiteral().contains("]]") || Inlines.isInLink(text)) return;
            boolean vault = flavour.has(Flavour.Trait.VAULT);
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
                else if (type.equals("image"))
                    text.insertBefore(image(url.get(), requireNonNullElse(link.group(4), "")));
                else if (vault && (type.equals("audio") || type.equals("video")))
                    text.insertBefore(new Tagged(type, Map.of("src", url.get(), "controls", "")));
                else text.insertBefore(link(url.get(), name, link.group(3), link.group(4), flavour));
            }
            text.setLiteral(literal.substring(copied));
        }

        /** In {@code [[a *b* c]]} the parser has made emphasis of a part. If such a link ends in this text, its pieces are joined into text again. */
        private static void rejoin(Text last, SiteQueries site, boolean vault) {
            String joined = last.getLiteral();
            if (joined.lastIndexOf("[[", joined.indexOf("]]")) >= 0) return;
            List<Node> pieces = new ArrayList<>();
            for (Node node = last.getPrevious();
                    node != null && pieces.size() < MOST_PIECES;
                    node = node.getPrevious()) {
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
            if (node instanceof Escaped.Punctuation && Inlines.plainText(node).equals("|")) return "|";
            if (node instanceof HtmlInline html) return html.getLiteral();
            if (node instanceof Code code) return code.getLiteral();
            if (node instanceof Verbatim.Rewritten rewritten) return rewritten.typed();
            return node instanceof Delimited emphasis
                            && node.getFirstChild() instanceof Text only
                            && only.getNext() == null
                    ? emphasis.getOpeningDelimiter() + only.getLiteral() + emphasis.getClosingDelimiter()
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
}
