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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Model-written templates, each with what Jinja 3.1.2 made of it. One with no result is an error in Jinja. */
class JinjaAgreementTest {
    @TestFactory
    Stream<DynamicTest> agreesWithJinja(@TempDir Path folder) throws IOException {
        TestSite site = new TestSite(
                folder,
                "_data.toml",
                "d=2026-03-01\ndt=2026-03-01T09:05:07\ndz=2026-12-31T23:30:00.25+02:00\nt=07:32:00\nT={b=1,a=[1,2.0]}\n",
                "_b",
                "<{% block a %}A{% block i %}I{% endblock %}{% endblock %}|{{ v }}>",
                "_m",
                "{% set x=1 %}{% set _p=2 %}{% macro m(a,b=a) %}{{a}}{{b}}{{v}}{% endmacro %}out",
                "_i",
                "{{ v }}{% set v=9 %}{{ v }}");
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
                    if (cases.get(i).size() == 2)
                        assertThat(built.get(i + ".txt")).isEqualTo(cases.get(i).get(1));
                    else assertThat(errors).containsPattern("content/" + i + "\\.txt:\\d+:\\d+: error");
                }));
    }
}
