package dev.galley.editor;

import dev.galley.markdown.Markdown;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.render.EditorQueries;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/**
 * The edits that keep links working when files move or a heading changes. Each link keeps the style in which it is
 * written.
 */
final class Renames {
    // Finds the text "Title" in a heading's line, such as "> ## Title {#id} ##".
    private static final Pattern HEADING =
            Pattern.compile("[ \\t>]*+(?:#{1,6}+[ \\t]*+)?+(.*?)(?:\\s++\\{[^{}]*+})?(?:\\s++#++)?\\s*+");

    private final EditorQueries names;
    private final Documents documents;
    private final Map<String, List<TextEdit>> edits = new TreeMap<>();

    Renames(EditorQueries names, Documents documents) {
        this.names = names;
        this.documents = documents;
    }

    /** The text of the heading on a line, without its marks and attributes. */
    Optional<Range> headingText(SourceRef file, int line) {
        Text text = names.text(file);
        int start = Positions.offset(text, new Position(line, 0));
        Matcher heading = HEADING.matcher(text.content()).region(start, text.lineEnd(line));
        return new Lookups(names, documents)
                .headingAt(file, line)
                .filter(found -> heading.matches())
                .map(found -> Positions.range(text, heading.start(1), heading.end(1)));
    }

    /**
     * Returns the edits that retitle a heading and update the links to it. Headings with the same text have numbered
     * ids, so one change can alter several ids.
     */
    WorkspaceEdit heading(SourceRef file, Range range, String title) {
        Text text = names.text(file);
        int start = Positions.offset(text, range.getStart());
        int end = Positions.offset(text, range.getEnd());
        List<Markdown.PlacedSection> before = names.headings(text);
        List<Markdown.PlacedSection> after = names.headings(new Text(
                text.file(),
                text.content().substring(0, start) + title + text.content().substring(end)));
        if (title.isBlank() || title.lines().count() > 1 || before.size() != after.size())
            throw new SiteException(text.file(), "a heading is one line of text");
        Map<String, Markdown.Section> moved = new HashMap<>();
        for (int i = 0; i < before.size(); i++) {
            if (!before.get(i).section().id().equals(after.get(i).section().id()))
                moved.put(before.get(i).section().id(), after.get(i).section());
        }
        replace(file, start, end, title);
        Mention.everywhere(names)
                .filter(mention -> !mention.fragment().isEmpty())
                .forEach(mention -> {
                    Markdown.Section now = moved.get(mention.id(names));
                    if (now == null
                            || !mention.target(names).equals(Optional.of(file))
                            || (mention.from().equals(file) && mention.start() >= start && mention.start() < end))
                        return;
                    boolean byTitle = mention.kind() == Mention.Kind.WIKI
                            && HeadingIds.slug(now.title(), names.flavour()).equals(now.id())
                            && !now.title().matches(".*[\\[\\]|#].*");
                    replace(mention.from(), mention.fragmentStart(), mention.end(), byTitle ? now.title() : now.id());
                });
        return new WorkspaceEdit(edits);
    }

    /**
     * Returns the edits that keep links working after the given moves. A move may be of a file or of a whole folder.
     */
    WorkspaceEdit files(Map<SourceRef, SourceRef> moves) {
        UnaryOperator<SourceRef> after = file -> moves.entrySet().stream()
                .filter(move -> move.getKey().root() == file.root())
                .flatMap(move -> move.getKey().equals(file)
                        ? Stream.of(move.getValue())
                        : file
                                .path()
                                .below(move.getKey().path().value())
                                .map(rest -> new SourceRef(
                                        move.getValue().root(),
                                        move.getValue().path().child(rest.value())))
                                .stream())
                .findFirst()
                .orElse(file);
        Mention.everywhere(names)
                .filter(mention -> !mention.name().isEmpty() && !mention.name().startsWith("@@"))
                .forEach(mention -> mention.target(names).ifPresent(target -> {
                    SourceRef from = after.apply(mention.from());
                    SourceRef to = after.apply(target);
                    if (from.equals(mention.from()) && to.equals(target)) return;
                    String written =
                            switch (mention.kind()) {
                                case WIKI -> wiki(mention, target, to);
                                case TEMPLATE -> template(mention, from, to);
                                default -> url(mention, from, target, to);
                            };
                    if (!written.equals(mention.name()))
                        replace(
                                mention.from(),
                                mention.start(),
                                mention.start() + mention.name().length(),
                                written);
                }));
        return new WorkspaceEdit(edits);
    }

    private String wiki(Mention mention, SourceRef target, SourceRef to) {
        String written = mention.name().strip();
        boolean byAlias = !Stream.of(target.path().stem(), target.path().name())
                .map(name -> new SitePath(name).folded())
                .toList()
                .contains(new SitePath(new SitePath(written).name()).folded());
        boolean shared = names.files().stream()
                .anyMatch(other -> !other.equals(target)
                        && other.path().name().equalsIgnoreCase(to.path().name()));
        if (byAlias
                || (!written.contains("/")
                        && !shared
                        && to.path().name().equals(target.path().name()))) return mention.name();
        String name =
                written.contains("/") || shared ? to.path().value() : to.path().name();
        return written.endsWith(".md") ? name : name.replaceFirst("\\.md$", "");
    }

    private static String template(Mention mention, SourceRef from, SourceRef to) {
        String name = !to.isContent()
                ? to.path().value()
                : mention.name().startsWith("/") || !from.isContent()
                        ? "/" + to.path()
                        : relative(from.path(), to.path());
        return new SitePath(mention.name()).extension().isEmpty() ? name.replaceFirst("\\.html$", "") : name;
    }

    private String url(Mention mention, SourceRef from, SourceRef target, SourceRef to) {
        String written = Urls.decode(mention.name());
        boolean rooted = written.startsWith("/") || mention.isInNav();
        if (rooted && to.equals(target)) return mention.name();
        // In another tool's project, a link that starts with a slash may start from a subfolder, such as docs/.
        SitePath root = rooted ? names.catalog().links(names.reads()).root(names.reads()) : SitePath.ROOT;
        Optional<SitePath> named = rooted
                ? root.resolve("./" + written)
                : mention.from().path().parent().resolve(written);
        SitePath path = named.equals(Optional.of(target.path()))
                ? to.path()
                : asPublished(mention, named, target.path(), to.path());
        String url = rooted
                ? (mention.isInNav() ? "" : "/") + path.below(root.value()).orElse(path)
                : (written.startsWith("./") && !relative(from.path(), path).startsWith(".") ? "./" : "")
                        + relative(from.path(), path);
        return mention.kind() == Mention.Kind.PATH
                ? url
                : url.replace("%", "%25")
                        .replace(" ", "%20")
                        .replace("(", "%28")
                        .replace(")", "%29")
                        .replace("#", "%23")
                        .replace("?", "%3F")
                        .replace("\"", "%22")
                        .replace("'", "%27");
    }

    /**
     * Returns the new target for a link that named an output, such as {@code a.html} for {@code a.md}, in the same
     * style if that can be told. Otherwise it returns the source, or its {@code .html} name if Galley would not rewrite
     * the link.
     */
    private SitePath asPublished(Mention mention, Optional<SitePath> named, SitePath old, SitePath now) {
        boolean index = now.stem().matches("(?i)index|readme");
        if (named.equals(Optional.of(old.parent().child(old.stem()))))
            return now.parent().child(now.stem());
        if (named.equals(Optional.of(old.parent())) && index)
            return new SitePath(now.parent() + (now.parent().isRoot() ? "" : "/"));
        if (named.equals(Optional.of(old.parent().child(old.stem() + ".html"))))
            return now.parent().child(now.stem() + ".html");
        if (mention.from().path().isAnyMarkdown()
                || !now.isAnyMarkdown()
                || names.site().settings().orderPrefixes()) return now;
        return now.parent().child(now.stem() + ".html");
    }

    /** The path from one file to another, unescaped. */
    static String relative(SitePath from, SitePath to) {
        return Urls.decode(Urls.relative(from, "/" + Urls.encodePath(to.value())));
    }

    private void replace(SourceRef file, int start, int end, String text) {
        edits.computeIfAbsent(documents.uriOf(file), uri -> new ArrayList<>())
                .add(new TextEdit(Positions.range(names.text(file), start, end), text));
    }
}
