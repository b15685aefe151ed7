package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySpansTest {
    private static final List<String> AWKWARD = List.of(
            "Shot #2.png",
            "a: b",
            "true",
            "1.0",
            "2026-01-02",
            "",
            " x ",
            "it's",
            "'''",
            "\"",
            "\\",
            "a\nb",
            "a, b",
            "[x]",
            "{y}",
            "- z",
            "😀",
            "\t",
            "a;b",
            "~",
            "*a",
            "x:",
            "#",
            "\u2028",
            "plain.md");

    private final Random random = new Random(25);

    /** A document that is being written, with the line on which each string's own word stands. */
    private static final class Document {
        final StringBuilder text = new StringBuilder();
        final Map<List<Object>, Integer> lines = new LinkedHashMap<>();

        Document add(String more) {
            text.append(more);
            return this;
        }

        /** Adds a scalar, in which {@code @} stands for the word. */
        Document plant(String scalar, Object... path) {
            text.append(scalar, 0, scalar.indexOf('@'));
            lines.put(List.of(path), (int) text.chars().filter(c -> c == '\n').count());
            return add("WORD" + scalar.substring(scalar.indexOf('@') + 1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"yml", "toml", "json", "csv"})
    void aStringIsWhereItWasWrittenAndAnEditChangesOnlyIt(String extension) {
        for (int i = 0; i < 150; i++) {
            Document document = switch (extension) {
                case "yml" -> yaml();
                case "toml" -> toml();
                case "json" -> json();
                default -> csv();
            };
            Text file = new Text("a." + extension, document.text.toString());
            Object parsed = parse(file);
            KeySpans spans = KeySpans.of(file);
            document.lines.forEach((path, line) -> {
                Text string = spans.string(path).orElseThrow(() -> new AssertionError(path + " in " + file));
                assertThat(string.content()).as("%s", file).isEqualTo(valueAt(parsed, path));
                int word = string.content().indexOf("WORD");
                Span span = string.span(word, word + 4);
                assertThat(List.of(span.written(), span.line(), span.exact()))
                        .as("%s in %s", path, file)
                        .isEqualTo(List.of("WORD", line, true));
                assertEditChangesOnly(file, path, string, word, word + 4);
                assertEditChangesOnly(file, path, string, 0, string.content().length());
            });
        }
    }

    private void assertEditChangesOnly(Text file, List<Object> path, Text string, int start, int end) {
        String awkward = AWKWARD.get(random.nextInt(AWKWARD.size()));
        Edit edit = string.edit(start, end, awkward).orElseThrow();
        String edited = new StringBuilder(file.content())
                .replace(edit.at().start(), edit.at().end(), edit.replacement())
                .toString();
        String meant =
                new StringBuilder(string.content()).replace(start, end, awkward).toString();
        Throwable refusal = Assertions.catchThrowable(() -> parse(new Text(file.file(), edited)));
        assertThat(refusal).as(edited).isNull();
        assertThat(parse(new Text(file.file(), edited)))
                .as("%s\nfrom\n%s", edited, file)
                .isEqualTo(with(parse(file), path, meant));
    }

    private Document yaml() {
        String[] inline = {
            "@", "😀 @.png", "'it''s @'", "\"\\u00e9\\t\\\"@\\\\\"", "&a @", "!!str @", "\"a\n      @\"", "a\n      @ b"
        };
        String[] lines = {
            "|\n      a\n\n        b @\n      c",
            ">-\n      😀\n      @\n\n      c",
            "|+ # c\n      @\n",
            ">\n\n      a\n       @",
            "'a\n\n      @\n      b'",
            "\"a\\\n      @\""
        };
        Document yaml = new Document().add(gap());
        yaml.add("a: ").plant(pick(pick(inline), pick(lines)), "a").add("\n" + gap());
        yaml.add("\"b😀\":\n  - ")
                .plant(pick(pick(inline), pick(lines)), "b😀", 0)
                .add("\n" + gap());
        yaml.add("  - k: ")
                .plant(pick(pick(inline), pick(lines)), "b😀", 1, "k")
                .add("\n" + gap());
        return yaml.add("c: [1, ")
                .plant(pick(inline), "c", 1)
                .add(", {k: ")
                .plant(pick(inline), "c", 2, "k")
                .add("}]" + pick("", "\n"));
    }

    private Document toml() {
        String[] strings = {
            "\"@\"",
            "\"😀\\u00e9\\\"@\\n\"",
            "'\\@'",
            "\"\"\"\na \\\n  @\n\"\"\"",
            "\"\"\"\"\"@\"\"\"\"",
            "'''\na\n''@'\n'''",
            "'''@'''"
        };
        Document toml = new Document().add(gap());
        toml.add("a = ").plant(pick(strings), "a").add("\n" + gap());
        toml.add("b.'c😀'.\"\\u0064\" = [1,\n")
                .plant(pick(strings), "b", "c😀", "d", 1)
                .add(", {k.l = ");
        toml.plant(pick(strings), "b", "c😀", "d", 2, "k", "l").add("}]\n" + gap());
        for (int i = 0; i < 2; i++) {
            toml.add("[[t]]\nk = ").plant(pick(strings), "t", i, "k").add("\n" + gap());
            toml.add("[[t.u]]\n[[t.u]]\n[t.u.v]\nk = ")
                    .plant(pick(strings), "t", i, "u", 1, "v", "k")
                    .add("\n");
        }
        return toml;
    }

    private Document json() {
        String[] strings = {"\"@\"", "\"😀\\ud83d\\ude00\\\"@\\/\\n\""};
        Document json = new Document()
                .add(pick("", "\n") + "{\"a\\\"\" :" + pick("", "\n "))
                .plant(pick(strings), "a\"");
        json.add(", \"b\": [1.50," + pick("", "\n\n"))
                .plant(pick(strings), "b", 1)
                .add(",{\"k\":");
        return json.plant(pick(strings), "b", 2, "k").add("}]}");
    }

    private Document csv() {
        String[] cells = {"@", " 😀 @", "a\"@", "\"@\"", "\"a,\n\"\"@\"\"\" "};
        String separator = pick(",", ";", "\t");
        Document csv = new Document().add(pick("", "sep=" + separator + "\n", "Title\n\n") + "a" + separator + " b\n");
        for (int i = 0; i < 3; i++)
            csv.plant(pick(cells), i, "a")
                    .add(separator)
                    .plant(pick(cells), i, "b")
                    .add(pick("\n", "\n\n"));
        return csv;
    }

    private String gap() {
        return pick("", "", "\n", "# 😀 WORD\n", "\n".repeat(25) + "# 😀\n");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Object parse(Text file) {
        return DataFile.parse(new SitePath(file.file()), file).value();
    }

    private static Object valueAt(Object whole, List<Object> path) {
        Object value = whole;
        for (Object step : path)
            value = step instanceof Integer index ? ((List<?>) value).get(index) : ((Table) value).get(step);
        return value;
    }

    private static Object with(Object whole, List<Object> path, String value) {
        if (path.isEmpty()) return value;
        Object part = with(valueAt(whole, path.subList(0, 1)), path.subList(1, path.size()), value);
        if (whole instanceof Table table) return table.with((String) path.get(0), part);
        List<Object> items = new ArrayList<>((List<?>) whole);
        items.set((Integer) path.get(0), part);
        return items;
    }

    @Test
    void frontMatterHasKeysValuesAndANearestPlace() {
        KeySpans spans =
                KeySpans.ofFrontMatter(new Text("a.md", "---\ntitle: Issue #5 # why\n'tags': [a, 1.10]\n---\ntags"));
        assertThat(spans.string(List.of("title")).orElseThrow().span().written())
                .isEqualTo("Issue #5");
        assertThat(spans.key(List.of("tags")).orElseThrow().written()).isEqualTo("'tags'");
        assertThat(spans.value(List.of("tags")).orElseThrow().written()).isEqualTo("[a, 1.10]");
        assertThat(spans.string(List.of("tags", 1))).isEmpty();
        assertThat(spans.nearest(List.of("tags", 1, "x")).written()).isEqualTo("1.10");
        assertThat(KeySpans.ofFrontMatter(new Text("a.md", "---\na: [\n---\n")).key(List.of("a")))
                .isEmpty();
    }

    /** In each document a {@code ^} stands before the place that is at fault. */
    @Test
    void whatIsLeftOpenIsBlamedWhereItOpens() {
        Map<String, List<String>> documents = Map.of(
                "a.yml",
                List.of(
                        "a: 1\nb: ^\"x\nc: 1\n",
                        "b: ^\"x\nc: \"y\"\n",
                        "b: ^'x\nc: ''\n",
                        "b: ^\"x\nc: \"y: z\"\n",
                        "a: ^[x, y\nb: 1\nc: [2]\n",
                        "a: ^{k: [1]\nb:\n  - 2\n",
                        "a: [x,\n  ^@y]\n",
                        "a: 1\n^b\nc: 2\n",
                        "a: 😀^\007\n"),
                "a.toml",
                List.of(
                        "a = 1\nb = ^\"x\nc = \"y\"\n",
                        "a = ^'x",
                        "a = ^\"\"\"x\ny\n",
                        "a = ^[1,\n2\nb = [3]\n[t]\n",
                        "a = ^{k = 1\nb = 2\n",
                        "a = ^[\"x\",\n[t]\nb = 1\n",
                        "a = [1\n^2]\n",
                        "^[t\na = 1\n",
                        "a = [\"😀\" ^3]\n",
                        "a = [\"x\", ^\"y]\nb = 1\n"),
                "a.json",
                List.of(
                        "{\"a\": ^\"x,\n\"b\": 1}",
                        "{\"a\": 1, ^\"b: 1,\n\"c\": 1}",
                        "[^\"x",
                        "^{\"a\": [1]\n",
                        "{\"a\": ^[1,\n2}",
                        "{\"a\": ^[1,\n\"b\": 2}",
                        "[1\n^2]",
                        "{\"a\": 1, ^\"a\": 2}"));
        SoftAssertions all = new SoftAssertions();
        documents.forEach((name, texts) -> texts.forEach(marked -> {
            Text file = new Text(name, marked.replace("^", ""));
            Extent at = catchThrowableOfType(SiteException.class, () -> parse(file))
                    .problems()
                    .get(0)
                    .extent();
            all.assertThat(file.lineStart(at.line()) + at.character())
                    .as(marked)
                    .isEqualTo(marked.indexOf('^'));
        }));
        all.assertAll();
    }
}
