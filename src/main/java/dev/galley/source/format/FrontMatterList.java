package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes a list of texts in a page's front matter, and leaves all else as it is written. A change counts only if the parser
 * then reads just what was meant, so front matter that is too unusual gets none.
 */
public final class FrontMatterList {
    /** Matches a text that needs no quotes anywhere in YAML, such as {@code /old/a%20b.html}. */
    private static final Pattern PLAIN = Pattern.compile("/[\\w./%~-]*");

    private final Text page;
    private final String content;
    private final String key;
    private final Function<Text, FrontMatter> parser;
    private final FrontMatter front;
    private final KeyPath list;
    private final List<Object> items;

    /** Throws a {@link SiteException} if the parser does. */
    public FrontMatterList(Text page, String key, Function<Text, FrontMatter> parser) {
        this.page = page;
        this.key = key;
        this.parser = parser;
        content = page.content();
        front = parser.apply(page);
        list = new KeyPath(KeySpans.ofFrontMatter(page)).at(key);
        items = itemsOf(front.fields().get(key));
    }

    /** The items of a value, of which a single one counts as a list of one. */
    public static List<Object> itemsOf(@Nullable Object value) {
        if (value == null || value == NONE) return List.of();
        return value instanceof List<?> all ? List.copyOf(all) : List.of(value);
    }

    /** The page's text with one more item at the end of the list. */
    public Optional<String> with(String item) {
        List<Object> meant = new ArrayList<>(items);
        meant.add(item);
        return firstReadAs(meant, waysToAdd(item));
    }

    /** The page's text with a key that it lacks, whose value is one text and not a list. */
    public Optional<String> withSingle(String text) {
        return firstReadAs(List.of(text), waysToAddKey(quoted(text), indent -> " " + quoted(text)));
    }

    /**
     * The page's text without one item. The key goes with its last item.
     *
     * @param keepsFences whether front matter that is left empty stays
     */
    public Optional<String> without(int index, boolean keepsFences) {
        if (index >= items.size() || !list.item(index).exists()) return Optional.empty();
        List<Object> meant = new ArrayList<>(items);
        meant.remove(index);
        return firstReadAs(meant, meant.isEmpty() ? waysToDropKey(keepsFences) : waysToDropItem(index));
    }

    private List<String> waysToAdd(String item) {
        FrontMatter.Fenced fenced = FrontMatter.fenced(content);
        Span value = list.value().orElse(null);
        if (fenced == null || value == null)
            return waysToAddKey("[" + quoted(item) + "]", indent -> "\n" + indent + "  - " + inYaml(item));
        String spelled = fenced.isYaml() ? inYaml(item) : quoted(item);
        if (items.isEmpty())
            return List.of(
                    replaced(value.start(), value.end(), (value.written().isEmpty() ? " [" : "[") + spelled + "]"));
        if (list.scalar().isPresent())
            return Stream.of(value.written(), quoted(String.valueOf(items.get(0))))
                    .map(first -> replaced(value.start(), value.end(), "[" + first + ", " + spelled + "]"))
                    .toList();
        Span last = list.at(items.size() - 1).value().orElse(null);
        if (last == null) return List.of();
        String likeLast = last.written().startsWith("\"") ? quoted(item) : spelled;
        int lineEnd = page.lineEnd(page.lineOf(last.end()));
        return List.of(
                replaced(lineEnd, lineEnd, "\n" + indentAt(value.start()) + "- " + likeLast),
                replaced(last.end(), last.end(), ", " + likeLast));
    }

    /**
     * @param inline the value as TOML and JSON have it
     * @param afterColon what follows the key's colon in YAML, given the key's indent
     */
    private List<String> waysToAddKey(String inline, UnaryOperator<String> afterColon) {
        FrontMatter.Fenced fenced = FrontMatter.fenced(content);
        if (fenced == null) return List.of("---\n" + key + ":" + afterColon.apply("") + "\n---\n" + content);
        if (fenced.end() < 0) return List.of();
        // In TOML a key at the end could belong to a table.
        if (!fenced.isYaml()) return List.of(replaced(fenced.start(), fenced.start(), key + " = " + inline + "\n"));
        Span table = list.spans().value(List.of()).orElse(page.span(fenced.start(), fenced.start()));
        if (table.written().startsWith("{")) {
            String comma = list.spans().steps(List.of()).isEmpty() ? "" : ", ";
            return List.of(replaced(table.start() + 1, table.start() + 1, quoted(key) + ": " + inline + comma));
        }
        String indent = indentAt(table.start());
        return List.of(replaced(fenced.end(), fenced.end(), indent + key + ":" + afterColon.apply(indent) + "\n"));
    }

    private List<String> waysToDropKey(boolean keepsFences) {
        Span entry = list.spans().entry(list.path());
        List<String> ways = new ArrayList<>();
        String lines = content.substring(0, front.bodyStart());
        String others = lines.substring(0, entry.start()) + lines.substring(entry.end());
        if (!keepsFences && others.matches("[-+\\s]*")) ways.add(content.substring(front.bodyStart()));
        ways.add(withoutLinesOf(entry));
        Span value = list.value().orElseThrow();
        ways.add(replaced(value.start(), value.end(), "[]"));
        return ways;
    }

    private List<String> waysToDropItem(int index) {
        Span item = list.at(index).value().orElseThrow();
        boolean isLast = index == items.size() - 1;
        Span neighbour = list.at(isLast ? index - 1 : index + 1).value().orElseThrow();
        return List.of(
                withoutLinesOf(item),
                isLast ? replaced(neighbour.end(), item.end(), "") : replaced(item.start(), neighbour.start(), ""));
    }

    private Optional<String> firstReadAs(List<Object> meant, List<String> ways) {
        return ways.stream().filter(way -> isReadAs(meant, way)).findFirst();
    }

    private boolean isReadAs(List<Object> meant, String edited) {
        try {
            FrontMatter read = parser.apply(new Text(page.file(), edited));
            return itemsOf(read.fields().get(key)).equals(meant)
                    && read.fields().without(key).equals(front.fields().without(key))
                    && read.warnings().size() <= front.warnings().size()
                    && edited.substring(read.bodyStart()).equals(content.substring(front.bodyStart()));
        } catch (SiteException misread) {
            return false;
        }
    }

    private String indentAt(int offset) {
        String line = content.substring(page.lineStart(page.lineOf(offset)), offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    private String withoutLinesOf(Span span) {
        return replaced(page.lineStart(span.line()), page.lineStart(page.lineOf(span.end()) + 1), "");
    }

    private String replaced(int start, int end, String text) {
        return content.substring(0, start) + text + content.substring(end);
    }

    private static String inYaml(String text) {
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    /** A text in double quotes, as YAML, TOML and Jinja all read it. */
    public static String quoted(String text) {
        return '"' + Escapes.BACKSLASHES.encode().apply(text).orElseThrow() + '"';
    }
}
