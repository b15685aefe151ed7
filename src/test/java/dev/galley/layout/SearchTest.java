package dev.galley.layout;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.galley.Await;
import dev.galley.BrowserTest;
import dev.galley.Served;
import dev.galley.TestBrowser;
import dev.galley.TestSite;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The index and its script together, under the generated policy and a base path. */
@Tag("slow")
class SearchTest extends BrowserTest {
    private static final String FILES = """
            -- _galley.toml
            csp = true
            base_url = "https://a.test/p/"
            -- index.md
            # Home
            A kettle is mentioned, and a kettle again. No cache is kept.
            -- heading.md
            # Kitchen
            ## Boiling
            Water.
            ## Kettle care
            Descale the boxes and batteries.
            -- title.md
            # Kettle
            -- code.md
            # Code
            Pass `--no-cache` to `std::vector` in C++ or C#, with snake_case_name.
            -- c.md
            # Plain C
            -- words.md
            # Words
            Café Straße Ελληνικός Привет constructor configuration <nav>navonly</nav><script>scriptonly</script>
            -- zh.md
            # 红烧肉的做法
            五花肉切块。東京でガイドを探す。𠮷野家
            -- hostile.md
            ---
            title: <img src=x onerror=alert(1)>
            ---
            `<b>hostile</b>`
            -- draft.md
            ---
            draft: true
            ---
            draftonly
            -- out.md
            ---
            search: false
            ---
            optedout
            """;

    private Page open() {
        site = TestSite.of(folder, FILES);
        served = new Served(site);
        return browser.open(served, "/p/");
    }

    private static String search(Page tab, String query) {
        return (String) tab.evaluate(
                "async (query) => (await (await import('/p/galley-assets/search/search.js')).search(query)).map((result) => result.url.slice(3)).join(' ')",
                query);
    }

    @Test
    void findsWhatAReaderMeans() {
        Page tab = open();
        assertThat("""
                kettle => title.html heading.html#kettle-care\s
                --no-cache => code.html\s
                descale box => heading.html#kettle-care
                battery => heading.html#kettle-care
                waters => heading.html#boiling
                C++ => code.html
                c# => code.html
                snake_case_name std::vec => code.html
                CAFE strasse ελληνικος привет => words.html
                constructor => words.html
                confi => words.html
                configuratoin => words.html
                konfiguration => words.html
                红烧肉 => zh.html
                肉 => zh.html
                ガイド 東京 => zh.html
                𠮷野 => zh.html
                """.lines())
                .allSatisfy(line ->
                        assertThat(search(tab, line.split(" => ")[0])).as(line).isEqualTo(line.split(" => ")[1]));
        assertThat(List.of(
                        "draftonly",
                        "optedout",
                        "navonly",
                        "scriptonly",
                        "breadcrumbs",
                        "kettle zebra",
                        "",
                        "([\\",
                        "__proto__"))
                .allSatisfy(query -> assertThat(search(tab, query)).as(query).isEmpty());
        assertThat(TestBrowser.overlay(tab)).doesNotContain("blocked");
    }

    @Test
    void isUsedByKeyboardAndKeepsTextAsText() {
        Page tab = open();
        tab.keyboard().press("/");
        tab.keyboard().type("<b>hostile");
        TestBrowser.await(
                tab,
                "document.querySelector('#galley-search ol').textContent",
                "<img src=x onerror=alert(1)><b>hostile</b>");
        assertThat(tab.locator("#galley-search mark").allTextContents()).contains("hostile");
        tab.keyboard().press("Escape");
        tab.keyboard().press("Control+k");
        tab.keyboard().type("kettle");
        TestBrowser.await(tab, "document.querySelectorAll('#galley-search a').length", 3);
        for (String key : List.of("ArrowDown", "ArrowDown", "Enter"))
            tab.keyboard().press(key);
        TestBrowser.await(tab, "location.pathname + location.hash", "/p/heading.html#kettle-care");
    }

    @Test
    void isCurrentAfterASaveWithoutAReload() {
        Page tab = open();
        tab.click(".galley-search-button");
        tab.keyboard().type("walrus");
        TestBrowser.await(tab, "document.querySelector('#galley-search p').textContent", "No results");
        site.write("words.md", "# Words\nwalrus");
        Await.until(() -> assertThat(search(tab, "walrus")).isEqualTo("words.html"));
        site.write("index.md", "# Home\nA walrus.");
        TestBrowser.await(tab, "document.querySelectorAll('#galley-search[open] a').length", 2);
        assertThat(TestBrowser.isSameLoad(tab)).isTrue();
    }

    @Test
    void aWordChangesAtMostSixFiles() {
        site = new TestSite(folder);
        Random random = new Random(1);
        for (int page = 0; page < 150; page++)
            site.write(
                    page + ".md",
                    random.ints(40, 0, 5000)
                            .mapToObj(word -> Integer.toString(word, 36))
                            .collect(joining(" ", "# T\n", " old")));
        site.built();
        assertThat(site.build().out()).contains(" 0 written");
        site.write("7.md", "# T\nfirst words");
        Map<String, String> before = site.built();
        site.write("7.md", "# T\nsecond words");
        Map<String, String> after = site.built();
        after.entrySet().removeAll(before.entrySet());
        assertThat(after.keySet())
                .filteredOn(path -> path.startsWith("galley-assets/"))
                .hasSizeBetween(2, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "|", textBlock = """
            ''             | {{ content }}                              | false
            search = true  | {{ content }}                              | true
            ''             | {% include "search.html" %}{{ content }}   | true
            search = false | {% extends "page.html" %}                  | false
            """)
    void isPublishedWhereItIsUsedOrAskedFor(String settings, String layout, boolean published) {
        Map<String, String> built =
                new TestSite(folder, "_galley.toml", settings, "_layout.html", layout, "a.md", "findable").built();
        assertThat(built.containsKey("galley-assets/search/search.js")).isEqualTo(published);
        assertThat(built.entrySet().stream()
                        .anyMatch(file -> file.getKey().contains("search/shards/")
                                && file.getValue().contains("findable")))
                .isEqualTo(published);
    }
}
