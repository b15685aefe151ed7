package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JinjavaFiltersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            '2026-03' | regex_replace('([0-9]+)-([0-9]+)', '$2/$1')   => 03/2026
            ('a' * 5000) | regex_replace('(a+)+b', '') | length       => 5000
            ' a, b,,c ' | split(',')                                  => ['a', 'b', 'c']
            'a b  c' | split(limit=2)                                 => ['a', 'b  c']
            'banana' | cut('an')                                      => ba
            'é' | md5                                                 => 66ddcd97cfdeabb2f6fb8a999b4bc76f
            '"é"' | b64encode                                         => IsOpIg==
            'IsOpIg==' | b64decode                                    => "é"
            'a%20%C3%A9+b' | urldecode                                => a é b
            '&lt;&eacute;' | unescape_html                            => <é
            'a"</b' | escapejson                                      => a\\"<\\/b
            ['yes', 'True', 1, 'no', '', none] | map('bool') | list   => [True, True, True, False, False, False]
            [3, 1, 1] | union([1.0, 2, 'a' | safe, 'a'])              => [3, 1, 2, Markup('a')]
            [{'a': 1, 'b': [2]}, 5] | intersect([{'b': [2], 'a': 1}]) => [{'a': 1, 'b': [2]}]
            [1, 2, 3] | select('odd') | difference([1])               => [3]
            [1, 2] | symmetric_difference((2, 3))                     => [1, 3]
            pages | difference(pages[:1]) | join(',', 'title')        => C
            nothing | union([1])                                      => [1]
            """)
    void giveWhatJinjavaGives(String expression, String expected) {
        TestSite site = new TestSite(folder, "a.txt", "{{ " + expression + " }}", "b.md", "# B", "c.md", "# C");
        assertThat(site.built()).containsEntry("a.txt", expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            'a' | regex_replace('(?=a)', '')   => is not a regular expression of RE2
            'a' | regex_replace('a', '$1')     => names a group that the expression lacks
            'a' | regex_replace('(a)', '\\1')  => writes a group as $1
            'a' | regex_replace('(a)', '\\\\1') => writes a group as $1
            1 | regex_replace('a', 'b')        => expected a string, but found an integer
            'a' | split('')                    => a separator cannot be empty
            '!' | b64decode                    => is not Base64
            '/w==' | b64decode                 => is not UTF-8 text
            '%zz' | urldecode                  => is not percent-encoded
            'ab' | union(['a'])                => takes lists, not a string
            [1] | union                        => needs the argument 'other'
            nothing | md5                      => 'nothing' is undefined
            '{{ 1 }}' | render                 => unknown filter 'render'
            0 | unixtimestamp                  => unknown filter 'unixtimestamp'
            """)
    void refuseWhatJinjavaWouldPassOver(String expression, String expected) {
        assertThat(new TestSite(folder, "a.txt", "{{ " + expression + " }}").refused())
                .contains("a.txt:1:", expected);
    }
}
