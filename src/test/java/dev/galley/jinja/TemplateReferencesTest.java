package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.jinja.runtime.Template;
import dev.galley.site.problem.Extent;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import java.util.List;
import org.junit.jupiter.api.Test;

class TemplateReferencesTest {
    private static Template compile(String text) {
        return new TestHost("page", text).compile("page");
    }

    private static List<String> written(Template template, Link.Kind kind) {
        return template.links().stream()
                .filter(link -> link.kind() == kind)
                .map(link -> link.name().span().written())
                .toList();
    }

    @Test
    void findsTheLiteralNamesOfTemplates() {
        Template template = compile("""
                {# {% extends 'comment' %} #}{% extends "a\\x2ehtml" %}
                {% include ['b', x, 'c'] %}{% import 'd' as d %}{% from 'e' import f %}
                {% include 'g' if x else 'h' %}{% include 'i' ~ x %}{% raw %}{% include 'j' %}{% endraw %}""");

        assertThat(written(template, Link.Kind.TEMPLATE)).containsExactly("a\\x2ehtml", "b", "c", "d", "e", "g", "h");
        assertThat(template.parentName()).contains("a.html");
        assertThat(template.links()
                        .get(1)
                        .name()
                        .edit(0, 1, "it's")
                        .orElseThrow()
                        .replacement())
                .isEqualTo("it\\'s");
    }

    @Test
    void findsTheVariablesThatNothingAroundThemHasSet() {
        Template template = compile("""
                {% set a = a %}{{ a }}{% for b, c in b if c %}{{ c }}{{ loop.index }}{{ d.e }}{% endfor %}{{ c }}
                {% macro m(f, g=h) %}{{ f }}{{ caller() }}{{ m(k=1) }}{% endmacro %}{{ f }}
                {% with i = j %}{{ i }}{% endwith %}{% import 'x' as n %}{{ n }}{{ true }}
                {% block o %}{{ super() }}{{ self.o() }}{% endblock %}""");

        assertThat(written(template, Link.Kind.VARIABLE)).containsExactly("a", "b", "d", "c", "h", "f", "j");
    }

    @Test
    void findsTheSubjectsOfFiltersAndTheFrontMatter() {
        Template template = compile("""
                {% set title, n = 'T', 1 %}{% set tags = ['a', {'k': 'b'}] %}{% set late = n %}
                {% if n %}{% set inner = 'x' %}{% endif %}{{ 'y' | upper | trim }}{{ ('z' ~ n) | lower }}""");

        assertThat(template.filteredLiterals())
                .map(each -> each.filter() + " " + each.subject().span().written())
                .containsExactly("upper y");
        assertThat(template.setLiterals())
                .map(set -> set.key().span().written() + " " + set.value().isPresent() + " "
                        + set.strings().stream()
                                .map(text -> text.span().written())
                                .toList())
                .containsExactly("title true [T]", "n false []", "tags false [a, k, b]");
        assertThat(template.setLiterals().get(0).value().orElseThrow().content())
                .isSameAs(template.frontMatter().get("title"));
    }

    @Test
    void givesItsLiteralTextToAParserOfHtml() {
        Text text = compile("""
                {% set a = 1 -%}
                <img{% if a %} src="a.png"{% endif %} {% if a %}alt="/{{ a }}"{% endif %}>{# c #}<a href="/{% if a %}b{% endif %}">""").literalText();

        assertThat(text.content().replace(Template.PLACEHOLDER, '*'))
                .isEqualTo("<img *  src=\"a.png\" *  * alt=\"/*\"* ><a href=\"/* b* \">");
        int at = text.content().indexOf("a.png");
        assertThat(text.edit(at, at + 5, "b.png").orElseThrow().at().extent()).isEqualTo(new Extent(1, 20, 1, 25));
        at = text.content().indexOf("alt=") + 5;
        assertThat(text.edit(at, at + 2, "x")).isEmpty();
    }
}
