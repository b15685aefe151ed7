package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateRangesTest {
    private static TestHost host(String template) {
        TestHost host = new TestHost(
                "page", template,
                "base.html", "{% block main %}{% endblock %}",
                "macros.html", "{% macro link(title) %}{{ title.x }}{{ caller and '' }}{% endmacro %}");
        host.globals.put("AUTHOR", Table.of("name", "A", "home-page", "/", "it's", 1L));
        return host;
    }

    private static List<Problem> problems(String template) {
        TestHost host = host(template);
        try {
            host.render("page");
            return host.warnings;
        } catch (SiteException e) {
            return e.problems();
        }
    }

    /** The range of the problem stands between « and ». The fixed template, if there is one, has no problem. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        {{ 1 | «uper» }}                                      => {{ 1 | upper }}
        {% if 1 %}{{ 1 | «uper()» }}{% endif %}               => {% if 1 %}{{ 1 | upper() }}{% endif %}
        {{ 1 is «evn» }}                                      => {{ 1 is even }}
        {{ 1 if 1 is «evn» }}                                 => {{ 1 if 1 is even }}
        {{ [1] | «map('uper')» | list }}                      => {{ [1] | map('upper') | list }}
        {{ [1] | «select("evn")» | list }}                    => {{ [1] | select("even") | list }}
        {% «prnt» 1 %}                                        => {% print 1 %}
        {{ «AUTOR».name }}                                    => {{ AUTHOR.name }}
        {% set a = «AUTOR» %}{{ a.name }}                     => {% set a = AUTHOR %}{{ a.name }}
        {% set title = 1 %}{{ 1 if 0 else «titel» }}          => {% set title = 1 %}{{ 1 if 0 else title }}
        {{ AUTHOR.«nmae» }}                                   => {{ AUTHOR.name }}
        {{ AUTHOR['«its»'] }}                                 => {{ AUTHOR['it\\'s'] }}
        {{ AUTHOR.«home_page» }}                              =>
        {{ [AUTHOR] | «map(attribute='nmae.x')» | list }}     => {{ [AUTHOR] | map(attribute='name.x') | list }}
        {{ 'a' | «truncate(lenght=9)» }}                      => {{ 'a' | truncate(length=9) }}
        {{ 'a'.«split(maxsplt=1)» }}                          => {{ 'a'.split(maxsplit=1) }}
        «{% include 'bse.html' %}»                            => {% include 'base.html' %}
        «{% extends "bse.html" %}»                            => {% extends "base.html" %}
        «{% import 'macro.html' as m %}»                      => {% import 'macros.html' as m %}
        «{% include 'bse' ~ '.html' %}»                       =>
        {% extends 'base.html' %}{% block «mian» %}self.mian{% endblock %} => {% extends 'base.html' %}{% block main %}self.mian{% endblock %}
        {% import 'macros.html' as m %}{{ m.«lnk»(1) }}       => {% import 'macros.html' as m %}{{ m.link(1) }}
        {% from 'macros.html' import «lnk» as a %}{{ a(1) }}  => {% from 'macros.html' import link as a %}{{ a(1) }}
        {% from 'macros.html' import link %}{{ link(«AUTOR») }} => {% from 'macros.html' import link %}{{ link(AUTHOR) }}
        {% from 'macros.html' import link %}{% call «link(titel=1)» %}{% endcall %} => {% from 'macros.html' import link %}{% call link(title=1) %}{% endcall %}
        {{ 'a' «+ (1)» }}                                     =>
        {{ 1«[1:2]» }}                                        =>
        {{ 1 + «}}»                                           =>
        {{ f(a=1, «2 + 3») }}                                 =>
        {{ '«\\x»zz' }}                                       =>
        «{% if 1 %}» a                                        =>
        «{% for a in 1 %}»{% endfor %}                        =>
        {{ 1 }}«{% set draft = 1 > 0 %}» set draft            =>
        """)
    void coversTheWholeMistakeAndCarriesItsFix(String marked, @Nullable String fixed) {
        String template = marked.replaceAll("[«»]", "");
        List<Problem> problems = problems(template);

        assertThat(problems).hasSize(1);
        Problem problem = problems.get(0);
        assertThat(problem.file()).isEqualTo("page");
        assertThat(problem.extent()).isEqualTo(new Extent(0, marked.indexOf('«'), 0, marked.indexOf('»') - 1));
        assertThat(problem.fix()
                        .map(fix -> template.substring(0, fix.at().character())
                                + fix.replacement()
                                + template.substring(fix.at().endCharacter())))
                .isEqualTo(Optional.ofNullable(fixed));
        if (fixed != null) assertThat(problems(fixed)).isEmpty();
    }

    @Test
    void warnsOnceOfAMistakeInALoop() {
        assertThat(problems("{% for i in range(50) %}{{ AUTHOR.nmae }}{% endfor %}"))
                .hasSize(1);
    }

    @Test
    void saysWhereAnUndefinedValueWasUsedIfThatIsElsewhere() {
        assertThat(problems("{% set a = nothing %}\n{{ a.b }}")).singleElement().satisfies(problem -> {
            assertThat(problem.place()).isEqualTo("page:1:12");
            assertThat(problem.notes()).containsExactly("used at page:2:6");
        });
    }
}
