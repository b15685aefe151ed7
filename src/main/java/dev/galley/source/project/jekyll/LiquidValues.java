package dev.galley.source.project.jekyll;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.FieldText;
import dev.galley.site.page.Table;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The value of a plain Liquid expression: a text, or a key of the page or the site, through the simplest filters. */
record LiquidValues(JekyllFile page, Table site, Settings settings) {
    /** Matches one part of an expression between bars that are not quoted. {@code "a|b" | upcase} has two. */
    private static final Pattern PART = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^|\"'])++");

    private static final Set<String> COMPUTED = Set.of(
            "data",
            "posts",
            "pages",
            "time",
            "github",
            "categories",
            "tags",
            "collections",
            "static_files",
            "content",
            "next",
            "previous");

    /**
     * Evaluates an expression such as {@code page.title | upcase}, or returns empty if it is not supported. A key that
     * is not set gives an empty text, as in Jekyll.
     */
    Optional<String> of(String expression) {
        List<String> parts = PART.matcher(expression)
                .results()
                .map(part -> part.group().strip())
                .toList();
        Optional<String> value = parts.stream().findFirst().flatMap(this::plain);
        for (String filter : parts.subList(Math.min(1, parts.size()), parts.size()))
            value = value.flatMap(text -> filtered(text, filter.split("\\s*+:\\s*+", 2)));
        return value;
    }

    private Optional<String> plain(String written) {
        if (written.matches("(?s)\"[^\"]*+\"|'[^']*+'")) return Optional.of(written.substring(1, written.length() - 1));
        if (!written.matches("(?:page|site)(?:\\.[\\w-]++)++")) return Optional.empty();
        String[] keys = written.split("\\.");
        String origin = settings.baseUrl()
                .substring(
                        0,
                        Math.max(
                                0,
                                settings.baseUrl().length() - settings.prefix().length() - 1));
        Object value = keys[0].equals("page")
                ? page.fields()
                        .with("url", page.url())
                        .with("path", page.source().value())
                : site.with("baseurl", settings.prefix()).with("url", origin);
        if (COMPUTED.contains(keys[1]) && !((Table) value).containsKey(keys[1])) return Optional.empty();
        for (int i = 1; i < keys.length; i++)
            value = value instanceof Table table ? table.getOrDefault(keys[i], NONE) : NONE;
        return value == NONE ? Optional.of("") : FieldText.joined(value, "");
    }

    private Optional<String> filtered(String text, String[] filter) {
        Optional<String> argument = filter.length > 1 ? plain(filter[1]) : Optional.empty();
        String rooted = Urls.isLocal(text) ? text.replaceFirst("^/?", "/") : text;
        return switch (filter[0]) {
            case "relative_url" -> Optional.of(Urls.isLocal(text) ? settings.prefix() + rooted : text);
            case "absolute_url" -> Optional.of(settings.absolute(rooted));
            case "prepend" -> argument.map(before -> before + text);
            case "append" -> argument.map(after -> text + after);
            case "default" -> text.isEmpty() ? argument : Optional.of(text);
            case "escape", "xml_escape" -> Optional.of(Liquid.escape(text));
            case "downcase" -> Optional.of(text.toLowerCase(Locale.ROOT));
            case "upcase" -> Optional.of(text.toUpperCase(Locale.ROOT));
            case "strip" -> Optional.of(text.strip());
            default -> Optional.empty();
        };
    }
}
