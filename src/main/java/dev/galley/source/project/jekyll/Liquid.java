package dev.galley.source.project.jekyll;

import static java.util.stream.Collectors.joining;

import dev.galley.site.page.Page;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.project.Inclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    interface Site {
        /** The URL of a file. */
        Optional<String> link(String path);

        /** The URL of a post, given the name of its file without the extension. */
        Optional<String> post(String name);

        /** Returns the published posts, newest first. */
        List<Page> posts();
    }

    /** @param name the tag's name, such as {@code if}. It is empty for an expression and {@code #} for a comment */
    private record Token(int start, int end, String name, String rest) {}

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
        cut(start);
        int copied = start;
        int next = 0;
        while (next < tokens.size()) {
            Token token = tokens.get(next);
            splice.copy(text, copied, token.start);
            int last = BLOCKS.contains(token.name) ? closer(next) : next;
            resolve(token, tokens.get(last), listsPosts);
            copied = tokens.get(last).end;
            next = last + 1;
        }
        splice.copy(text, copied, text.content().length());
        if (listsPosts && !listed) splice.insert("\n\n" + posts(false) + "\n", text, start);
        return splice;
    }

    private void cut(int start) {
        String content = text.content();
        boolean raw = false;
        int at = content.indexOf('{', start);
        while (at >= 0) {
            boolean tag = content.startsWith("{%", at);
            boolean comment = !raw && markdown && content.startsWith("{::comment}", at);
            String closer = comment ? "{:/" : tag ? "%}" : "}}";
            boolean opens = raw
                    ? tag
                            && content.substring(at + 2, Math.min(content.length(), at + 20))
                                    .matches("(?s)-?\\s*+endraw\\b.*")
                    : comment || tag || content.startsWith("{{", at);
            int end = opens ? content.indexOf(closer, at + 2) : at;
            if (end < 0) {
                splice.warn(
                        Warning.LIQUID,
                        text,
                        at,
                        "this is never closed by " + closer + ", so the rest of the file is published as it is typed");
                return;
            }
            if (comment) {
                end = Math.max(end, content.indexOf('}', end));
                tokens.add(new Token(at, end + 1, "#", ""));
            } else if (opens) {
                String inside =
                        content.substring(at + 2, end).replaceAll("^-|-$", "").strip();
                String name = !tag ? "" : inside.isEmpty() || inside.startsWith("#") ? "#" : inside.split("\\s", 2)[0];
                tokens.add(new Token(
                        at,
                        end + 2,
                        name,
                        inside.substring(Math.min(inside.length(), name.length()))
                                .strip()));
                raw = name.equals("raw");
            }
            at = content.indexOf('{', end + 1);
        }
    }

    private int closer(int opener) {
        String name = tokens.get(opener).name;
        int depth = 0;
        for (int i = opener; i < tokens.size(); i++) {
            if (tokens.get(i).name.equals(name)) depth++;
            else if (tokens.get(i).name.equals("end" + name) && --depth == 0) return i;
        }
        throw text.failure(tokens.get(opener).start, "this is never closed by {% end" + name + " %}");
    }

    private void resolve(Token token, Token last, boolean quietly) {
        String whole = text.content().substring(token.start, last.end);
        String name = token.rest.replaceAll("^[\"']|[\"']$", "");
        switch (token.name) {
            case "comment", "#" -> {}
            case "raw" -> splice.copy(text, /* start= */ token.end, /* end= */ last.start);
            case "highlight" -> highlight(token, last);
            case "link" -> insert(token, site.link(name), Warning.MISSING_FILE, "the site has no file '" + name + "'");
            case "post_url" ->
                insert(token, site.post(name), Warning.MISSING_FILE, "the site has no post '" + name + "'");
            case "" ->
                insert(
                        token,
                        values.of(token.rest)
                                .or(() -> Optional.of("").filter(nothing -> quietly && whole.contains("paginator"))),
                        Warning.LIQUID,
                        "Galley does not work out this Liquid, so it is left out");
            default -> {
                if (!listed
                        && BLOCKS.contains(token.name)
                        && POSTS.matcher(whole).find()) {
                    listed = true;
                    splice.insert(posts(whole.matches("(?s)\\{%[^%]*+%}\\s*+<li.*")), text, token.start);
                } else if (!(quietly && whole.contains("paginator"))) {
                    splice.warn(
                            Warning.LIQUID,
                            text,
                            token.start,
                            "Galley does not run Liquid's '" + token.name + "', so this is left out");
                }
            }
        }
    }

    private void insert(Token token, Optional<String> value, Warning id, String otherwise) {
        if (value.isPresent()) splice.insert(value.get(), text, token.start);
        else splice.warn(id, text, token.start, otherwise);
    }

    /**
     * Converts a {@code highlight} block. In Markdown, a tag that starts its line becomes a fence with the same indent.
     * Otherwise the block becomes HTML.
     */
    private void highlight(Token token, Token last) {
        String content = text.content();
        String code = content.substring(token.end, last.start)
                .replaceAll("\\{%-?\\s*+(?:end)?raw\\s*+-?%}", "")
                .replaceFirst("^(?:[ \\t]*+\\n)++", "")
                .stripTrailing();
        String language = token.rest.split("\\s", 2)[0].replaceAll("[^\\w+#.-]", "");
        String before = content.substring(content.lastIndexOf('\n', token.start) + 1, token.start);
        if (!markdown || !before.isBlank()) {
            splice.insert(
                    "<pre><code class=\"language-" + language + "\">"
                            + escape(code).replace("\n", markdown ? "&#10;" : "\n") + "</code></pre>",
                    text,
                    token.start);
            return;
        }
        String fence = Inclusion.fenceFor(code);
        String indent = code.lines().allMatch(line -> line.isBlank() || line.startsWith(before)) ? "" : before;
        splice.insert(
                fence + language + (token.rest.contains("linenos") ? " linenums" : "") + "\n" + indent
                        + code.replace("\n", "\n" + indent) + "\n" + before + fence + "\n",
                text,
                token.start);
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
