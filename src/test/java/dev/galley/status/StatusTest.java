package dev.galley.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.platform.Digests;
import dev.galley.platform.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code galley status}, and the line that ends a build. */
class StatusTest {
    private static final String BLOG = """
            base_url = 'https://a.test/p/'
            csp = true
            integrity = true
            sitemap = true
            lists = [{ path = 'blog/', pages = 'blog/**', per_page = 2, feed = true }]
            """;

    @TempDir
    Path folder;

    private static TestSite.Run status(TestSite site, String... options) {
        return site.galley(Stream.concat(Stream.of("status", site.content, site.docs), Stream.of(options))
                .toArray());
    }

    /** The paths of each kind of change. */
    private static Map<String, List<String>> changes(TestSite site) throws IOException {
        Map<?, ?> status =
                (Map<?, ?>) JsonText.read(status(site, "--format", "json").out());
        Map<String, List<String>> found = new TreeMap<>();
        for (Object item : (List<?>) status.get("changes")) {
            Map<?, ?> change = (Map<?, ?>) item;
            found.computeIfAbsent((String) change.get("kind"), kind -> new ArrayList<>())
                    .add((String) change.get("path"));
        }
        return found;
    }

    private static String post(int day, String body) {
        return "---\ntitle: Post " + day + "\ndate: 2020-01-1" + day + "\n---\n" + body + "\n";
    }

    private TestSite blog(String layout) {
        TestSite site = new TestSite(folder, "_galley.toml", BLOG, "s.css", "a{}");
        if (!layout.isEmpty())
            site.write(
                    "_layout.html",
                    "<!doctype html><title>{{ page.title }}</title><link rel=stylesheet href=/s.css><body>" + layout
                            + "</body>");
        for (int day = 1; day <= 3; day++)
            site.write(
                    "blog/p" + day + ".md",
                    post(day, "First.\n\nSecond [a](/blog/).\n\n```js\nlet a = " + day + ";\n```\n\nLast."));
        site.built();
        return site;
    }

    static List<String> layouts() {
        String menu = "<ul>{% for p in pages %}<li><a href='{{ p.url }}'>{{ p.title }}</a></li>{% endfor %}</ul>";
        return List.of(
                "",
                menu + "{{ content }}",
                "{{ content }}" + menu,
                "<main><h1>{{ page.title }}</h1>{{ content | highlight }}<p>Of {{ pages | length }} pages</p>" + menu
                        + "</main>",
                "<article>{{ content }}<p>{{ content | striptags | wordcount }} words</p></article>" + menu,
                "<div>" + menu + "</div><div>{{ content }}</div><p>Footer</p>");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void oneNewPostReadsAsOneNewPost(String layout) throws IOException {
        TestSite site = blog(layout).write("blog/p4.md", post(4, "New."), "s.css", "b{}");
        Map<String, List<String>> changes = changes(site);
        assertThat(changes).containsOnlyKeys("new-page", "changed-file", "same-words", "generated");
        assertThat(changes.get("new-page")).containsExactly("blog/p4.html");
        assertThat(changes.get("same-words")).contains("blog/p1.html", "blog/p3.html");
        String told = status(site).out();
        assertThat(told).contains("blog/p4.html  content/blog/p4.md", "s.css").doesNotContain("p1.html", "atom.xml");
        String summary = told.lines().reduce((first, last) -> last).orElseThrow();
        assertThat(summary).startsWith("1 new page, 1 changed file; ");
        assertThat(site.build().out()).endsWith("\n" + summary + "\n");
        assertThat(status(site).out()).endsWith("No changes.\n");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachKindOfEditChangesItsOwnPageAlone(String layout) throws IOException {
        TestSite site = blog(layout);
        String before = Files.readString(site.file("blog/p2.md"));
        for (String edit : List.of(
                "First.\n\n>",
                "\n\nLast.>",
                "Last.>Last. And more.",
                "Second>Third",
                "a = 2>a = 9",
                "Post 2>Renamed",
                "Post 2>Post",
                "(/blog/)>(/blog/p1.html)",
                "Last.>~~Last.~~",
                "let a>  let a",
                "First.>Zeroth.\n\nFirst.")) {
            String[] parts = edit.split(">", -1);
            site.write("blog/p2.md", before.replace(parts[0], parts[1]));
            assertThat(changes(site).get("changed-page")).as(edit).containsExactly("blog/p2.html");
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void itTellsJustWhatTheBuildThenDoesAndWritesNothing(long seed) throws IOException {
        Random random = new Random(seed);
        TestSite site = blog("");
        for (int step = 0; step < 5; step++) {
            for (int edits = 0; edits < 3; edits++) {
                String name = List.of("blog/p1.md", "blog/p2.md", "a.md", "d/b.html", "c.txt", "d/e.svg")
                        .get(random.nextInt(6));
                if (random.nextInt(3) == 0) Files.deleteIfExists(site.file(name));
                else site.write(name, name.endsWith(".md") ? post(random.nextInt(9), "Words " + step) : "<p>" + step);
            }
            Map<String, String> everything = TestSite.read(folder);
            Map<String, String> before = TestSite.read(site.docs);
            List<String> told =
                    changes(site).values().stream().flatMap(List::stream).toList();
            assertThat(TestSite.read(folder)).isEqualTo(everything);
            site.built();
            Map<String, String> after = TestSite.read(site.docs);
            assertThat(told)
                    .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                    before.keySet().stream(), after.keySet().stream())
                            .distinct()
                            .filter(path -> !path.startsWith(".") && !Objects.equals(before.get(path), after.get(path)))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md   => - [ ] milk                          => - [x] milk
            a.md   => ---¶title: A and B¶---¶# Own        => ---¶title: A¶---¶# Own
            a.md   => ---¶description: A and B¶---¶x      => ---¶description: A¶---¶x
            a.md   => ---¶date: 2020-01-01¶---¶x          => ---¶date: 2020-01-02¶---¶x
            a.md   => x¶¶<svg><text>A</text></svg>        => x¶¶<svg><text>B</text></svg>
            a.html => <title>A</title><main>x</main>      => <title>B</title><main>x</main>
            a.html => <header>A</header><main>x</main>    => <header>B</header><main>x</main>
            """)
    void anEditThatLeavesTheBodysWordsStillChangesItsPage(String file, String before, String after) throws IOException {
        TestSite site = new TestSite(folder, file, before.replace('¶', '\n'));
        site.built();
        assertThat(changes(site.write(file, after.replace('¶', '\n'))).get("changed-page"))
                .containsExactly("a.html");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBackupThatAnEarlierReleaseExportedIsRemoved(int version) throws IOException {
        TestSite site = new TestSite(folder, "a.txt", "a", "../docs/a.bck", "private");
        String digest = HexFormat.of().formatHex(Digests.of(256, "a.bck".getBytes(UTF_8)), 0, 16);
        site.write(
                "../docs/.galley-manifest",
                "galley-manifest " + version + "\n" + (version == 1 ? "a.bck" : digest) + "\n");
        assertThat(changes(site)).containsEntry("removed-file", List.of("a.bck"));
        assertThat(site.built()).doesNotContainKey("a.bck");
    }

    @Test
    void publishingADraftAndRemovingTheNewestPostAreEachOneChange() throws IOException {
        TestSite site = blog("").write(
                        "blog/index.md",
                        "# Blog\n\nIntro.",
                        "blog/p0.md",
                        post(0, "x").replace("title", "draft: true\ntitle"));
        site.built();
        Files.delete(site.write("blog/p0.md", post(0, "x")).file("blog/p3.md"));
        assertThat(changes(site))
                .containsEntry("published-draft", List.of("blog/p0.html"))
                .containsEntry("removed-page", List.of("blog/p3.html"))
                .doesNotContainKey("changed-page");
    }

    @Test
    void beforeTheFirstBuildAllIsNewAndNoFolderIsMade() {
        TestSite site = new TestSite(folder, "a.md", "a");
        assertThat(status(site).out()).contains("New pages:\n  a.html  content/a.md");
        assertThat(site.docs).doesNotExist();
    }

    @Test
    void eachHeldFileHasItsReason() {
        TestSite site = TestSite.of(folder, """
                -- _galley.toml
                from = 'mkdocs'
                -- mkdocs.yml
                exclude_docs: secret.md
                -- .gitignore
                *.log
                -- src/a.py
                -- docs/index.md
                -- docs/secret.md
                -- docs/run.log
                -- docs/idea.md
                ---
                draft: true
                ---
                -- docs/later.md
                ---
                publish_at: 2099-01-01
                ---
                -- docs/both.md
                ---
                draft: true
                publish_at: 2099-01-02
                ---
                -- docs/doubt.md
                --
                draft: true
                --
                """);
        assertThat(status(site).out())
                .contains(
                        "Drafts, held back:\n  content/docs/idea.md\n",
                        "Waiting for their time:\n  content/docs/later.md  until 2099-01-01 00:00 UTC\n",
                        "Held back, since it may be a draft:\n  content/docs/doubt.md\n",
                        "it lies outside docs/:\n  content/mkdocs.yml\n  content/src/\n",
                        "until 2099-01-02 00:00 UTC, and then still a draft",
                        "2 drafts held back, 2 pages waiting.")
                .containsPattern("exclude_docs.*:\n  content/docs/secret.md")
                .containsPattern(".gitignore:1.*:\n  content/docs/run.log");
    }

    @Test
    void itStaysShortUnlessAskedForAll() {
        TestSite site = new TestSite(folder, "_layout.html", "{{ content }}");
        for (int i = 0; i < 60; i++) site.write("old" + i + ".md", "x");
        site.built();
        for (int i = 0; i < 60; i++)
            site.write(
                    "old" + i + ".md",
                    "---\npublish_at: 2099-01-01\n---\n",
                    "new" + i + ".md",
                    "[x](gone)",
                    "_w" + i,
                    "");
        TestSite.Run brief = status(site);
        assertThat(brief.out().lines().count() + brief.err().lines().count()).isLessThan(70);
        assertThat(brief.out()).contains("and 52 more", "60 new pages, 60 removed pages");
        assertThat(brief.err()).contains("120 warnings in all");
        assertThat(status(site, "-v").out()).contains("new59.html", "old59.md", "_w59");
    }

    @Test
    void aPageThatFailsIsAnErrorAndNotARemoval() throws IOException {
        TestSite site = new TestSite(folder, "a.md", "a", "b.md", "b");
        site.built();
        site.write("a.md", "---\ndate: no\n---\n", "b.md", "other");
        TestSite.Run run = status(site);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("a.md:2:1: error", "A build would stop").doesNotContain("lost-url");
        assertThat(changes(site))
                .containsEntry("changed-page", List.of("b.html"))
                .doesNotContainKey("removed-page");
    }

    @Test
    void anErrorHidesNoLostUrlAndTakesNoOldUrlAway() throws IOException {
        TestSite site = new TestSite(folder, "a.md", "---\nredirect_from: /old/\n---\n", "b.md", "one two three four");
        site.built();
        Files.move(site.write("a.md", "---\nredirect_from: [/old/\n---\n").file("b.md"), site.file("c.md"));
        assertThat(status(site).err()).contains("add 'redirect_from: /b.html'").containsOnlyOnce("lost-url");
        assertThat(changes(site)).containsEntry("removed-page", List.of("b.html"));
    }

    @Test
    void aPageThatGivesWayToItsRedirectHasMoved() throws IOException {
        TestSite site = new TestSite(folder, "a.md", "words");
        site.built();
        assertThat(site.file("a.md").toFile().delete()).isTrue();
        TestSite.Run run = status(site.write("b.md", "---\nredirect_from: /a.html\n---\nwords"));
        assertThat(run.out())
                .contains("a.html  leads to b.html", "\n1 moved page")
                .doesNotContainIgnoringCase("new p");
        assertThat(changes(site)).containsEntry("new-place", List.of("b.html")).doesNotContainKey("new-page");
        assertThat(run.err()).isEmpty();
    }
}
