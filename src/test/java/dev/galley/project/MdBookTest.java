package dev.galley.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MdBookTest extends ProjectTest {
    @Override
    String kind() {
        return "mdbook";
    }

    @Test
    void followsTheSummary() {
        build("""
                -- book.toml
                [output.html.redirect]
                "/a/old.html" = "../z.html"
                -- src/SUMMARY.md
                # Summary
                [Start](a/start.md)
                # Part
                - [The `z`](./z.md)
                    - [Sub](a/README.md)
                    - [Unwritten]()
                <!-- - [Hidden](unlisted.md) -->
                - [Gone](gone.md)
                ---
                [End](<the end.md>)
                -- src/a/start.md
                [z](../z.html) [f](.) ![](p.png)
                -- src/a/README.md
                r
                -- src/a/p.png
                x
                -- src/z.md
                z
                -- src/the end.md
                e
                -- src/unlisted.md
                no
                """);
        assertThat(TestSite.own(built))
                .containsExactlyInAnyOrder(
                        "index.html",
                        "a/start.html",
                        "a/index.html",
                        "a/p.png",
                        "a/old.html",
                        "z.html",
                        "the end.html");
        assertThat(outline())
                .isEqualTo("Start=/a/start.html;Part=/z.html(The z=/z.html(Sub=/a/;););End=/the%20end.html;");
        assertThat(body("index.html"))
                .isEqualTo("<p><a href=\"z.html\">z</a> <a href=\"a/\">f</a> <img src=\"a/p.png\" alt=\"\" /></p>");
        assertThat(built.get("a/old.html")).contains("url=/z.html");
        assertThat(said)
                .containsOnlyOnce("warning")
                .contains("SUMMARY.md:8:10: warning: the book has no chapter 'gone.md'");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '§', textBlock = """
            {{#include ../a.rs:2}}                 => two
            {{#include ../a.rs::2}}                => one¶two
            {{#include ../a.rs:8:}}                => last
            {{#rustdoc_include ../a.rs:all}}       => four¶five
            {{ #include ../a.rs:al }}              => five
            \\{{#include ../a.rs}}                 => {{#include ../a.rs}}
            §# use a;¶#[test]¶  #¶## kept¶#![a]§   => §#[test]¶# kept¶#![a]§
            """)
    void includesAndHidesLines(String code, String shown) {
        build(
                "-- book.toml\n\n-- src/SUMMARY.md\n- [A](a.md)\n-- a.rs\none\ntwo\n// ANCHOR: all\nfour\n// ANCHOR: al\nfive\n// ANCHOR_END: al ANCHOR_END: all\nlast\n-- src/a.md\n```rust,ignore\n"
                        + code.replace('¶', '\n') + "\n```");
        assertThat(body("a.html"))
                .isEqualTo("<pre><code class=\"language-rust\">" + shown.replace('¶', '\n') + "\n</code></pre>");
    }

    @Test
    void onlyRustdocIncludeTakesEverySectionOfAnAnchor() {
        build("""
            -- book.toml

            -- src/SUMMARY.md
            - [A](a.md)
            -- a.rs
            // ANCHOR: here
            one
            // ANCHOR_END: here
            hidden
            // ANCHOR: here
            two
            // ANCHOR_END: here
            -- src/a.md
            {{#rustdoc_include ../a.rs:here}}

            {{#include ../a.rs:here}}
            """);
        assertThat(body("a.html")).isEqualTo("<p>one\ntwo</p>\n<p>one</p>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        true  => --a -- b `--c` => a--b---c
        false => --a -- b       => --a----b
        true  => ⚠️ Note        => -note
        true  => हिंदी :tada:    => हिंदी-tada
        """)
    void headingsHaveMdBooksIds(boolean smart, String heading, String id) {
        build("-- book.toml\n[output.html]\nsmart-punctuation = " + smart
                + "\n-- book.json\n{ unread\n-- src/SUMMARY.md\n- [A](a.md)\n-- src/a.md\n# " + heading);
        assertThat(body("a.html")).startsWith("<h1 id=\"" + id + "\">").doesNotContain("🎉");
    }

    @Test
    void aGitBookHasTheTitleOfItsSettingsAndItsPluginsAreNamed() {
        TestSite site = TestSite.of(folder, """
                -- book.json
                {"title": "My Book", "plugins": ["-search", "exercises@1.0"]}
                -- SUMMARY.md
                * [One](one.md)
                -- one.md
                # One
                ![](.)
                """);
        assertThat(site.build("--from", "mdbook").err()).contains("book.json:1:45:", "pages: exercises [not-run]");
        assertThat(site.built("--from", "mdbook").get("one.html")).contains("<title>One · My Book</title>");
    }

    @Test
    void aGitBookLeavesItsRepositoryUnpublished() {
        build("""
                -- SUMMARY.md
                * [Book](README.md)
                -- README.md
                {% hint style="warning" %}
                ![](.gitbook/assets/a.png) {{#include ../outside}}
                {% endhint %}
                -- .gitbook/assets/a.png
                x
                -- Makefile
                all:
                -- ../outside
                secret
                """);
        assertThat(TestSite.own(built)).containsExactlyInAnyOrder("index.html", "dot.gitbook/assets/a.png");
        assertThat(body("index.html")).contains("callout-warning").doesNotContain("{", "secret");
    }

    @Test
    void aLabelKeepsItsEnd(@TempDir Path root) {
        TestSite site = new TestSite(
                root,
                "_galley.toml",
                "from = 'mdbook'",
                "_layout.html",
                "{{ pages | join('|', 'title') }}",
                "SUMMARY.md",
                "- [Intro ](a.md)\n- [C #](b.md)\n- [Use {.x}](c.md)\n- [Drive C:\\](d.md)",
                "a.md",
                "",
                "b.md",
                "",
                "c.md",
                "",
                "d.md",
                "");
        assertThat(site.built().get("a.html").strip()).isEqualTo("Intro|C #|Use {.x}|Drive C:\\");
    }
}
