package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Escaped;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.SiteQueries;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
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
        passes.each(Stage.ADDITIONS, Text.class, new Resolver(context)::resolve);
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

        private final SyntaxContext context;
        private final SiteQueries site;
        private final Positions positions;
        private final Trace trace;
        private final boolean vault;

        Resolver(SyntaxContext context) {
            this.context = context;
            site = context.site();
            positions = context.positions();
            trace = context.trace();
            vault = context.dialect().has(Trait.VAULT);
        }

        void resolve(Text text) {
            if (!text.getLiteral().contains("]]") || Inlines.isInLink(text)) return;
            rejoin(text);
            String literal = text.getLiteral();
            int copied = 0;
            for (Matcher link = (vault ? VAULT_LINK : LINK).matcher(literal); link.find(); ) {
                Node made = make(literal, link);
                if (made == null) continue;
                text.insertBefore(new Text(trace.part(literal, copied, link.start())));
                text.insertBefore(positions.madeOf(made, literal, link.start(), link.end()));
                copied = link.end();
            }
            text.setLiteral(Traced.from(trace, literal, copied));
        }

        /** What a link becomes, or null if it stays as it was typed. */
        private @Nullable Node make(String literal, MatchResult link) {
            String target = noteTarget(literal, link);
            String name = link.group(2).strip();
            Optional<String> url =
                    name.isEmpty() ? Optional.ofNullable(link.group(3)).map(heading -> "") : site.wikiTarget(name);
            if (url.isEmpty() && (!vault || name.isEmpty())) return null;
            String written = Traced.group(trace, literal, link, 0);
            if (url.isEmpty()) {
                context.warnings()
                        .warn(
                                Warning.WIKI_LINK,
                                written,
                                "no published file is named '" + name + "', so this is shown as text");
                return new Tagged(
                        "span", Map.of("class", "unresolved"), new Verbatim(label(name, link.group(3), link.group(4))));
            }
            String type = link.group(1).isEmpty()
                    ? ""
                    : MediaTypes.of(new SitePath(name)).replaceFirst("/.*", "");
            Optional<String> note = vault && !type.isEmpty()
                    ? site.embed(name, requireNonNullElse(link.group(3), ""))
                    : Optional.empty();
            if (note.isPresent()) return new EmbeddedNote(note.get(), written, trace);
            if (type.equals("image"))
                return image(trace.respelled(target, url.get()), requireNonNullElse(link.group(4), ""));
            if (vault && (type.equals("audio") || type.equals("video")))
                return new Tagged(type, Map.of("src", trace.respelled(target, url.get()), "controls", ""));
            Link made = new Link(trace.respelled(target, withHeading(url.get(), link.group(3))), null);
            made.appendChild(new Verbatim(label(name, link.group(3), link.group(4))));
            return made;
        }

        /** Notes what stands before the bar as a link, and returns it. */
        private String noteTarget(String literal, MatchResult link) {
            String target = Traced.strip(trace, trace.part(literal, link.start(2), Math.max(link.end(2), link.end(3))));
            positions.noteName(dev.galley.site.text.Link.Kind.WIKI, target, Spelling.WIKI_NAME);
            return target;
        }

        /** In {@code [[a *b* c]]} the parser has made emphasis of a part. If such a link ends in this text, its pieces are joined into text again. */
        private void rejoin(Text last) {
            String joined = last.getLiteral();
            if (joined.lastIndexOf("[[", joined.indexOf("]]")) >= 0) return;
            List<Node> pieces = new ArrayList<>();
            for (Node node = last.getPrevious();
                    node != null && pieces.size() < MOST_PIECES;
                    node = node.getPrevious()) {
                String piece = typed(node);
                if (piece == null) return;
                pieces.add(node);
                joined = trace.join(List.of(piece, joined));
                if (!(node instanceof Text) || !piece.contains("[[")) continue;
                Matcher link = LINK.matcher(joined).region(piece.lastIndexOf("[["), joined.length());
                if (!link.lookingAt() || link.end() <= piece.length()) return;
                if (vault || site.wikiTarget(link.group(2).strip()).isPresent()) {
                    pieces.forEach(Node::unlink);
                    last.setLiteral(joined);
                } else noteTarget(joined, link);
                return;
            }
        }

        private @Nullable String typed(Node node) {
            if (node instanceof Text text) return positions.literalOf(text);
            if (node instanceof Escaped.Punctuation && Inlines.plainText(node).equals("|"))
                return positions.readFrom(node, "|");
            if (node instanceof HtmlInline html) return html.getLiteral();
            if (node instanceof Code code) return code.getLiteral();
            if (node instanceof Verbatim.Rewritten rewritten) return positions.readFrom(node, rewritten.typed());
            return node instanceof Delimited emphasis
                            && node.getFirstChild() instanceof Text only
                            && only.getNext() == null
                    ? positions.readFrom(
                            node, emphasis.getOpeningDelimiter() + only.getLiteral() + emphasis.getClosingDelimiter())
                    : null;
        }

        private String withHeading(String url, @Nullable String heading) {
            if (heading == null) return url;
            String last = heading.substring(heading.lastIndexOf('#') + 1);
            if (vault && last.startsWith("^")) return url + "#block-" + last.substring(1);
            return url + "#" + (url.endsWith(".pdf") ? last : HeadingIds.slug(last.strip(), context.flavour()));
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
