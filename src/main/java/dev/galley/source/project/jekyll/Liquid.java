package dev.galley.source.project.jekyll;

import static java.util.stream.Collectors.joining;

import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.format.Line;
import dev.galley.source.project.Inclusion;
import dev.galley.source.project.jekyll.LiquidTags.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the part of Liquid that is common in the text of pages. A loop over the posts becomes a plain list of them, and
 * anything unsupported is left out with a warning.
 */
final class Liquid {
    private static final Set<String> BLOCKS =
            Set.of("for", "if", "unless", "case", "capture", "tablerow", "comment", "raw", "highlight");

    /** Finds a loop over the posts, such as {@code for post in site.posts}. */
    private static final Pattern POSTS =
            Pattern.compile("for\\s++\\w++\\s++in\\s++(?:site\\.posts|paginator\\.posts|posts)\\b");

    private static final Pattern RAW_TAG = Pattern.compile("\\{%-?\\s*+(?:end)?raw\\s*+-?%}");
    private static final Pattern BLANK_LINES = Pattern.compile("(?:[ \\t]*+\\n)*+");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]++\"|'[^']++'");

    interface Site {
        /** The folder that holds the site. */
        SitePath root();

        /** The URL of a file. */
        Optional<String> link(String path);

        /** A post, given the name of its file without the extension. */
        Optional<JekyllFile> post(String name);

        /** Returns the published posts, newest first. */
        List<Page> posts();
    }

    private final Text text;
    private final boolean markdown;
    private final LiquidValues values;
    private final Site site;
    private final Splice splice;
    private final List<Token> tokens = new ArrayList<>();
    private boolean listed;

    Liquid(Text text, boolean markdown, LiquidValues values, Site site) {
        this.text = text;
        this.markdown = markdown;
        this.values = values;
        this.site = site;
        splice = new Splice(text);
    }

    /**
     * @param listsPosts whether this is a home page, which gets a list of the posts at its end unless it loops over
     *     them itself
     */
    Splice run(int start, boolean listsPosts) {
        tokens.addAll(LiquidTags.cut(text, start, markdown, splice));
        LiquidTags.links(text, tokens, site).forEach(splice::noteLink);
        int copied = start;
        int next = 0;
        while (next < tokens.size()) {
            Token token = tokens.get(next);
            splice.copy(text, copied, token.start());
            int last = BLOCKS.contains(token.name()) ? closer(next) : next;
            resolve(token, tokens.get(last), listsPosts);
            copied = tokens.get(last).end();
            next = last + 1;
        }
        splice.copy(text, copied, text.content().length());
        if (listsPosts && !listed) splice.insert("\n\n" + posts(false) + "\n", text.span(start, start));
        return splice;
    }

    /** The files that the tags of a layout or an include name. */
    static List<Link> links(Text text, Site site) {
        return LiquidTags.links(text, LiquidTags.cut(text, 0, false, new Splice(text)), site);
    }

    private int closer(int opener) {
        String name = tokens.get(opener).name();
        int depth = 0;
        for (int i = opener; i < tokens.size(); i++) {
            if (tokens.get(i).name().equals(name)) depth++;
            else if (tokens.get(i).name().equals("end" + name) && --depth == 0) return i;
        }
        throw text.failure(
                tokens.get(opener).start(), tokens.get(opener).end(), "this is never closed by {% end" + name + " %}");
    }

    private void resolve(Token token, Token last, boolean quietly) {
        String whole = text.content().substring(token.start(), last.end());
        String name = token.argument(text).content();
        switch (token.name()) {
            case "comment", "#" -> {}
            case "raw" -> splice.copy(text, /* start= */ token.end(), /* end= */ last.start());
            case "highlight" -> highlight(token, last);
            case "link" -> insert(token, site.link(name), Warning.MISSING_FILE, "the site has no file '" + name + "'");
            case "post_url" ->
                insert(
                        token,
                        site.post(name).flatMap(JekyllFile::output).map(SitePath::url),
                        Warning.MISSING_FILE,
                        "the site has no post '" + name + "'");
            case "" ->
                insert(
                        token,
                        values.of(token.rest())
                                .or(() -> Optional.of("").filter(nothing -> quietly && whole.contains("paginator"))),
                        Warning.LIQUID,
                        "Galley does not work out this Liquid, so it is left out");
            default -> {
                if (!listed
                        && BLOCKS.contains(token.name())
                        && POSTS.matcher(whole).find()) {
                    listed = true;
                    splice.insert(posts(whole.matches("(?s)\\{%[^%]*+%}\\s*+<li.*")), span(token));
                } else if (!(quietly && whole.contains("paginator"))) {
                    splice.warn(
                            Warning.LIQUID,
                            span(token),
                            "Galley does not run Liquid's '" + token.name() + "', so this is left out");
                }
            }
        }
    }

    private void insert(Token token, Optional<String> value, Warning id, String otherwise) {
        if (value.isEmpty()) splice.warn(id, span(token), otherwise);
        else if (!copyLiteral(token, value.get())) splice.insert(value.get(), span(token));
    }

    /** Copies the text in an expression such as <code>{{ '/a.png' | relative_url }}</code>, if its value ends with it. */
    private boolean copyLiteral(Token token, String value) {
        Matcher quoted = QUOTED.matcher(token.rest());
        if (!token.name().isEmpty() || !quoted.lookingAt()) return false;
        String literal = token.rest().substring(1, quoted.end() - 1);
        if (!value.endsWith(literal)) return false;
        Text written = text.part(token.restStart() + 1, token.restStart() + quoted.end() - 1);
        splice.insert(value.substring(0, value.length() - literal.length()), span(token));
        splice.copy(Inclusion.endingAt(written, token.rest().substring(0, 1)), 0, literal.length());
        return true;
    }

    private Span span(Token token) {
        return text.span(token.start(), token.end());
    }

    /**
     * Converts a {@code highlight} block. In Markdown, a tag that starts its line becomes a fence with the same indent.
     * Otherwise the block becomes HTML.
     */
    private void highlight(Token token, Token last) {
        String content = text.content();
        Text code = code(/* start= */ token.end(), /* end= */ last.start());
        String language = token.rest().split("\\s", 2)[0].replaceAll("[^\\w+#.-]", "");
        String before = content.substring(content.lastIndexOf('\n', token.start()) + 1, token.start());
        if (!markdown || !before.isBlank()) {
            splice.insert("<pre><code class=\"language-" + language + "\">", span(token));
            for (Line line : Line.split(code)) {
                String lineFeed = line.next() > code.content().length() ? "" : markdown ? "&#10;" : "\n";
                splice.insert(escape(line.text()) + lineFeed, code.span(line.start(), line.next() - 1));
            }
            splice.insert("</code></pre>", span(last));
            return;
        }
        String fence = Inclusion.fenceFor(code.content());
        String indent =
                code.content().lines().allMatch(line -> line.isBlank() || line.startsWith(before)) ? "" : before;
        splice.insert(fence + language + (token.rest().contains("linenos") ? " linenums" : "") + "\n", span(token));
        for (Line line : Line.split(code)) {
            splice.insert(indent, code.span(line.start(), line.start()));
            splice.copy(code, line.start(), Math.min(line.next(), code.content().length()));
        }
        splice.insert("\n" + before + fence + "\n", span(last));
    }

    /** The text between two offsets, without {@code raw} tags and the blank lines around it. */
    private Text code(int start, int end) {
        Splice kept = new Splice(text);
        int copied = start;
        for (Matcher raw = RAW_TAG.matcher(text.content()).region(start, end); raw.find(); copied = raw.end())
            kept.copy(text, copied, raw.start());
        Text code = kept.copy(text, copied, end).text();
        Matcher blank = BLANK_LINES.matcher(code.content());
        int first = blank.lookingAt() ? blank.end() : 0;
        return code.part(first, Math.max(first, code.content().stripTrailing().length()));
    }

    /** Returns the list of posts as HTML on one line, so that Markdown does not split it. */
    private String posts(boolean inList) {
        String items = site.posts().stream()
                .map(post ->
                        "<li class=\"post\"><a href=\"" + escape(post.url()) + "\">" + escape(post.title()) + "</a>"
                                + post.moment("date")
                                        .map(date -> " <time>" + date.toLocalDate() + "</time>")
                                        .orElse("")
                                + post.text("excerpt")
                                        .or(() -> post.text("description"))
                                        .map(words -> "<p>" + escape(words.replaceAll("<[^<>]*+>", "")) + "</p>")
                                        .orElse("")
                                + "</li>")
                .collect(joining())
                .replace('\n', ' ');
        return inList || items.isEmpty() ? items : "<ul class=\"posts\">" + items + "</ul>";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
