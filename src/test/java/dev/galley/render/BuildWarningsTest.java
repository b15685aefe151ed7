package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a build says of a mistake that does not stop it. */
class BuildWarningsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            p.md   => ![a](fern.png)                            => p.md:1:6: warning: 'fern.png' leads to nothing => broken-link
            p.html => <A HREF = gone>                           => p.html:1:11: warning: 'gone' leads to nothing  => broken-link
            p.html => <img srcset="p.html 1x, 2.png 2x">        => warning: '2.png' leads to nothing              => broken-link
            p.html => <p style="background: URL(b.png)">        => warning: 'b.png' leads to nothing              => broken-link
            p.html => <a href="C:/me/a.doc">                    => names a file on one machine                    => broken-link
            p.css  => a { b: url(b.png) }                       => p.css:1:12: warning: 'b.png' leads to nothing   => broken-link
            p.html => {% extends '_b' %}{% block mian %}{% endblock %} => p.html:1:28: warning: no parent has a block 'mian', so this is never shown (did you mean 'main'?) => unused-block
            p.md.BAK => old                                     => p.md.BAK: warning: this looks like a backup    => backup-file
            a.sync-conflict-2026.png => old                     => looks like a backup                            => backup-file
            aux.md => text                                      => aux.md: warning: Windows cannot have           => file-name
            """)
    void eachHasAPlaceAndAnIdThatSilencesIt(String file, String text, String expected, String id) {
        TestSite site = new TestSite(folder, file, text, "_b", "{% block main %}{% endblock %}");
        TestSite.Run run = site.build();
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains(expected, "[" + id + "]");
        assertThat(site.write("_galley.toml", "silence = ['" + id + "']")
                        .build()
                        .err())
                .isEmpty();
        assertThat(site.check().err()).doesNotContain("is not a rule");
    }

    @Test
    void whatOnlyLooksLikeAMistakeGetsNone() {
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "copy = ['kept.bak']",
                "kept.bak",
                "",
                "_b",
                "{% block main %}{% endblock %}{{ self.extra() }}",
                "a.md",
                "`<a href=\"gone\">` and src=gone",
                "b&c.html",
                "<a href='b&amp;c.html#none'><a href='mailto:a@b.test'><script>x.src = 'gone'</script>",
                "d.html",
                "{% extends '_b' %}{% block main %}{% block inner %}{% endblock %}{% endblock %}{% block extra %}{% endblock %}");
        assertThat(site.build().err()).isEmpty();
    }
}
