package dev.galley.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.render.Site;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.SiteOptions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatOneFileTest {
    @Test
    void leavesAloneAPageThatAnotherShowsAsItIsWritten(@TempDir Path folder) {
        TestSite site = new TestSite(folder, "a.md", "# A\n\n\n\nText\n", "b.html", "<pre>{% include 'a.md' %}</pre>");
        Formatter.Result result = new Formatter(SiteOptions.defaults(site.content), Map.of())
                .one(SourceRef.content("a.md"), Site.live(SiteOptions.defaults(site.content)));
        assertThat(result.rewrites()).isEmpty();
        assertThat(result.notes())
                .singleElement()
                .satisfies(note -> assertThat(note.message()).contains("b.html"));
    }

    @Test
    void decidesAsAComparisonOfTheWholeSiteDoes(@TempDir Path folder) {
        List<String> readers = List.of(
                "",
                "{% include 'a.md' %}",
                "{{ 'a.md' | markdown }}",
                "{{ pages | map(attribute='content') | join }}",
                "{{ pages | map(attribute='excerpt') | join }}",
                "{% broken");
        List<String> pages = List.of("", "```md file=a.md\n```", "[[a]]");
        List<String> untidy = List.of(
                "# A\n\n\n\nText\n", "| a | b |\n|-|-|\n| one | two |\n", "<pre>\na\n\n\n\nb\n</pre>\n\n\n\nc\n");
        Random random = new Random(24);
        Set<Boolean> verdicts = new HashSet<>();
        for (int i = 0; i < 40; i++) {
            TestSite site = new TestSite(
                    folder.resolve("site" + i),
                    "_layout.html",
                    "{{ content }}",
                    "a.md",
                    untidy.get(random.nextInt(untidy.size())),
                    "b.txt",
                    readers.get(random.nextInt(readers.size())),
                    "c.md",
                    "# C\n\n" + pages.get(random.nextInt(pages.size())) + "\n");
            SiteOptions options = SiteOptions.defaults(site.content);
            SourceRef page = SourceRef.content("a.md");
            boolean whole = new Formatter(options, Map.of())
                    .all().rewrites().stream()
                            .anyMatch(rewrite -> rewrite.file().equals(page));
            assertThat(new Formatter(options, Map.of())
                            .one(page, Site.live(options))
                            .rewrites())
                    .as("%s", TestSite.read(site.content))
                    .hasSize(whole ? 1 : 0);
            verdicts.add(whole);
        }
        assertThat(verdicts).hasSize(2);
    }
}
