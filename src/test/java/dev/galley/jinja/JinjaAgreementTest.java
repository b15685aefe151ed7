package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.platform.JsonText;
import dev.galley.platform.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Model-written templates, each with what Jinja 3.1 made of it. {@code src/test/scripts/jinja-cases.py} asks Jinja again. */
class JinjaAgreementTest {
    /** How Galley words each of Jinja's kinds of error. No message may fit two. */
    private static final Map<String, String> KINDS = Map.of(
            "TemplateSyntaxError",
                    "expected (a tag's name|(a value|the end of the tag|'\\w+'), but found .*)|unknown tag .*|unexpected .*|.* is never closed.*",
            "TemplateAssertionError", "unknown (filter|test) .*|.* is defined twice|.* cannot be imported",
            "TemplateRuntimeError", "no template fills .*|.* already extends another|.* is not a namespace\\(\\)",
            "UndefinedError", ".* is undefined.*|this \\w+ has no '.*",
            "TypeError",
                    "cannot (apply|order) .*|'in' cannot look inside .*|.* (cannot be (looped over|sliced)|has no length)|expected a (number|string), but found .*|the macro .*",
            "AttributeError", "expected a dict, but found .*",
            "ValueError", "the format .* does not suit .*");

    private static List<String> kindsOf(String errors, int number) {
        Matcher error = Pattern.compile("content/" + number + "\\.txt:\\d+:\\d+: error: (.*)")
                .matcher(errors);
        assertThat(error.find()).as("a located error").isTrue();
        return KINDS.keySet().stream()
                .filter(kind -> error.group(1).matches(KINDS.get(kind)))
                .toList();
    }

    @TestFactory
    Stream<DynamicTest> agreesWithJinja(@TempDir Path folder) throws IOException {
        TestSite site = new TestSite(folder);
        TestSite.read(Path.of("src/test/resources/jinja-files")).forEach(site::write);
        List<List<?>> cases = new ArrayList<>();
        for (String line : Resources.text("/jinja-cases.jsonl").split("\n")) {
            List<?> found = (List<?>) JsonText.read(line);
            site.write(cases.size() + ".txt", (String) found.get(0));
            cases.add(found);
        }
        String errors = site.refused("--keep-going");
        Map<String, String> built = TestSite.read(site.docs);
        return IntStream.range(0, cases.size())
                .mapToObj(i -> DynamicTest.dynamicTest((String) cases.get(i).get(0), () -> {
                    if (cases.get(i).get(1) instanceof Map<?, ?> failure)
                        assertThat(kindsOf(errors, i)).containsExactly((String) failure.get("error"));
                    else
                        assertThat(built.get(i + ".txt")).isEqualTo(cases.get(i).get(1));
                }));
    }
}
