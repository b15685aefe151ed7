package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.jinja.python.Html;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceMapTest {
    private static final Pattern WORD = Pattern.compile("w\\d+w");

    /** In these, W stands for a new word, B for a random body, and N for a new number. */
    private static final List<String> FORMS = List.of(
            "W\n",
            "\n",
            " { W } ",
            "\n<p>W</p>\n {# a\ncomment -#}\n W{# #}\n",
            " {%- raw -%}\n {{ W }} {% endraw %}\nW ",
            "\n {{- 'W' -}} \n",
            "{{ 'a\\n\\x41 W' \n \" W\" }}",
            "{{ 'W ' ~\n 1 ~ ' W' +\n ' W' }}",
            "{{ ['W',\n'W'] | join(' ') }}{{ ' '.join([' W',\n'W']) }}",
            "{{ '<b>W</b>\n<i>W</i>' | replace('b>', 'em>') }}",
            "{{ 'W\nW,\nW\nW'.split(',') | last }}",
            "{{ ' W\nW '.strip() }}",
            "{% if true %}B{% else %}B{% endif %}",
            "{% if false %}B\n{%- elif 1 -%}\nB{% endif %}",
            "{% for x in ['W',\n'W'] %}{{ x }} B{% endfor %}",
            "{% for x in [[[]]] recursive %}W\n{{ loop(x) }}{% else %}W{% endfor %}",
            "{% for x in range(4) %}W\n{% if loop.index < 2 %}B{% endif %} W{% endfor %}",
            "{% with x = 'W' %}\nB {{ x }}{% endwith %}",
            "{% set vN %}B{% endset %}\n{{ vN }} {{ vN }}",
            "{% set vN %}{{ 'W' }}{% endset %}\n{{ vN }}",
            "{% macro mN(a) %}B {{ a }}{% endmacro %}\n{% if mN(1) %}{{ mN('W') }}{% endif %}",
            "{% macro mN() %}W\n{{ caller() }}{% endmacro %}{% call mN() %}B{% endcall %}",
            "{% filter replace('a', 'bb') %}\n<a>W</a>\n<a>W</a>{% endfilter %}",
            "{% autoescape true %}{{ '<b>W</b>\n<i>W</i>' }} B{% endautoescape %}",
            "{% include 'part' %}",
            "{% import 'macros' as m %}{{ m.shown('W') }}{{ m }}",
            "{% from 'macros' import shown, value %}{{ shown(value) }}");

    private int count;

    @Test
    void mapsEachWordOfARandomTemplateToItsLineAndChangesNothing() {
        int words = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            TestHost host = new TestHost(
                    "part", fill("W\n{{ 'W' }}\n\n", random, 0),
                    "macros", fill("W\n{% set value = 'W' %}\n{% macro shown(a) %}W\n{{ a }}{% endmacro %}", random, 0),
                    "base", fill("B{% block a %}B{% endblock %}B{% block b %}B{% endblock %}{{ self.a() }}", random, 2),
                    "page", fill("W{% extends 'base' %}B{% block a %}B{{ super() }}B{% endblock %}", random, 2));
            String plain = host.render("page");
            host.trace = new Trace();
            String traced = host.render("page");
            assertThat(traced).as("seed " + seed).isEqualTo(plain);

            for (Matcher word = WORD.matcher(traced); word.find(); words++) {
                Span span =
                        host.trace.originOf(traced).of(word.start(), word.end()).orElseThrow();
                assertThat(span.written()).as("seed %d: %s", seed, host.files).isEqualTo(word.group());
            }
        }
        assertThat(words).isGreaterThan(3000);
    }

    private String fill(String form, Random random, int depth) {
        StringBuilder out = new StringBuilder();
        for (char c : form.replace("N", String.valueOf(count++)).toCharArray()) {
            if (c == 'W') out.append('w').append(count++).append('w');
            else if (c != 'B') out.append(c);
            for (int parts = c == 'B' && depth > 0 ? random.nextInt(4) : 0; parts > 0; parts--)
                out.append(fill(FORMS.get(random.nextInt(FORMS.size())), random, depth - 1));
        }
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        {% set menu = ['/x/a'] %}{% for u in menu %}[{{ u }}]{% endfor %}  => /x/a
        {% macro link(u) %}[{{ u }}]{% endmacro %}{{ link('/x/\\x61') }}   => /x/\\x61
        [{{ '/X/A' | lower }}]                                            => /X/A
        [{{ base }}/a]                                                    => {{ base }}/a
        [{% if base %}{{ base }}{% endif %}/a]                            => {{ base }}{% endif %}/a
        [{{ base ~ '/a' }}]                                               => {{ base ~ '/a' }}
        [{{ [base, 'a'] | join('/') }}]                                   => {{ [base, 'a'] | join('/') }}
        {{ '[' ~ url ~ ']' }}                                             => /x/a in data
        [{{ '%s/a' % base }}]                                             => {{ '%s/a' % base }}
        {% set u %}{{ unknown }}{% endset %}[{{unknown}}]                 => {{unknown}}
        """)
    void blamesAUrlWhereItWasWritten(String template, String expected) {
        TestHost host = new TestHost("page", template);
        host.trace = new Trace();
        host.globals.put("base", host.trace.note(new Text("data", "/x")));
        host.globals.put("url", new Html(host.trace.note(new Text("data", "/x/a"))));
        host.globals.put("unknown", "/x/a");
        String output = host.render("page");

        assertThat(output).isEqualTo("[/x/a]");
        Span span = host.trace.originOf(output).of(1, 5).orElseThrow();
        assertThat(span.written() + (span.text().file().equals("data") ? " in data" : ""))
                .isEqualTo(expected);
    }

    @Test
    void followsAStringThatATableHolds() {
        String url = "/X/A";
        Text data = new Text("data", url);
        TestHost host = new TestHost("page", "{{ url | trim }}{{ url | lower }}{{ url.split(',')[0] }}");
        host.trace = new Trace();
        host.trace.hold(data, holderOf(data, () -> {}));
        host.globals.put("url", url);
        Origin origin = host.trace.originOf(host.render("page"));

        for (int at = 0; at < 12; at += 4) assertThat(origin.of(at, at + 4)).contains(data.span());
    }

    @Test
    void looksIntoEachSmallTableOnceHoweverManyStringsAreAskedAbout() {
        Trace trace = new Trace();
        AtomicInteger looks = new AtomicInteger();
        List<Text> values = IntStream.range(0, 200)
                .mapToObj(i -> new Text("page" + i, "/" + i))
                .toList();
        values.forEach(value -> trace.hold(value, holderOf(value, looks::incrementAndGet)));

        for (Text value : values)
            assertThat(trace.originOf(value.content()).of(0, 1)).contains(value.span(0, 1));
        assertThat(looks).hasValue(values.size());
    }

    private static Trace.Holder holderOf(Text value, Runnable onLook) {
        return new Trace.Holder() {
            @Override
            public Set<String> strings() {
                onLook.run();
                return Set.of(value.content());
            }

            @Override
            public Origin originOf(String held) {
                return value.origin();
            }
        };
    }
}
