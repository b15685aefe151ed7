package dev.galley.render.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code jinja = true}. */
class PageJinjaTest {
    @TempDir
    Path folder;

    private TestSite site(String files) {
        return site("", files);
    }

    private TestSite site(String settings, String files) {
        return TestSite.ofLine(
                folder,
                "_galley.toml § jinja = true¶" + settings
                        + " § _layout.html § {{ content }} § _d.toml § V = '2.0'¶N = 12¶BOLD = '*x* <i>y</i>'¶DEAD = '[d](lost.md)' § "
                        + files);
    }

    private static String clean(TestSite site, String output) {
        assertThat(site.build().err()).isEmpty();
        return String.valueOf(site.built().get(output));
    }

    private static List<String> headlines(String said) {
        return said.lines()
                .filter(line -> line.contains(" warning: ") || line.contains(" error: "))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        {{ V }} {{V}} `{{ V | replace('.', '-') }}`                     => 2.0 2.0 <code>2-0</code>
        a{{ no | d | upper }}{{ site.no | default }}{{ no if no }}{{ no or 'b' }} => ab
        $2^{ {{ N }} } x_{{ 1 }} y^{{ '{ab}' }}$ a_{{ N }}              => 2^{ 12 } x_1 y^{ab}</span> a_12
        ---¶title: $\\frac{{a}}{b}$¶---¶x                               => x
        ---¶jinja: false¶title: On {{ V }}¶---¶x                        => x
        {% for i in [1, 2] %}¶| n |¶|--|¶| {{ i }} |¶{% endfor %}       => <td>2</td>
        {% include '_p.md' %} § _p.md § ---¶publish_at: 2001-01-01¶---¶due => due
        {{ BOLD }}                                                      => <em>x</em> <i>y</i>
        ---¶k: v¶---¶{{ page.k }} {{ page.url }} {{ site.jinja }}       => v /a.html True
        {% macro b(x) %}**{{ x }}**{% endmacro %}{{ b(N) }}             => <strong>12</strong>
        | n |¶|--|¶{% for i in [1, 2] -%}¶| {{ i }} |¶{% endfor %}      => <td>2</td>
        ~## A {#a}¶¶kept¶¶## B {#b}¶¶{# gone #}x{#gone#}y{#- gone -#} z~ => <p>kept</p>¶<h2 id="b">B</h2>¶<p>xyz</p>
        {% for i in [1] %}## A {#s{{ i }}}{% endfor %}                  => <h2 id="s1">
        `${#a[@]} ${#}` {# c #}                                         => ${#a[@]} ${#}
        $\\frac{{a}}{b^{{2}}}$ {{V}}                                    => \\frac{{a}}{b^{{2}}}</span> 2.0
        $x^{{{ N }}} + {{ N }} + \\{{b}\\}$                             => x^{12} + 12 + \\{{b}\\}
        $$¶\\newcommand{\\a}[1]{%¶{#1}{{#1}}}¶$$¶¶{# c #}               => \\newcommand{\\a}[1]{%¶{#1}{{#1}}}
        > [!NOTE]¶> $$¶> a¶> {{n}\\choose k}¶> $$                       => {{n}\\choose k}
        $${% for i in [1, 2] %}+{{ i }}{% endfor %}$$                   => +1+2
        costs ${{N}} or ${{N}}                                          => costs $12 or $12
        {% raw %}{{ site.x }} {% if %} {:toc}{% endraw %} {{ '{% a %}' }} => {{ site.x }} {% if %} {:toc} {% a %}
        ---¶jinja: false¶---¶{{ V }}                                    => {{ V }}
        ---¶jinja: [3.1]¶---¶{{ V }} {{ page.jinja[0] }}                => 2.0 3.1
        {% for h in page.toc %}[{{ h.title }}]({{ h.url }}){% endfor %}¶¶## V {{ V }} => <a href="#v-20">V 2.0</a>
        {% include '_p.md' %} § _p.md § ---¶k: secret¶---¶## P {#p}     => <h2 id="p">P</h2>
        {% include '_p.md' %} § _p.md § ---¶jinja: false¶---¶{{ V }}    => <p>{{ V }}</p>
        $$¶{% include '_m.tex' %}¶$$ § _m.tex § \\def\\a#1{{#1}}{{x}}   => \\def\\a#1{{#1}}{{x}}
        {% include 'd/_p.md' %} § d/_p.md § [[b#B]] § d/b.md § # B § b.md § x => <a href="d/b.html#b"
        {% from '_m.html' import m %}{{ m() }} § _m.html § {% macro m() %}<b>m</b>{% endmacro %} => <b>m</b>
        """)
    void runsTheBody(String page, String html) {
        assertThat(clean(site("a.md § " + page), "a.html"))
                .contains(html.replace('¶', '\n'))
                .doesNotContain("secret", "gone");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        ~# Version {{ V }}~                                                                 => Version 2.0
        ~# V {{ V }}¶¶{% for p in pages %}{{ p.title }}{% endfor %}{{ nav.next.title }}~    => V 2.0
        {% set all = pages | list %}¶# {{ 'x' | upper }}¶{% for p in all %}{{ p.url }}{% endfor %} => X
        ---¶n: 3¶---¶# Part {{ page.n }}¶{{ page.title }} {{ '/b.html' | relative_url }}    => Part 3
        {% include '_h.md' %} § _h.md § # In {{ V }}¶¶{{ pages | length }}                  => In 2.0
        {% for p in pages %}- {{ p.title }}¶{% endfor %}                                    => A
        ---¶title: T¶---¶# {{ page.title }} of {{ pages | length }}                         => T
        """)
    void aHeadingGivesTheTitle(String page, String title) {
        assertThat(clean(
                        site("l.txt § {{ pages[0].title }}|{{ nav.tree[0].title }} § b.md § b § a.md § " + page),
                        "l.txt"))
                .isEqualTo(title + "|" + title);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        ¶# {{ page.title }}                                      => a.md:2:1: error: this heading gives the page its title
        ~# {{ pages | length }} pages~                           => a.md:1:1: error: this heading gives the page its title
        x¶¶## {{ page.toc | length }}                            => a.md:3:1: error: a page's headings cannot depend on page.toc
        x¶¶{{ page.content }}                                    => error: a page cannot hold its own content
        {% for p in pages %}{{ p.excerpt }}{% endfor %}          => error: a page cannot hold its own
        ---¶k: v¶---¶¶{{ no.x }}                                 => a.md:5:4: error: 'no' is undefined
        {% include '_p.md' %} § _p.md § ---¶k: v¶---¶{% if %}    => _p.md:4:
        {% include 'a.md' %}                                     => a.md:1:1: error:
        x¶¶${{ a \\over b }}$                                    => in TeX, a space will do
        ~## A {# a}¶¶lost¶¶{# c #}~                              => a.md:1:6: error: this comment is not closed before the next
        {#note {{ V }} #}                                        => a.md:1:16: error: this closes no comment
        [[b]] {% include 'd/_p.md' %} § d/_p.md § [[b]] § d/b.md § x § b.md § x => _p.md:1:3: error: 'b' means another file here
        `${{ secrets.TOKEN }}`                                   => between {% raw %} and {% endraw %}
        {% set draft = true %}                                   => a.md:1:1: error: this does not hold a Markdown page back
        {% for i in range(99999) %}{{ 'x' * 9999 }}{% endfor %}  => over the page size limit
        """)
    void refusesWhatCannotWork(String page, String error) {
        assertThat(site("a.md § " + page).refused()).contains(error);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        {% for i in range(30) %}¶- [x](lost.md)¶{% endfor %}                          => a.md:2:7: => lost.md
        {% for i in range(30) %}¶{{ i }} {:toc}¶{% endfor %}                          => a.md:2:9: => kramdown
        {% for i in range(9) %}¶- {{ i }}¶{% endfor %}¶¶a {:toc}                      => a.md:5:3: => kramdown
        {% for i in range(9) %}{{ DEAD }}{% endfor %}                                 => _d.toml:4:13: => lost.md
        {% include 'd/_p.md' %} § d/_p.md § ---¶k: v¶---¶{{ V }} [x](lost.md)         => _p.md:4:13: => lost.md
        {% include 'd/_p.md' %} § d/_p.md § [a](../a.md)¶¶a {:toc}                    => _p.md:3:3: => kramdown
        {% for i in range(3) %}¶`{{ message }}`{% endfor %}                           => a.md:2:5: => nothing is printed
        {% for i in range(3) %}$x_{{i}}$ {% endfor %}                                 => a.md:1:29: => these braces are TeX's
        {% include 'b.md' %} § b.md § ---¶draft: true¶---¶b                           => a.md:1:1: => b.md, though it is a draft
        x¶¶{% include '_b.md' %} § _b.md § ---¶draft: true¶---¶b                      => a.md:3:1: => _b.md, though it is a draft
        x {% include '_b.md' %} § _b.md § ---¶publish_at: 2999-01-01¶---¶b            => a.md:1:3: => _b.md, though it waits
        {% include '_c.md' %} § _c.md § ¶{% include '_b.md' %} § _b.md § ---¶draft: true¶---¶b => _c.md:2:1: => though it is a draft
        {{ message | trim | capitalize }}                                             => a.md:1:4: => 'message' is undefined
        {{ yes if N else other }}                                                     => a.md:1:4: => 'yes' is undefined
        ~{{ one or 'v' ~~ other }}~                                                   => a.md:1:17: => 'other' is undefined
        {{ site.version }}                                                            => a.md:1: => has no 'version'
        {{ site['version'] | upper }}                                                 => a.md:1: => has no 'version'
        {{ BOLT | upper }}                                                            => a.md:1:4: => BOLD
        {{ BOLT if N else 1 }}                                                        => a.md:1:4: => BOLD
        ---¶title: Slips in {{ V }}¶---¶x                                             => a.md:2:8: => write the title as a heading
        ---¶description: In {{V}}¶---¶x                                               => a.md:2:14: => does not go through Jinja
        $2^{{ N }}$                                                                   => a.md:1:4: => write ^{ {{ N }} }
        {% for i in range(12) %}$x_{{ i }}$ {% endfor %}                              => a.md:1:28: => write _{ {{ i }} }
        | n |¶|--|¶{% for i in [1, 2] %}¶| {{ i }} |¶{% endfor %}                     => a.md:3:22: => end the tag with -%}
        {% include 'b.md' %} § b.md § ---¶publish_at: 2999-01-01¶---¶b                => a.md: => with the words of content/b.md
        ---¶jinja: false¶---¶{{ site.title }}                                         => a.md:4:1: => set jinja = true
        """)
    void warnsOnceWhereItWasWritten(String page, String place, String words) {
        String said = site("a.md § " + page).build().err();
        assertThat(headlines(said)).singleElement().asString().contains(place);
        assertThat(said).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''                                | 1_g/a.html     | /2_p/safe.html#s | /2_p/f%20g.svg   | /top.html
        clean_urls = true                 | 1_g/a/index.html | /2_p/safe/#s   | /2_p/f%20g.svg   | /top/
        order_prefixes = true             | g/a/index.html | /p/safe/#s       | /p/f%20g.svg     | /top/
        base_url = "https://a.test/n/"    | 1_g/a.html     | /2_p/safe.html#s | /2_p/f%20g.svg   | /top.html
        """)
    void anIncludedFilesLinksStartFromIt(String settings, String output, String safe, String picture, String top) {
        TestSite site = site(settings, """
                1_g/a.md § {% include '../2_p/_n.md' %}¶¶{% from '/2_p/_m.md' import m %}{{ m('../top.md') }} \
                § 2_p/_n.md § [1](safe.md#s) ![2](<f g.svg>) <img alt=3 src="./f%20g.svg"> [4][t] [5]({{ '/top.html' | relative_url }})¶¶[t]: ../top.md¶¶```text file=c.css¶``` \
                § 2_p/_m.md § {% macro m(url) %}[6]({{ url }}) [7](sa{{ 'fe' }}.md#s){% endmacro %} \
                § 2_p/safe.md § ## S § top.md § t § 2_p/c.css § q{} § 2_p/f g.svg § <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>""");
        String root = settings.contains("base_url") ? "https://a.test/n" : "https://a.test";
        String html = clean(site, output);
        assertThat(Jsoup.parse(html, root + "/" + output).select("a, img").stream()
                        .map(link ->
                                link.absUrl(link.nameIs("a") ? "href" : "src").substring(root.length())))
                .containsExactly(safe, picture, picture, top, top, top, safe);
        assertThat(html).contains("q{}");
    }

    @ParameterizedTest
    @CsvSource({"'', g/a.html, /p/t.html", "clean_urls = true, g/a/index.html, /p/t/"})
    void anIncludedFilesLinksStartFromItUnderMarkdownify(String settings, String output, String target) {
        TestSite site = site(settings, """
                g/a.md § {% set x %}{% include '../p/_p.md' %}{% endset %}{{ x | markdownify }} \
                § p/_p.md § [t](t.md) ![i](i.svg) <a href="t.html">h</a> [[t]] § p/t.md § t § g/t.md § other \
                § p/i.svg § <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>""");
        String root = "https://a.test";
        assertThat(Jsoup.parse(clean(site, output), root + "/" + output).select("a, img").stream()
                        .map(link -> link.absUrl(link.nameIs("a") ? "href" : "src")))
                .containsExactly(root + target, root + "/p/i.svg", root + target, root + target);
    }

    @Test
    void anIncludedFileThatMayBeADraftIsToldOf() {
        TestSite site = site("drafts = 'omit'", "a.md § {% include '_b.md' %} § _b.md § ---¶published: false¶---¶b");
        assertThat(site.build().err()).contains("a.md:1:1: warning: this page is published with the words of");
    }

    @Test
    void everyFormOfThePageHasWhatJinjaMade() {
        Map<String, String> built = TestSite.ofLine(folder, """
                _galley.toml § base_url = 'https://a.test/'¶search = true¶one_page = 'all.html'¶[[feeds]]¶path = 'f.xml'¶pages = 'g/**'¶[[lists]]¶path = 'l/'¶pages = 'g/**' \
                § _d.toml § W = 'quokka'¶jinja = 'data' § p/_n.md § ![f](f.svg) § p/f.svg § <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/> \
                § g/a.md § ---¶jinja: true¶date: 2026-01-01¶---¶# On {{ W }}¶¶A {{ W }} {{ jinja }}.¶¶{% include '/p/_n.md' %}""").built();
        for (String output : List.of("g/a.html", "all.html", "f.xml", "l/index.html"))
            assertThat(built.get(output))
                    .as(output)
                    .contains("On quokka", "A quokka data.")
                    .doesNotContain("{{ W");
        assertThat(built.get("f.xml")).contains("https://a.test/p/f.svg");
        assertThat(built).anySatisfy((path, text) -> assertThat(path + text).contains("/search/", "quokka"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"github", "obsidian"})
    void anotherToolsPagesAreNotRun(String tool) {
        TestSite site = TestSite.ofLine(
                folder,
                "_galley.toml § from = '" + tool + "'¶jinja = true § README.md § ---¶jinja: true¶---¶{{ date }}");
        assertThat(headlines(site.build().err()))
                .singleElement()
                .asString()
                .contains("_galley.toml:2:1", "do not go through Jinja");
        assertThat(site.built().values()).anyMatch(html -> html.contains("<p>{{ date }}</p>"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        p/safe.md => q/s.md   => g/a.md  => [a](../q/s.md){% if false %}[b](../q/s.md){% endif %} {{ L }} [c]({{ U }}) {% include '../p/_n.md' %}
        p/safe.md => q/s.md   => p/_n.md => [d](../q/s.md){% if false %}[e](../q/s.md){% include '_o.md' %}{% endif %}
        p/safe.md => q/s.md   => _u.toml => L = '[l](/q/s.md)'¶U = '../q/s.md'
        p/_n.md   => _n.md    => g/a.md  => {% include '../_n.md' %}
        p/_n.md   => _n.md    => _n.md   => [d](p/safe.md){% if false %}[e](p/safe.md){% include 'p/_o.md' %}{% endif %}
        g/a.md    => a.md     => a.md    => [a](p/safe.md){% if false %}[b](p/safe.md){% endif %} {{ L }} [c]({{ U }}) {% include 'p/_n.md' %}
        g/a.md    => a.md     => p/_n.md => [d](safe.md){% if false %}[e](safe.md)
        """)
    void aMoveRewritesLinksAndIncludes(String from, String to, String file, String text) throws IOException {
        TestSite site = TestSite.ofLine(folder, """
                g/a.md § ---¶jinja: true¶---¶[a](../p/safe.md){% if false %}[b](../p/safe.md){% endif %} {{ L }} [c]({{ U }}) {% include '../p/_n.md' %} \
                § p/_n.md § [d](safe.md){% if false %}[e](safe.md){% include '_o.md' %}{% endif %} § p/_o.md § o \
                § p/safe.md § s § _u.toml § L = '[l](/p/safe.md)'¶U = '../p/safe.md'""");
        TestSite.Run move = site.galley("move", site.file(from), site.file(to), "--content", site.content);
        assertThat(move.err()).isEmpty();
        assertThat(Files.readString(site.file(file))).contains(text.replace('¶', '\n'));
        assertThat(site.build().err()).isEmpty();
    }

    @Test
    void statusTellsOfAPageWhoseValueOrIncludeHasChanged() {
        TestSite site =
                site("a.md § Get {{ V }} now. § b.md § {% include '_p.md' %} § c.md § {{ N }} § _p.md § Old words.");
        site.built();
        site.write("_d.toml", "V = '3.0'\nN = 12", "_p.md", "New words.");
        assertThat(site.galley("status", site.content, site.docs).out())
                .containsSubsequence("Changed pages:", "a.html", "b.html", "2 changed pages")
                .doesNotContain("c.html");
    }

    @Test
    void formatLeavesAloneWhatJinjaReads() throws IOException {
        String guarded = "|a|{{ V | upper }}|\n|-|-|\n\nx\n{% if false %}\n|b|c|\n|-|-|\n\n\n\nd\n{% endif %}\n";
        TestSite site = site("a.md § x")
                .write("a.md", "|e|f|\n|-|-|\n\n" + guarded + "\n{% include '_p.md' %}\n", "_p.md", guarded);
        String before = clean(site, "a.html");
        assertThat(site.galley("format", site.content).status()).isZero();
        assertThat(Files.readString(site.file("a.md"))).contains(guarded).startsWith("| e");
        assertThat(site.file("_p.md")).hasContent(guarded);
        assertThat(clean(site, "a.html")).isEqualTo(before);
    }
}
