package dev.galley.render;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A value of any shape is shown as words or not at all, and never as Java or Python would print it. */
class ShownValuesTest {
    /** Sources have their strings in double quotes, so a message that quotes a source's line matches none of this. */
    private static final Pattern PRINTED = Pattern.compile(
            "\\{(?:a|name)=|\\[+zq|[\\[{](?:'|&#39;|&amp;#39;)(?:zq|a|name)|\\b(?:Table|Optional|Author)\\[|\\bNONE\\b|\\dE\\d\\d\\b"
                    + "|dev\\.galley|java\\.(?:util|lang)|fault of its own");

    private static final List<String> FIELDS = words("""
            title menu_title link layout date updated draft weight description summary excerpt author authors tags categories
            category series image lang dir style slug id feed_id redirect_from redirect_to aliases alias permalink publish_at
            publishDate published publish pdf-exclude toc sitemap search name year url""");

    private static final String SETTINGS = """
            base_url = "https://me.example/"
            sitemap = true
            one_page = "all.html"
            [[lists]]
            path = "all/"
            pages = "**"
            per_page = 1000
            [[lists]]
            path = "series/"
            pages = "**"
            by = "series"
            [[feeds]]
            path = "all.xml"
            pages = "**"
            limit = 1000
            """;

    private final Random random = new Random(Long.getLong("galley.seed", 7));

    @TempDir
    Path folder;

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+"));
    }

    /** A value that is both JSON and YAML, or else TOML. */
    private String value(int depth, boolean toml) {
        String is = toml ? " = " : ": ";
        return switch (random.nextInt(depth == 0 ? 4 : depth == 2 ? 12 : 8)) {
            case 0, 1 -> "\"zq\"";
            case 2 -> List.of("true", "false", "3", "12000000000.5").get(random.nextInt(4));
            case 3 -> toml ? "2020-01-02" : "null";
            case 4, 8 -> "{\"a\"" + is + value(depth - 1, toml) + "}";
            case 5, 9 -> "{\"name\"" + is + value(depth - 1, toml) + ", \"email\"" + is + value(depth - 1, toml) + "}";
            case 6, 10 -> "[\"zq\", " + value(depth - 1, toml) + "]";
            default ->
                Stream.generate(() -> value(depth - 1, toml))
                        .limit(random.nextInt(3))
                        .collect(joining(", ", "[", "]"));
        };
    }

    private static void assertOnlyWords(TestSite site, String input) {
        String said = site.build("--keep-going").err();
        assertThat(printedIn(said)).as("%s%n%s", input, said).isEmpty();
        TestSite.read(site.docs).forEach((path, text) -> {
            if (!path.startsWith("galley-assets/"))
                assertThat(printedIn(text)).as("%s, in %s", input, path).isEmpty();
        });
    }

    private static List<String> printedIn(String text) {
        return PRINTED.matcher(text)
                .results()
                .map(MatchResult::start)
                .map(at -> text.substring(Math.max(0, at - 60), Math.min(text.length(), at + 40)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from = 'jekyll'", "from = 'obsidian'"})
    void underEveryKeyOfFrontMatter(String kind) {
        TestSite site = new TestSite(folder, "_galley.toml", kind + "\n" + SETTINGS);
        boolean jekyll = kind.contains("jekyll");
        if (jekyll) site.write("index.md", "---\n---\n{% for post in site.posts %}{{ post.title }}{% endfor %}");
        for (String key : FIELDS) {
            for (int i = 0; i < 4; i++) {
                String date = key.equals("date") ? "" : "date: 2020-01-01\n";
                site.write(
                        (jekyll ? "_posts/2020-01-01-" : "") + FIELDS.indexOf(key) + "-" + i + ".md",
                        "---\n" + date + key + ": " + value(2, false) + "\n---\nText "
                                + (jekyll ? "{{ page." + key + " }}" : ""));
            }
        }
        assertOnlyWords(site, kind);
        assertThat(TestSite.read(site.docs).get("all.xml")).contains("<name>zq</name>", "<category term=\"zq\"/>");
    }

    @Test
    void underEveryKeyOfJekyllsDefaults() {
        TestSite site = new TestSite(folder, "_galley.toml", "from = 'jekyll'\n" + SETTINGS);
        site.write("index.md", "---\n---\n{% for post in site.posts %}{{ post.title }}{% endfor %}");
        StringBuilder defaults = new StringBuilder("defaults:\n");
        for (String key : FIELDS) {
            for (int i = 0; i < 2; i++) {
                String post = "_posts/2020-01-01-" + FIELDS.indexOf(key) + "-" + i + ".md";
                site.write(post, "---\n---\nText");
                defaults.append(
                        "- { scope: { path: %s }, values: { %s: %s } }\n".formatted(post, key, value(2, false)));
            }
        }
        assertOnlyWords(site.write("_config.yml", defaults.toString()), "defaults");
        assertThat(TestSite.read(site.docs).get("all.xml")).contains("<entry>");
    }

    @Test
    void inEveryColumnOfARecord() {
        StringBuilder records = new StringBuilder();
        for (String key : FIELDS) {
            for (int i = 0; i < 4; i++)
                records.append("- { n: %d-%d, %s%s: %s }\n"
                        .formatted(
                                FIELDS.indexOf(key),
                                i,
                                key.equals("date") ? "" : "date: 2020-01-01, ",
                                key,
                                value(2, false)));
        }
        TestSite site = new TestSite(
                folder,
                "_galley.toml",
                SETTINGS + "[[records]]\ndata = '_r.yml'\npath = 'r/{n}/'\ntemplate = '_r.html'\n",
                "_r.html",
                "{% extends 'page.html' %}",
                "_r.yml",
                records.toString());
        assertOnlyWords(site, "records");
        assertThat(TestSite.read(site.docs).get("all.xml")).contains("<name>zq</name>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jekyll | _config.yml  | _posts/2020-01-01-a.md | title name author authors description lang url baseurl plugins theme exclude include permalink collections defaults timezone feed logo
            mkdocs | mkdocs.yml   | docs/index.md | site_name site_author site_url copyright repo_url nav theme plugins markdown_extensions extra_css exclude_docs
            mdbook | book.toml    | src/SUMMARY.md | book.title book.authors book.language book.src output.html.site-url output.html.additional-css output.html.code.hidelines.sh output.html.redirect.a preprocessor
                   | _galley.toml | index.md | title author lang base_url footer logo words drafts silence lists feeds redirects from csp mermaid markdown_off
            """)
    void underEveryKeyOfAConfiguration(String tool, String file, String page, String keys) {
        for (String key : words(keys)) {
            for (int i = 0; i < 2; i++) {
                boolean toml = file.endsWith(".toml");
                String line = key + (toml ? " = " : ": ") + value(2, toml) + "\n";
                boolean jekyll = file.equals("_config.yml");
                TestSite site = new TestSite(
                        folder.resolve(key + i),
                        file,
                        line + (jekyll ? "gems: [jekyll-feed]\n" : ""),
                        page,
                        jekyll ? "---\n---\n{{ site." + key + " }}" : "# A\n");
                if (tool != null) site.write("_galley.toml", "from = '" + tool + "'");
                assertOnlyWords(site, line);
            }
        }
    }

    @Test
    void whatCannotBeShownIsToldOnceAtItsPlace() {
        TestSite site = TestSite.of(folder, "-- _galley.toml\n" + SETTINGS + """
                [[records]]
                data = "_r.yml"
                path = "r/{name}/"
                template = "_r.html"
                -- _r.html
                <p>A record
                -- _r.yml
                - name: Fern
                  date: 2020-01-01
                  title: { en: Fern }
                -- a.md
                ---
                date: 2020-01-01
                description: { en: Hello }
                excerpt: [a, b]
                series: [One, { n: 2 }]
                author: { email: ann@example.org }
                ---
                """);
        assertThat(site.build().err().lines().filter(line -> line.contains("warning:")))
                .map(line -> line.replace(" [not-text]", ""))
                .containsExactlyInAnyOrder(
                        "content/_r.yml:3:3: warning: this 'title' is not text, so it is not shown",
                        "content/a.md:3:1: warning: this 'description' is not text, so it is not shown",
                        "content/a.md:4:1: warning: this 'excerpt' is not text, so it is not shown",
                        "content/a.md:5:15: warning: a table under 'series' is left out: write a name, or a table with a 'name'",
                        "content/a.md:6:1: warning: a table under 'author' is left out: write a name, or a table with a 'name'");
    }

    @Test
    void aTableThatOnlyTheSitesOwnLayoutReadsIsNoMistake() {
        TestSite site = new TestSite(
                folder,
                "_own.html",
                "<p>{{ page.description.en }}",
                "a.md",
                "---\nlayout: _own.html\ndescription: { en: Hello }\n---\n");
        assertThat(site.build().err()).doesNotContain("warning");
        Map<String, String> built = TestSite.read(site.docs);
        assertThat(built.get("a.html")).contains("Hello");
    }
}
