package dev.galley.site.page;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One who wrote a page or a site. The email address and the URI may be empty. */
public record Author(String name, String email, String uri) {
    public Author(String name) {
        this(name, "", "");
    }

    /**
     * Reads a name, or a table with a {@code name} and perhaps an {@code email} and a {@code uri} or {@code url}.
     *
     * @param known such tables by the short names that stand for them
     */
    public static Optional<Author> of(Object value, Table known) {
        if (value instanceof Boolean) return Optional.empty();
        if (value instanceof Table table) return FieldText.name(table).map(name -> described(name, table));
        return FieldText.name(value)
                .map(key -> known.get(key) instanceof Table table
                        ? described(FieldText.name(table).orElse(key), table)
                        : new Author(key));
    }

    /** Reads one author or a list of them, less any that has no name. */
    public static List<Author> allOf(@Nullable Object value, Table known) {
        return FieldText.items(value).stream()
                .flatMap(item -> of(item, known).stream())
                .distinct()
                .toList();
    }

    public static String names(List<Author> authors) {
        return authors.stream().map(Author::name).collect(joining(", "));
    }

    /** Atom allows only a real address, and not one that is disguised as in "ann at example.org". */
    private static Author described(String name, Table table) {
        String email = text(table, "email").replaceFirst("^mailto:", "");
        return new Author(name, email.matches("[^\\s@<>]++@[^\\s@<>]++") ? email : "", text(table, "uri", "url"));
    }

    private static String text(Table table, String... keys) {
        return Stream.of(keys)
                .map(key -> table.get(key) instanceof String text ? text.strip() : "")
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}
