package dev.galley.status;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordDifferenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            One *two* three.     => One *too* three.        => One [-two][+too] three.
            One¶¶Two¶¶Three      => One¶¶Three              => [-Two]
            So the old way ends  => So a new road ends      => So [-the old way][+a new road] ends
            One¶¶Two             => One                     => [-Two]
            One¶¶Two¶¶Three      => Uno¶¶Two¶¶Three, four   => [-One][+Uno] | Three[+, four]
            清晨浇水             => 傍晚浇水                => [-清晨][+傍晚]浇水
            ![a cat](p.svg)      => ![a dog](p.svg)         => [a [-cat][+dog]]
            ---¶title: A¶---¶x   => ---¶title: B¶---¶x      => [-A][+B]
            """)
    void itShowsThePagesOwnWordsAndNotItsMenus(String before, String after, String expected) {
        String layout =
                "<h1>{{ page.title }}</h1><ul>{% for p in pages %}<li>{{ p.url }}{% endfor %}</ul><p>Menu ends<div>{{ content }}</div>";
        TestSite site =
                new TestSite(folder, "_layout.html", layout, "a.md", before.replace('¶', '\n'), "p.svg", "<svg/>");
        site.built();
        site.write("a.md", after.replace('¶', '\n'), "new.md", "");
        Site source = Site.once(SiteOptions.defaults(site.content));
        List<WordDifference> found = source.read(snapshot -> {
            ExportComparison comparison = new ExportComparison(snapshot);
            Status.before(source, site.docs, SitePass.of(snapshot), comparison);
            return comparison.wordDifferences(new SitePath("a.html"));
        });
        assertThat(found.stream().map(WordDifferenceTest::marked).collect(joining(" | ")))
                .isEqualTo(expected);
    }

    private static String marked(WordDifference difference) {
        return difference.pieces().stream()
                .map(piece -> switch (piece.fate()) {
                    case KEPT -> piece.text();
                    case REMOVED -> "[-" + piece.text() + "]";
                    case ADDED -> "[+" + piece.text() + "]";
                })
                .collect(joining());
    }
}
