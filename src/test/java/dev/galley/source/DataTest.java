package dev.galley.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataTest {
    @TempDir
    Path folder;

    @Test
    void tomlKeepsItsTypesAndOrder() {
        TestSite site = new TestSite(
                folder,
                "_d.toml",
                "i = 0x10\nf = 1.0\nn = -inf\nwhen = 2026-03-01T09:30:00Z\n[t]\nz = 1\na.b = [true]\nm = 'x'\n[[rows]]\nk = 1",
                "a.txt",
                "{{ i }} {{ f }} {{ n }} {{ t }} {{ rows }} {{ when }} {{ when.strftime('%-d %b') }}");
        assertThat(site.built().get("a.txt"))
                .isEqualTo(
                        "16 1.0 -inf {'z': 1, 'a': {'b': [True]}, 'm': 'x'} [{'k': 1}] 2026-03-01 09:30:00+00:00 1 Mar");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ---¶title: No¶date: '2026-03-01'¶x: [1, 1.5, true, no, 007, ~]¶---       => No|3|[1, 1.5, True, 'no', '007', None]
            ---¶title: 1.10¶date: 2026-03-01 10:00¶x: 2026-01-02¶---                 => 1.10|3|2026-01-02
            +++¶title = 1.10 # c¶date = "2026-03-01"¶x = [1, 1.5, true]¶+++          => 1.10|3|[1, 1.5, True]
            ---¶title: true¶date: 2026-03-01¶a: &a {k: 1}¶x: {<<: *a, j: !!str 2}¶--- => true|3|{'k': 1, 'j': '2'}
            """)
    void frontMatterHasTheSameTypesInBothForms(String front, String expected) {
        TestSite site = new TestSite(
                folder,
                "a.md",
                front.replace('¶', '\n'),
                "_layout.html",
                "{{ page.title }}|{{ page.date.month }}|{{ page.x }}");
        assertThat(site.built().get("a.html")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md         => ¶---¶a: 1¶title: x: y¶---        => a.md:4:9: error: invalid YAML
            a.md         => +++¶a = 1¶b = ¶+++               => a.md:3:
            a.md         => ---¶a: 1¶date: 2026-02-30¶---    => a.md:3:1: error: 'date' must be a date
            a.md         => ---¶draft: yes¶---               => a.md:2:1: error: 'draft' must be true or false
            a.md         => ---¶a: 1¶a: 2¶---                => a.md:3:1: error: the key 'a' is set twice
            a.md         => ---¶title: 'It's here'¶---       => a.md:2:12: error: invalid YAML: expected <block end>, but found '<scalar>' (the quote before this ends the value: inside single
            a.md         => ---¶title: open                  => a.md:1:1: error: this front matter is never closed
            a.md         => ---¶a: &a [*a]¶---               => nesting limit
            a.md         => ---¶a: !!java.io.File x¶---      => a.md:2:
            a.md         => ---¶layout: nope¶---             => a.md:2:9: error: no such layout: 'nope'
            z.toml       => ¶KEY = 2                         => z.toml:2:1: error: the data key 'KEY' is already set in content/_d.toml:1:1
            _galley.toml => ¶base_ulr = 'x'                  => _galley.toml:2:1: error: unknown setting 'base_ulr' (did you mean 'base_url'?)
            _galley.toml => html = 'tidy'                    => 'html' must be one of: as-written, pretty, minified
            _galley.toml => sitemap = true                   => a sitemap needs full URLs: set base_url
            _galley.toml => [[feeds]]¶path = 'a'¶page = 'b'  => _galley.toml:3:1: error: unknown setting 'page' (did you mean 'pages'?)
            _galley.toml => [redirects]¶'../x' = '/'         => _galley.toml:2:1: error: '../x' is not a path inside the site
            _galley.toml => [redirects]¶x = 'javascript:1'   => a redirect must lead to
            """)
    void mistakesHaveTheirPlace(String file, String text, String expected) {
        assertThat(new TestSite(folder, "_d.toml", "KEY = 1", file, text.replace('¶', '\n')).refused())
                .contains(expected);
    }

    @Test
    void aliasesCannotBlowUp() {
        StringBuilder yaml = new StringBuilder("---\na0: &a0 [x]\n");
        for (int i = 1; i < 30; i++)
            yaml.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n");
        assertThat(new TestSite(folder, "a.md", yaml + "---\n").refused()).contains("a.md:8:34", "1,000,000 items");
    }

    @Test
    void aPageMayOpenWithARule() {
        assertThat(new TestSite(folder, "a.md", "---\n\nJust text\n\n---\n", "_layout.html", "{{ content }}")
                        .built()
                        .get("a.html"))
                .isEqualTo("<hr />\n<p>Just text</p>\n<hr />\n");
    }

    @Test
    void aLongGapInTomlKeepsStringsAndLines() {
        String gap = "\n# c\n".repeat(30);
        TestSite site = new TestSite(
                folder, "_a.toml", "A = '''" + gap + "'''" + gap + "B = 2", "a.txt", "{{ A | length }} {{ B }}");
        assertThat(site.built()).containsEntry("a.txt", "149 2");
        assertThat(site.write("_a.toml", "A = 1" + gap + "B = ?").refused()).contains("content/_a.toml:61:5");
    }
}
