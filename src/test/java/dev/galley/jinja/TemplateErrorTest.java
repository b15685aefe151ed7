package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateErrorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ab {{ 1 | uper }}                       => 2:11: error: unknown filter 'uper' (did you mean 'upper'?)
            {{ 1 is evn }}                          => 2:9: error: unknown test 'evn' (did you mean 'even'?)
            {{ AUTOR.name }}                        => 2:4: error: 'AUTOR' is undefined (did you mean 'AUTHOR'?)
            {{ AUTHOR.nmae.x }}                     => 2:11: error: this dict has no 'nmae' (did you mean 'name'?)
            {% include '_prat.html' %}              => 2:1: error: no such template: '_prat.html' (did you mean '_part.html'?)
            {{ '_prat.html' | sha }}                => 2:19: error: no such file: '_prat.html' (did you mean '_part.html'?)
            😀 {% fro x in y %}                      => 2:6: error: unknown tag 'fro' (did you mean 'for'?)
            x {% if 1 %}                            => 2:3: error: this 'if' is never closed by {% endif %}
            {% if 1 %}{% endfor %}                  => 2:11: error: unexpected 'endfor': expected 'endif' first
            {% endblock %}                          => 2:1: error: unexpected 'endblock': no 'block' is open
            {% else %}                              => 2:4: error: unexpected 'else'
            {{ (1 + 2 }}                            => 2:4: error: this '(' is never closed
            {{ 1 + }}                               => 2:8: error: expected a value, but found the end of the tag
            {% do x %}                              => 2:4: error: unknown tag 'do': it belongs to a Jinja extension
            {{ 'a' + 1 }}                           => 2:8: error: cannot apply '+' to a string and an integer: join text with ~
            {{ [1] | random }}                      => 2:10: error: 'random' is not supported
            {{ [1] | map('abs') }}                  => 2:1: error: a generator cannot be printed
            {{ LIST.append(1) }}                    => 2:9: error: this is read-only
            {{ [1] | shuffle }}                     => 2:10: error: unknown filter 'shuffle'
            {{ ''.getClass() }}                     => 2:7: error: this string has no 'getClass'
            {{ ____int3rpr3t3r____.config }}        => 2:4: error: '____int3rpr3t3r____' is undefined
            {% include '../secret.txt' %}           => 2:1: error: no such template: '../secret.txt': it lies outside
            {{ '../secret.txt' | markdown }}        => 2:22: error: no such file: '../secret.txt': it lies outside
            {{ '/../secret.txt' | sha }}            => 2:23: error: no such file
            {{ range(1000001) | length }}           => 2:4: error: this range is over the limit of 1,000,000 items
            {{ 'a' * 10**9 }}                       => 2:8: error: this text is over the page size limit of 64 MiB
            {{ 9 ** (9 ** 9) }}                     => 2:6: error: this integer is over the limit
            {% macro m() %}{{ m() }}{% endmacro %}{{ m() }} => 2:19: error: this is over the nesting limit of 100 levels, in the cycle m -> m
            {% set l = [] %}{{ l.append(l) }}{{ l }} => 2:34: error: this value is over the nesting limit
            """)
    void saysWhereAndWhy(String mistake, String expected) {
        TestSite site = new TestSite(
                folder,
                "a.txt",
                "first line\n" + mistake,
                "_part.html",
                "",
                "_d.toml",
                "LIST = [1]\n[AUTHOR]\nname = 'A'",
                "../secret.txt",
                "s");
        assertThat(site.refused()).contains("content/a.txt:" + expected, "\n    " + mistake + "\n");
    }

    @Test
    void namesTheFileInWhichTheMistakeWasWrittenAndTheWayThere() {
        TestSite site = new TestSite(
                folder,
                "a.html",
                "{% extends '_base.html' %}\n{% block b %}{% include 'x/_part.html' %}{% endblock %}",
                "_base.html",
                "\n\n{% block b %}{% endblock %}",
                "x/_part.html",
                "{% from '_macros.html' import m %}\n {{ m(0) }}",
                "x/_macros.html",
                "{% macro m(n) %}\n  {{ 1 / n }}{% endmacro %}");
        assertThat(site.refused()).startsWith("""
                content/x/_macros.html:2:8: error: division by zero
                      {{ 1 / n }}{% endmacro %}
                           ^
                  in 'm', called from content/x/_part.html:2:5
                  included from content/a.html:2:14
                  in the block 'b' of content/_base.html:3:1
                  extended by content/a.html:1:1
                """);
    }

    @Test
    void reportsABrokenLayoutOnceWithACountAndEveryOtherProblemToo() {
        TestSite site =
                new TestSite(folder, "_layout.html", "{{ nope.a }} {{ 1 // 0 }}", "x.txt", "{{ + }}\n{{ 1 2 }}");
        for (int i = 0; i < 1000; i++) site.write(i + ".md", "text");
        String said = site.refused();
        assertThat(said)
                .containsOnlyOnce("'nope' is undefined")
                .containsOnlyOnce("division by zero")
                .contains("affects 1,000 pages", "x.txt:1:6", "x.txt:2:6", "4 errors");
    }

    @Test
    void warnsOfAPrintedNearMiss() {
        TestSite.Run run = new TestSite(folder, "a.txt", "{{ TITEL }}{{ optional }}", "_d.toml", "TITLE = 1").build();
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .contains("a.txt:1:4: warning: 'TITEL' is undefined, so nothing is printed (did you mean 'TITLE'?)")
                .doesNotContain("'optional'");
    }

    @Test
    void printsCyclesAsPaths() {
        TestSite site = new TestSite(
                folder,
                "a.html",
                "{% extends '_x' %}",
                "_x",
                "{% extends '_y' %}",
                "_y",
                "{% extends '_x' %}",
                "p.txt",
                "{{ 'q.txt' | sha }}",
                "q.txt",
                "{{ 'p.txt' | sha }}");
        assertThat(site.refused())
                .contains(
                        "content/_x -> content/_y -> content/_x", "cannot hold its own hash: p.txt -> q.txt -> p.txt");
    }

    @Test
    void allowsAllThatIsWithinTheLimits() {
        TestSite site = new TestSite(
                folder,
                "a.txt",
                "{% macro m(n) %}{{ m(n - 1) if n > 1 else 'deep' }}{% endmacro %}{{ m(100) }} {{ range(1000000) | length }}",
                "b.txt",
                "{% if 1 %}".repeat(100) + "x" + "{% endif %}".repeat(100));
        assertThat(site.built()).containsEntry("a.txt", "deep 1000000").containsEntry("b.txt", "x");
        assertThat(site.write("b.txt", "{% if 1 %}".repeat(101) + "x" + "{% endif %}".repeat(101))
                        .refused())
                .contains("nesting limit of 100");
    }

    @Test
    void warnsOfAMistypedFieldOfThePage() {
        TestSite.Run run = TestSite.ofLine(folder, "a.html § {{ page.titel }}").build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains("'title'");
    }

    @Test
    void noExtremeArgumentIsAFaultOfGalleysOwn() {
        List<String> calls = List.of(
                "S | truncate(N)",
                "S | truncate(5, true, '', N)",
                "S | center(N)",
                "S | indent(N)",
                "S | wordwrap(N)",
                "S | replace('a', 'b', N)",
                "S | urlize(N)",
                "S | int(0, N)",
                "S | split(',', N)",
                "1.5 | round(N)",
                "N | round(-2)",
                "N | filesizeformat",
                "L | batch(N) | list",
                "L | slice(N) | list",
                "L | tojson(N)",
                "S.ljust(N)",
                "S.rjust(N)",
                "S.zfill(N)",
                "S.expandtabs(N)",
                "S.rsplit(',', N)",
                "S.find('a', N, -N)",
                "S[N:-N:N]",
                "L[N]",
                "L[::N]",
                "L.insert(N, 1)",
                "L.pop(N)",
                "L.index(1, N)",
                "L * N",
                "S * N",
                "'%*d' % (N, 1)",
                "'%.*f' % (N, 1)",
                "'%c' % N",
                "range(N, -N, N) | list",
                "2 ** N",
                "N // -1",
                "D.replace(year=N)",
                "(D - D) * N");
        TestSite site = new TestSite(folder, "_d.toml", "S = \"a,b\\tc\\nd\"\nD = 2026-01-01");
        int count = 0;
        for (String call : calls) {
            for (String number : List.of("-2147483648", "2147483647", "-9223372036854775808", "10 ** 30"))
                site.write(count++ + ".txt", "{% set N, L = " + number + ", [1, 2] %}{{ " + call + " }}");
        }
        assertThat(site.refused()).doesNotContain("memory");
    }
}
