package dev.galley.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever no comparison of outputs can see stays byte for byte. */
class UnprovableLinesTest {
    private static final List<String> UNTIDY_MARKDOWN = List.of(
            "|a|bb|\n|-|-|\n|one|two|",
            "-   one\n    -   two",
            "one\n\n\n\ntwo",
            "one\n```\n{}\n```\ntwo",
            "one\n# Two\nthree");
    private static final List<String> UNTIDY_HTML =
            List.of("<ul>\n<li>one</li>\n</ul>", "<div>\n      one\n {{ 2 }}\n</div>");
    private static final List<String> UNTIDY_FORMULAS = List.of("a\n-   b\n+   c", "a\n- b", "|a|b|\n|-|-|\n|c|d|");

    /**
     * A kind of stretch that the comparison cannot see.
     *
     * @param around the stretch, with an @ where something untidy goes
     * @param others the names and texts of the site's other files
     */
    private record Place(String tool, String file, String around, List<String> untidy, List<String> others) {
        Place(String tool, String file, String around, List<String> untidy, String... others) {
            this(tool, file, around, untidy, List.of(others));
        }
    }

    private static final List<Place> PLACES = List.of(
            new Place(
                    "jekyll",
                    "p.md",
                    "{% capture code %}\n@\n{% endcapture %}",
                    UNTIDY_MARKDOWN,
                    "_config.yml",
                    "title: t"),
            new Place(
                    "jekyll",
                    "p.md",
                    "Shown {% if x %}\n\n\n@\n\n\n{% endif %} shown",
                    UNTIDY_MARKDOWN,
                    "_config.yml",
                    "title: t"),
            new Place(
                    "jekyll", "p.md", "{% comment %}\n@\n{% endcomment %}", UNTIDY_MARKDOWN, "_config.yml", "title: t"),
            new Place("obsidian", "p.md", "%% board:settings\n@\n%%", UNTIDY_MARKDOWN),
            new Place("obsidian", "p.md", "Shown %% a\n\n\n@\n\n\nb %% shown", UNTIDY_MARKDOWN),
            new Place("obsidian", "p.md", "Shown\n$$\n@\n$$", UNTIDY_FORMULAS),
            new Place("", "p.md", "$$\n@\n$$", UNTIDY_FORMULAS),
            new Place("", "p.md", "It is $$5.\n\n$$\n@\n$$", UNTIDY_FORMULAS),
            new Place(
                    "mkdocs",
                    "docs/p.md",
                    "\\[\n@\n\\]",
                    UNTIDY_FORMULAS,
                    "mkdocs.yml",
                    "site_name: s\nmarkdown_extensions: [pymdownx.arithmatex]"),
            new Place("", "p.md", "[^unused]: one\n\n\n\n    @", List.of("two")),
            new Place(
                    "mdbook",
                    "src/p.md",
                    "<!-- ANCHOR_END: top -->\n\nRest\n\n@\n\nEnd",
                    UNTIDY_MARKDOWN,
                    "book.toml",
                    "",
                    "src/SUMMARY.md",
                    "- [A](a.md)\n",
                    "src/a.md",
                    "{{#include p.md:1:8}}\n"),
            new Place("", "p.html", "{% if false %}\n@\n{% endif %}", UNTIDY_HTML),
            new Place("", "p.html", "{% macro unused() %}\n@\n{% endmacro %}", UNTIDY_HTML),
            new Place("", "p.html", "{% set unused %}\n@\n{% endset %}", UNTIDY_HTML));

    @TempDir
    Path folder;

    private static TestSite.Run format(TestSite site, String tool, String... options) {
        List<Object> arguments = new ArrayList<>(List.of("format", site.content));
        if (!tool.isEmpty()) arguments.addAll(List.of("--from", tool));
        arguments.addAll(List.of(options));
        return site.galley(arguments.toArray());
    }

    @Test
    void aStretchThatIsNotComparedStaysWhileTheRestIsTidied() {
        Random random = new Random(26);
        for (int i = 0; i < 3 * PLACES.size(); i++) {
            Place place = PLACES.get(i % PLACES.size());
            String stretch = place.around.replace("@", place.untidy.get(random.nextInt(place.untidy.size())));
            boolean isHtml = place.file.endsWith(".html");
            String top = place.tool.equals("jekyll") ? "---\n---\n" : "";
            String untidy = top + (isHtml ? "<ol>\n<li>x</li>\n</ol>\n" : "# Title\n\n\n\nText\n\n\n\nMore\n\n");
            String tidy = top + (isHtml ? "<ol>\n  <li>x</li>\n</ol>\n" : "# Title\n\nText\n\nMore\n\n");
            String end = random.nextBoolean() ? "\n" : isHtml ? "\n<p>End</p>\n" : "\n\nEnd\n";
            TestSite site = new TestSite(folder.resolve("site" + i), place.others.toArray(String[]::new))
                    .write(place.file, untidy + stretch + end);

            TestSite.Run run = format(site, place.tool);

            String result = TestSite.read(site.content).get(place.file);
            if (run.err().contains("left alone") && place.tool.equals("mdbook")) {
                assertThat(result).isEqualTo(untidy + stretch + end);
                continue;
            }
            assertThat(result).as(run.err()).isEqualTo(tidy + stretch + end);
            TestSite.Run check = format(site, place.tool, "--check");
            assertThat(check.status()).as(stretch).isZero();
            assertThat(check.out() + check.err()).as(stretch).doesNotContain(place.file);
        }
    }

    @Test
    void aTableUnderItsAttributesIsAligned() {
        TestSite site = new TestSite(folder, "p.md", "{.small}\n|a|b|\n|-|-|\n|c|d|\n");
        format(site, "");
        assertThat(site.file("p.md")).hasContent("{.small}\n| a   | b   |\n| --- | --- |\n| c   | d   |\n");
    }

    @Test
    void aFileWhoseTextIsInNothingPublishedIsLeftAloneWithANote() {
        String markdown = "<div style='white-space: pre'>\n\none\n\n\n\ntwo\n\n</div>\n";
        Map<String, String> unseen = Map.of(
                "draft.md", "---\ndraft: true\n---\n" + markdown,
                "_held.md", markdown,
                "bodiless.md", "---\nlayout: _bare.html\n---\n" + markdown,
                "_unused.html", "<div class=poem>\none\n      two\n</div>\n",
                "_commented.html", "<div>\none\n</div>\n",
                "_unused.css", "a {\ncolor: red;\n}\n",
                "_unused.js", "if (a) {\nb();\n}\n");
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                "drafts = 'omit'",
                "_bare.html",
                "<p>Moved</p>\n",
                "index.html",
                "<p>A</p><!-- {% include '_commented.html' %} -->\n");
        unseen.forEach(site::write);

        TestSite.Run run = format(site, "");

        assertThat(TestSite.read(site.content)).containsAllEntriesOf(unseen);
        unseen.keySet()
                .forEach(
                        name -> assertThat(run.err()).contains(name + ": warning: left alone: its text is in nothing"));
        assertThat(format(site, "", "--check").status()).isZero();
    }
}
