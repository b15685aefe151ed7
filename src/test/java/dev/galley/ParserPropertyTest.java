package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.css.CssUrls;
import dev.galley.jinja.Jinja;
import dev.galley.jinja.python.Builtins;
import dev.galley.markdown.Markdown;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SiteOptions;
import dev.galley.site.SourceRef;
import dev.galley.source.format.FrontMatter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any text, and any truncation of a valid one, gives a result or a problem with a place. */
class ParserPropertyTest {
    private static final Jinja JINJA = new Jinja(new Builtins<>());

    enum Subject {
        TEMPLATE(
                "a.html",
                "{% extends '_b' %}{# c #}{% set a, b = [1.5e3, {'k': \"v\\n\"}] %}{% block x %}{%- for i in a[1:] if i is not odd -%}{{ i | d(1) ~ f(*a, k=2) }}"
                        + "{% else %}{% raw %}{{{% endraw %}{% endfor %}{% macro m(p=1) %}{% call(z) m() %}{% endcall %}{% endmacro %}{% endblock x %}"),
        MARKDOWN(
                "a.md",
                "{.a #b k=\"v\"}\n# \"H\" -- x\n\nT\n: d [s]{.c} $m$ \\* &quot;[^n]\n\n$$\nx\n$$ (l)\n\n# | a\n--|:-:\n1 | `2`{.x}\n\n[^n]: ^[i]\n\n- [x] a\n  > b\n"),
        YAML(
                "a.md",
                "\n---\ntitle: 'T'\ndate: 2026-01-02 03:04\ntags: [a, {b: 1.5}]\nx: &x {k: v}\ny:\n  <<: *x\n  z: |\n    😀\n---\nbody"),
        TOML("a.md", "+++\ntitle = 1.10\ndate = 2026-01-02\n[t]\na = [1, {b = \"\\u00e9\"}]\n+++\nbody"),
        SETTINGS(
                "_galley.toml",
                "base_url = \"https://a.test/b/\"\ncopy = [\"a/**\"]\ncsp = true\n[[feeds]]\npath = \"f.xml\"\npages = \"*\"\n[redirects]\n\"a/\" = \"/b\"\n"),
        MASTER_DOCUMENT(
                "master-doc.txt",
                "---\ntitle: A\npart: part\nlink: a\n---\n\n---\ntitle: B\npart: section\nuri: b/c\n---\n<a href=\"@@a#x\">a</a>\n"),
        MENU("articles/menu", "Topic\n  *Some article?\n\n*Other\n");

        final String file;
        final String valid;

        Subject(String file, String valid) {
            this.file = file;
            this.valid = valid;
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void truncationsAndShufflesNeverCrash(Subject subject) {
        List<String> inputs = new ArrayList<>();
        for (int end = 0; end <= subject.valid.length(); end++) inputs.add(subject.valid.substring(0, end));
        Random random = new Random(20261220);
        String[] pieces = subject.valid.split("\\b|(?<=\\n)");
        for (int i = 0; i < 400; i++) {
            List<String> mixed = new ArrayList<>(List.of(pieces));
            for (int edits = 1 + random.nextInt(i % 10 == 0 ? 200 : 4); edits > 0; edits--) {
                mixed.set(
                        random.nextInt(mixed.size()),
                        random.nextInt(4) == 0
                                ? Character.toString(1 + random.nextInt(300))
                                : pieces[random.nextInt(pieces.length)]);
            }
            inputs.add(String.join("", mixed));
        }
        TestSite site = new TestSite(folder, "_b", "{% block x %}{% endblock %}", "_layout.html", "{{ content }}");
        for (String input : inputs) {
            site.write(subject.file, input);
            List<Problem> problems = Site.once(SiteOptions.defaults(site.content))
                    .read(snapshot ->
                            SitePass.of(snapshot).run(output -> {}).report().problems());
            assertThat(problems).as(input).allSatisfy(problem -> {
                assertThat(problem.message()).doesNotContain("fault of its own");
                assertThat(problem.line()).as(problem.headline()).isPositive();
            });
        }
    }

    /** At this size, work that is quadratic would outlast the timeout many times over, and linear work is far within it. */
    @ParameterizedTest
    @Timeout(20)
    @ValueSource(
            strings = {
                "$a ",
                "$$\n\n",
                "\\$",
                "[",
                "[a]{",
                "]{.a}",
                "`a`{",
                "\"a ",
                "'\"",
                "-",
                "a\n: b\n\n",
                "{.a}\n",
                "`a`{.a}{.b}",
                "|a\n",
                "# |\n",
                "[^a] ",
                "&#",
                "# a\n",
                "{{ a }}",
                "{{",
                "{% raw %}",
                "{#",
                "{ ",
                "{% if a %}{% endif %}",
                "{{ '",
                "{% x %}",
                "---\n",
                "\n"
            })
    void longRunsOfOnePieceTakeLinearTime(String piece) {
        dev.galley.site.Text text = new dev.galley.site.Text("a", piece.repeat(200_000));
        List<Runnable> parsers = List.of(
                () -> JINJA.compile(SourceRef.content("a"), text),
                () -> Markdown.render(text, 0, true, url -> url),
                () -> FrontMatter.parse(text),
                () -> CssUrls.find(text.content()));
        for (Runnable parser : parsers) {
            try {
                parser.run();
            } catch (SiteException e) {
                assertThat(e.problems()).allMatch(problem -> problem.line() > 0);
            }
        }
    }
}
