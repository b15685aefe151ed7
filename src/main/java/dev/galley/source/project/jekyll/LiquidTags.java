package dev.galley.source.project.jekyll;

import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Link;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.kind.ShortName;
import dev.galley.source.project.Inclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into Liquid's tags and expressions, and tells which files they name. */
final class LiquidTags {
    /**
     * @param name the tag's name, such as {@code if}. It is empty for an expression and {@code #} for a comment
     * @param restStart the offset of the rest
     */
    record Token(int start, int end, String name, String rest, int restStart) {
        /** The rest without any quotes around it. */
        Text argument(Text text) {
            int from = rest.matches("(?s)[\"'].*") ? 1 : 0;
            int to = rest.length() - (rest.substring(from).matches("(?s).*[\"']") ? 1 : 0);
            return text.part(restStart + from, restStart + to);
        }
    }

    private LiquidTags() {}

    /** @param splice is warned of a tag that is never closed */
    static List<Token> cut(Text text, int start, boolean markdown, Splice splice) {
        List<Token> tokens = new ArrayList<>();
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
                        text.span(at, text.lineEnd(text.lineOf(at))),
                        "this is never closed by " + closer + ", so the rest of the file is published as it is typed");
                break;
            }
            if (comment) {
                end = Math.max(end, content.indexOf('}', end));
                tokens.add(new Token(at, end + 1, "#", "", end));
            } else if (opens) {
                Token token = token(content, at, end, tag);
                tokens.add(token);
                raw = token.name.equals("raw");
            }
            at = content.indexOf('{', end + 1);
        }
        return tokens;
    }

    private static Token token(String content, int start, int closer, boolean isTag) {
        int from = start + (content.startsWith("-", start + 2) ? 3 : 2);
        String padded = content.substring(from, closer).replaceFirst("-$", "").stripTrailing();
        String inside = padded.stripLeading();
        String name = !isTag ? "" : inside.isEmpty() || inside.startsWith("#") ? "#" : inside.split("\\s", 2)[0];
        String rest = inside.substring(Math.min(inside.length(), name.length())).strip();
        return new Token(start, closer + 2, name, rest, from + padded.length() - rest.length());
    }

    /** The files that tags name, also in a block that Galley does not run, but not in a comment. */
    static List<Link> links(Text text, List<Token> tokens, Liquid.Site site) {
        List<Link> links = new ArrayList<>();
        int comments = 0;
        for (Token token : tokens) {
            if (token.name.equals("comment")) comments++;
            else if (token.name.equals("endcomment")) comments = Math.max(0, comments - 1);
            else if (comments == 0) link(text, token, site).ifPresent(links::add);
        }
        return links;
    }

    private static Optional<Link> link(Text text, Token token, Liquid.Site site) {
        if (token.rest.isEmpty() || token.rest.startsWith("{{")) return Optional.empty();
        return switch (token.name) {
            case "link" -> Optional.of(new Link(Link.Kind.PATH, token.argument(text), Optional.of(site.root())));
            case "post_url" ->
                site.post(token.argument(text).content()).map(post -> postLink(token.argument(text), post.source()));
            case "include", "include_cached" ->
                Optional.of(new Link(
                        Link.Kind.PATH,
                        firstWord(text, token),
                        Optional.of(site.root().child("_includes"))));
            case "include_relative" -> Optional.of(new Link(Link.Kind.PATH, firstWord(text, token)));
            default -> Optional.empty();
        };
    }

    private static Text firstWord(Text text, Token token) {
        return Inclusion.endingAt(
                text.part(token.restStart, token.restStart + token.rest.split("\\s", 2)[0].length()), " ");
    }

    /** A post is named without its extension, and with only the folders below {@code _posts}. */
    private static Link postLink(Text written, SitePath post) {
        Function<String, Optional<String>> shorten = path -> {
            Matcher below =
                    Pattern.compile("(?:.*/)?_(?:posts|drafts)/(.+)\\.\\w+").matcher(path);
            return below.matches() ? Optional.of(below.group(1)) : Optional.empty();
        };
        return new ShortName(written, post.value(), shorten).asLink(SitePath.ROOT);
    }
}
